package org.shearsweep.engine.internal.law;

/** How tangential vectors lie at a contact. This is all that a dimension adds to the laws. */
public interface TangentSpace {
  /** At a contact with the unit normal {@code n}. */
  static TangentSpace at(Vec n) {
    return n.size() == 2 ? new Line(n, Vec.of(n.get(1).negated(), n.get(0))) : new Plane(n);
  }

  /** The tangential part of a velocity. */
  Vec part(Vec velocity);

  /** What the sum of two grains' rim speeds takes from their sliding. */
  Vec rolling(Vec spins);

  /** A tangential vector of the last step, less what now lies along the normal. */
  Vec flattened(Vec slide);

  /**
   * A spring of the last step, turned into this tangent; the normal has since moved by {@code
   * turn}.
   */
  Vec carried(Vec spring, Vec turn);

  /** The whole force on the first grain. */
  Vec force(Real normal, Vec tangential);

  /** Minus the torque on either grain, over its radius. */
  Vec onRim(Vec tangential);

  /** Between disks: one part, along t, which turns with the contact by itself. */
  record Line(Vec n, Vec t) implements TangentSpace {
    @Override
    public Vec part(Vec velocity) {
      return Vec.of(velocity.dot(t));
    }

    @Override
    public Vec rolling(Vec spins) {
      return spins;
    }

    @Override
    public Vec flattened(Vec slide) {
      return slide;
    }

    @Override
    public Vec carried(Vec spring, Vec turn) {
      return spring;
    }

    @Override
    public Vec force(Real normal, Vec tangential) {
      return t.fma(tangential.get(0), n.times(normal));
    }

    @Override
    public Vec onRim(Vec tangential) {
      return tangential;
    }
  }

  /** Between spheres: three parts, along the axes, which must be turned as the contact turns. */
  record Plane(Vec n) implements TangentSpace {
    @Override
    public Vec part(Vec velocity) {
      return n.fma(velocity.dot(n).negated(), velocity);
    }

    @Override
    public Vec rolling(Vec spins) {
      return spins.cross(n);
    }

    @Override
    public Vec flattened(Vec slide) {
      return part(slide);
    }

    /** A rotation, which keeps the length to fourth order and needs no square root. */
    @Override
    public Vec carried(Vec spring, Vec turn) {
      Real out = spring.dot(n);
      return turn.fma(out.number(-0.5), n).fma(out.negated(), spring);
    }

    @Override
    public Vec force(Real normal, Vec tangential) {
      return n.fma(normal, tangential);
    }

    @Override
    public Vec onRim(Vec tangential) {
      return n.cross(tangential);
    }
  }
}
