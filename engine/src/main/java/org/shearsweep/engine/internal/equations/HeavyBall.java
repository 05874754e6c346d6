package org.shearsweep.engine.internal.equations;

import java.util.List;
import java.util.stream.Stream;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * Moves the grains towards force balance by the heavy-ball method (Polyak 1964), with a Jacobi
 * preconditioner. An iteration is a step of Δt = 1 without dashpots, so a grain's velocity is its
 * last move.
 *
 * <pre>
 * v ← β v + h f/(K + 1) + c T      K = Σ k_n over its contacts;  T = its travel in a strain step
 * </pre>
 *
 * The iterations overshoot, so contacts slip only when the controller commits their history.
 */
public record HeavyBall() implements Integrator {
  /**
   * What the controller sets for each iteration, and the sums over the grains that it gets back.
   */
  public enum Slot implements LaneSlot {
    /** β. */
    MOMENTUM,
    /** h, for translation. */
    GAIN,
    /** h, for rotation. */
    ROTATION_GAIN,
    /** c: one in the iteration that applies a strain step, and otherwise zero. */
    STRAINING,
    /** Positive to commit the contacts' history. */
    COMMIT,
    /** Σ f·v, which is negative if the last move went too far. */
    POWER,
    /** Σ f². */
    IMBALANCE,
    /** Σ T², over the grains that have a contact. */
    TRAVEL;

    @Override
    public int index() {
      return Step.COUNT + ContactSum.COUNT + ordinal();
    }

    @Override
    public boolean isTotal() {
      return ordinal() >= POWER.ordinal();
    }
  }

  /** In diameters along each axis, so that no grain can pass through another. */
  private static final double LONGEST_MOVE = 0.05;

  /**
   * The share of its move that a grain without contacts keeps. It soon stops, but first gets clear
   * of those that pushed it.
   */
  private static final double RATTLER_DAMPING = 0.9;

  /** T: a grain's non-affine displacement since the strain step began. */
  public static Field travel(GrainFields fields) {
    return fields.torque().followedBy(fields.dimension());
  }

  /** Its rotation since then, as a distance on its surface. */
  public static Field rotation(GrainFields fields) {
    return travel(fields).followedBy(fields.spin().size());
  }

  public static Field travelAndRotation(GrainFields fields) {
    return fields.torque().followedBy(fields.dimension() + fields.spin().size());
  }

  private static Field stiffness(GrainFields fields) {
    return rotation(fields).followedBy(1);
  }

  @Override
  public boolean iterates() {
    return true;
  }

  @Override
  public List<BoxMotion> boxMotions() {
    return List.of(BoxMotion.values());
  }

  @Override
  public List<LaneSlot> slots() {
    return Stream.<LaneSlot>concat(Stream.of(ContactSum.values()), Stream.of(Slot.values()))
        .toList();
  }

  @Override
  public int ownFields(GrainFields fields) {
    return stiffness(fields).end() - fields.torque().end();
  }

  @Override
  public void addToGrains(Pair pair, GrainFields fields) {
    pair.addToBoth(stiffness(fields), pair.get(ContactQuantity.STIFFNESS, 1));
  }

  @Override
  public void move(Grain grain, GrainFields fields, BoxMotion box) {
    Real stiffness = grain.getAndClear(stiffness(fields)).get(0);
    Real one = stiffness.number(1);
    Real compliance = one.over(stiffness.plus(one));

    Vec force = grain.getAndClear(fields.force());
    Vec before = grain.get(fields.velocity());
    Vec step = force.times(grain.slot(Slot.GAIN).times(compliance));
    grain.drift(fields, box, nextMove(grain, step, before, travel(fields), stiffness));
    Real power = force.dot(before);
    Real imbalance = force.dot(force);

    if (fields.rotation()) {
      Vec torque = grain.getAndClear(fields.torque()).map(Real::negated);
      Vec spin = grain.get(fields.spin());
      Vec turn = torque.times(grain.slot(Slot.ROTATION_GAIN).times(compliance));
      grain.set(fields.spin(), nextMove(grain, turn, spin, rotation(fields), stiffness));
      power = power.plus(torque.dot(spin));
      imbalance = imbalance.plus(torque.dot(torque));
    }
    Vec travelled = grain.get(travel(fields));
    grain.addTo(Slot.POWER, power);
    grain.addTo(Slot.IMBALANCE, imbalance);
    grain.addTo(Slot.TRAVEL, travelled.dot(travelled).where(stiffness));
  }

  private static Vec nextMove(Grain grain, Vec step, Vec before, Field travel, Real stiffness) {
    Vec travelled = grain.get(travel);
    Real straining = grain.slot(Slot.STRAINING);
    Vec move =
        travelled
            .fma(straining, before.fma(grain.slot(Slot.MOMENTUM), step))
            .map(part -> part.clamp(part.number(LONGEST_MOVE)))
            .times(stiffness.number(1).where(stiffness, stiffness.number(RATTLER_DAMPING)));
    grain.set(travel, travelled.fma(straining.number(1).minus(straining), move));
    return move;
  }
}
