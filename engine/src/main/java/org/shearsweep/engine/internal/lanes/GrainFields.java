package org.shearsweep.engine.internal.lanes;

/**
 * The numbers that each grain has, and their order.
 *
 * <p>The position is the displacement from the prepared packing with the shear taken out: a grain
 * is at y = y0 + Y, x = x0 + X + γy. At γ0 = 1e-8 a step moves it by less than the rounding of x,
 * but not of X.
 */
public record GrainFields(int dimension, boolean rotation) {
  /** Adjacent numbers of a grain that make a vector. */
  public record Field(int start, int size) {
    public int end() {
      return start + size;
    }

    public Field followedBy(int nextSize) {
      return new Field(end(), nextSize);
    }
  }

  /** m r²/I. */
  public double easeOfTurning() {
    return dimension == 2 ? 2 : 2.5;
  }

  /** The parts of a tangential vector, or of a spin: one for disks. */
  public int turning() {
    return dimension == 2 ? 1 : dimension;
  }

  public Field position() {
    return new Field(0, dimension);
  }

  public Field velocity() {
    return position().followedBy(dimension);
  }

  public Field force() {
    return velocity().followedBy(dimension);
  }

  /** The speed of the rim, dω/2. It is empty without rotation. */
  public Field spin() {
    return force().followedBy(rotation ? turning() : 0);
  }

  /** Minus the torque, over the radius. A mover's own fields follow it. */
  public Field onRim() {
    return spin().followedBy(spin().size());
  }
}
