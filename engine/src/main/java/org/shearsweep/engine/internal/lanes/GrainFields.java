package org.shearsweep.engine.internal.lanes;

/**
 * The numbers that each grain has under any integrator, and their order.
 *
 * <p>The position X is the displacement from the prepared packing, before the box deforms it: under
 * shear alone a grain is at y = y0 + Y, x = x0 + X + γy. At γ0 = 1e-8 a step moves a grain by less
 * than the rounding error of x, but not of X.
 */
public record GrainFields(int dimension, boolean rotation) {
  /** m r²/I, for a uniform disk or sphere. */
  public double inverseInertiaFactor() {
    return dimension == 2 ? 2 : 2.5;
  }

  /** The components of a tangential vector, or of a spin: one for disks, and three for spheres. */
  public int tangentialSize() {
    return dimension == 2 ? 1 : dimension;
  }

  public Field position() {
    return new Field(0, dimension);
  }

  /** Without the flow of the box. */
  public Field velocity() {
    return position().followedBy(dimension);
  }

  public Field force() {
    return velocity().followedBy(dimension);
  }

  /** The speed of the grain's surface, ω d/2. It is empty without rotation. */
  public Field spin() {
    return force().followedBy(rotation ? tangentialSize() : 0);
  }

  /** Minus the torque, over the radius. The integrator's own fields follow it. */
  public Field torque() {
    return spin().followedBy(spin().size());
  }
}
