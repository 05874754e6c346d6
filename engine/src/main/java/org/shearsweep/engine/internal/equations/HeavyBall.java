package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * Moves the grains towards force balance, by heavy-ball iterations. An iteration is a time step of
 * Δt = 1 without dashpots, and a grain's velocity is its last move. {@link HeavyBallControl} sets
 * the dials.
 *
 * <pre>
 * v ← β v + h f/(K + 1) + c T      K = Σ k_n over its contacts;  T = its travel in a strain step
 * </pre>
 *
 * A spring is stretched without limit until it is accepted, so overshoots write no slip into it.
 */
public record HeavyBall() implements Integrator {
  /** β. */
  public static final int MOMENTUM = LaneSlot.SETTINGS;

  /** h, for moving and for turning. */
  public static final int GAIN = LaneSlot.SETTINGS + 1;

  public static final int TURNING_GAIN = LaneSlot.SETTINGS + 2;

  /** c: one in the iteration that makes a strain step, and otherwise zero. */
  public static final int STRAINING = LaneSlot.SETTINGS + 3;

  /** Positive to let the springs slip. */
  public static final int ACCEPT = LaneSlot.SETTINGS + 4;

  /** Σ f·v. */
  public static final int POWER = LaneSlot.TOTALS;

  /** Σ f². */
  public static final int IMBALANCE = LaneSlot.TOTALS + 1;

  /** Σ T², of the grains that touch. */
  public static final int TRAVEL = LaneSlot.TOTALS + 2;

  /** Along each axis, so that no grain can pass through another. */
  private static final double LONGEST_MOVE = 0.05;

  /** A grain that touches nothing soon stops, but first coasts clear of those that pushed it. */
  private static final double COASTING = 0.9;

  public static Field travel(GrainFields fields) {
    return fields.onRim().followedBy(fields.dimension());
  }

  public static Field turn(GrainFields fields) {
    return travel(fields).followedBy(fields.spin().size());
  }

  private static Field stiffness(GrainFields fields) {
    return turn(fields).followedBy(1);
  }

  @Override
  public boolean hasDashpots() {
    return false;
  }

  @Override
  public boolean takesLongSteps() {
    return true;
  }

  @Override
  public int ownFields(GrainFields fields) {
    return stiffness(fields).end() - fields.onRim().end();
  }

  @Override
  public void touch(Pair pair, PairForce contact, GrainFields fields, ContactHistory memory) {
    Law.Forces forces = contact.forces();
    Law.Touch touch = contact.touch();
    Real accept = pair.dial(ACCEPT);
    Vec trial = memory.hasSlide() ? touch.spring() : forces.stretched();
    pair.keep(
        memory.spring(),
        forces.spring().where(accept, trial.map(part -> part.where(touch.overlap()))));
    pair.keep(
        memory.stiffness(),
        Vec.of(forces.stiffness().where(accept, touch.stiffnessBefore().where(touch.overlap()))));
    Real onTrial = touch.overlap().number(0).where(accept, touch.overlap());
    pair.keep(memory.slide(), touch.vt().map(part -> part.where(onTrial)));
    pair.share(stiffness(fields), Vec.of(forces.stiffness()));
  }

  @Override
  public void move(Grain grain, GrainFields fields) {
    Real stiffness = grain.take(stiffness(fields)).get(0);
    Real one = stiffness.number(1);
    Real softness = one.over(stiffness.plus(one));

    Vec force = grain.take(fields.force());
    Vec before = grain.get(fields.velocity());
    Vec move =
        next(
            grain,
            force.times(grain.dial(GAIN).times(softness)),
            before,
            travel(fields),
            stiffness);
    grain.drift(fields, move);
    Real power = force.dot(before);
    Real imbalance = force.dot(force);

    if (fields.rotation()) {
      Vec torque = grain.take(fields.onRim()).map(Real::negated);
      Vec spin = grain.get(fields.spin());
      Vec push = torque.times(grain.dial(TURNING_GAIN).times(softness));
      grain.set(fields.spin(), next(grain, push, spin, turn(fields), stiffness));
      power = power.plus(torque.dot(spin));
      imbalance = imbalance.plus(torque.dot(torque));
    }
    Vec travelled = grain.get(travel(fields));
    grain.total(POWER, power);
    grain.total(IMBALANCE, imbalance);
    grain.total(TRAVEL, travelled.dot(travelled).where(stiffness));
  }

  private static Vec next(Grain grain, Vec push, Vec before, Field travel, Real stiffness) {
    Vec travelled = grain.get(travel);
    Real straining = grain.dial(STRAINING);
    Vec move =
        travelled
            .fma(straining, before.fma(grain.dial(MOMENTUM), push))
            .map(part -> part.clamp(part.number(LONGEST_MOVE)))
            .times(stiffness.number(1).where(stiffness, stiffness.number(COASTING)));
    grain.set(travel, travelled.fma(straining.number(1).minus(straining), move));
    return move;
  }
}
