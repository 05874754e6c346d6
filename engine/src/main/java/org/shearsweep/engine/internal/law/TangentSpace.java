package org.shearsweep.engine.internal.law;

/** The tangent line or plane of a contact. Only this differs between disks and spheres. */
public interface TangentSpace {
  /** At a contact with the unit normal {@code n}. */
  static TangentSpace at(Vec n) {
    return n.size() == 2 ? new Line(n, Vec.of(n.get(1).negated(), n.get(0))) : new Plane(n);
  }

  /** The tangential part of a velocity. */
  Vec part(Vec velocity);

  /**
   * What the two grains' rotations, as the sum of their surface speeds, take from their sliding.
   */
  Vec slidingBySpin(Vec spins);

  /** A tangential vector of the last step, without the part that now lies along the normal. */
  Vec projected(Vec slide);

  /** A vector of the last step, turned into this tangent; the normal has moved by {@code turn}. */
  Vec rotated(Vec spring, Vec turn);

  /** The part of a rotation along the normal. Disks have none. */
  Real twist(Vec rotation);

  /** A moment in the tangent plane, plus one about the normal. */
  Vec plusTwisting(Vec rolling, Real twisting);

  /** The whole force on the first grain. */
  Vec force(Real normal, Vec tangential);

  /** Minus the torque on either grain, over its radius. */
  Vec torque(Vec tangential);

  /** Between disks: one component, along t, which turns with the contact by itself. */
  record Line(Vec n, Vec t) implements TangentSpace {
    @Override
    public Vec part(Vec velocity) {
      return Vec.of(velocity.dot(t));
    }

    @Override
    public Vec slidingBySpin(Vec spins) {
      return spins;
    }

    @Override
    public Vec projected(Vec slide) {
      return slide;
    }

    @Override
    public Vec rotated(Vec spring, Vec turn) {
      return spring;
    }

    @Override
    public Real twist(Vec rotation) {
      return rotation.get(0).number(0);
    }

    @Override
    public Vec plusTwisting(Vec rolling, Real twisting) {
      return rolling;
    }

    @Override
    public Vec force(Real normal, Vec tangential) {
      return t.fma(tangential.get(0), n.times(normal));
    }

    @Override
    public Vec torque(Vec tangential) {
      return tangential;
    }
  }

  /**
   * Between spheres: three components, along the axes, which must be turned as the contact turns.
   */
  record Plane(Vec n) implements TangentSpace {
    @Override
    public Vec part(Vec velocity) {
      return n.fma(velocity.dot(n).negated(), velocity);
    }

    @Override
    public Vec slidingBySpin(Vec spins) {
      return spins.cross(n);
    }

    @Override
    public Vec projected(Vec slide) {
      return part(slide);
    }

    /** A rotation, which keeps the length to fourth order and needs no square root. */
    @Override
    public Vec rotated(Vec spring, Vec turn) {
      Real out = spring.dot(n);
      return turn.fma(out.number(-0.5), n).fma(out.negated(), spring);
    }

    @Override
    public Real twist(Vec rotation) {
      return rotation.dot(n);
    }

    @Override
    public Vec plusTwisting(Vec rolling, Real twisting) {
      return n.fma(twisting, rolling);
    }

    @Override
    public Vec force(Real normal, Vec tangential) {
      return n.fma(normal, tangential);
    }

    @Override
    public Vec torque(Vec tangential) {
      return n.cross(tangential);
    }
  }
}
