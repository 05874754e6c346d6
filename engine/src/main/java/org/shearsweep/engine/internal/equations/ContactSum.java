package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.ContactForces;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * The sums over a lane's contacts that give its stress, its coordination and its share of slipping
 * contacts. A relaxation needs the stress after every few iterations, so its loop over the pairs
 * has a variant that adds these up on the way. They come first among the slots of {@code
 * HeavyBall}.
 */
public enum ContactSum implements LaneSlot {
  /** Σ r n_x n_y f_n, which is −V σ_n. */
  NORMAL_SHEAR,
  /** Σ r_x F_y + r_y F_x with the whole force, which is −2V σ. */
  SHEAR,
  /** Σ r_x F_x, which is V σ_xx. */
  XX,
  YY,
  ZZ,
  CONTACTS,
  /** The contacts that are below their Coulomb limit. */
  STUCK;

  public static final int COUNT = values().length;

  /** A spring that has been shortened to its limit may fall short of it by rounding. */
  private static final double AT_THE_LIMIT = 1 - 1e-12;

  @Override
  public int index() {
    return Step.COUNT + ordinal();
  }

  @Override
  public boolean isTotal() {
    return true;
  }

  /** {@link #XX}, {@link #YY} or {@link #ZZ}. */
  public static ContactSum along(int axis) {
    return axis == 0 ? XX : axis == 1 ? YY : ZZ;
  }

  /** A box whose sides move needs these in every iteration. */
  public static void addUpNormalStresses(Pair pair, PairForce contact) {
    Vec r = contact.separation();
    for (int axis = 0; axis < r.size(); axis++) {
      pair.addTo(
          along(axis), r.get(axis).times(contact.force().get(axis)).where(contact.overlap()));
    }
  }

  public static void addUp(Pair pair, PairForce contact) {
    Vec r = contact.separation();
    Vec force = contact.force();
    ContactForces forces = contact.forces();
    Real touching = contact.overlap();
    Real one = touching.number(1);
    Real normalShear = r.get(0).times(contact.n().get(1).times(forces.normal()));
    Real shear = r.get(0).fma(force.get(1), r.get(1).times(force.get(0)));
    Real limit = forces.cap().times(forces.cap()).times(one.number(AT_THE_LIMIT));
    Real belowLimit = limit.minus(forces.trialSpring().dot(forces.trialSpring()));
    pair.addTo(NORMAL_SHEAR, normalShear.where(touching));
    pair.addTo(SHEAR, shear.where(touching));
    addUpNormalStresses(pair, contact);
    pair.addTo(CONTACTS, one.where(touching));
    pair.addTo(STUCK, one.where(belowLimit).where(touching));
  }
}
