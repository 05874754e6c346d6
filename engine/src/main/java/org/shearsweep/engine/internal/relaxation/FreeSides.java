package org.shearsweep.engine.internal.relaxation;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.JAMMED_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LONGEST_SIDE_MOVE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.SIDE_GAIN;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.BoxControl;
import org.shearsweep.engine.internal.equations.ContactSum;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * The sides of a lane's box that move to keep their normal stresses. Each is one more coordinate of
 * the {@link HeavyBall} iteration, with the force V (σ_kk − target) and the stiffness Σ k_n r_k².
 * So the sides relax with the grains, as in a minimisation of enthalpy, and there is no servo to
 * tune. A driven side moves only with the strain step, as γ usually does. But γ may hold the shear
 * stress likewise.
 */
public final class FreeSides {
  /** For each axis; NaN if that side is fixed or driven. Empty if all are fixed. */
  private double[] targets = {};

  /** For each unit of the driven strain: a held side's change of target, or any other's strain. */
  private double[] rates = {};

  /** Σ k_n r_k²/V when the sides were freed. It changes little while the stresses are held. */
  private double modulus;

  /** Each side's strain in the last iteration. */
  private double[] velocity = {};

  /**
   * Its strain since the strain step began or, before the step's first iteration, a guess at that.
   */
  private double[] travel = {};

  /** The box's tilt over its height, less γ. Stretching a sheared box changes that tilt. */
  private double extraTilt;

  // Where γ holds the shear stress: its target, which is otherwise NaN; the change of that for each
  // unit of the driven strain; γ's last move; and all its moves.
  private double shearTarget = Double.NaN;
  private double shearSlope;
  private double shearVelocity;
  private double heldGamma;

  /**
   * Whether the sides are meant to change the pressure, so that a fall in it is no liquefaction.
   */
  private boolean changesLoad;

  /** Whether all sides move alike, and so hold only the mean of their stresses. */
  private boolean alike;

  // Of the last iteration: Σ (σ_kk − target)², and Σ force × velocity.
  private double imbalance;
  private double power;

  /** Frees each side whose stress is not NaN. The lane's box must be able to change size. */
  public void hold(double[] stresses, Probe atRest) {
    targets = stresses.clone();
    rates = new double[targets.length];
    modulus = atRest.bulk().modulus();
    velocity = new double[targets.length];
    travel = new double[targets.length];
  }

  /** Moves all sides alike, to the mean of equal stresses. The grains need not touch yet. */
  public void holdAlike(double[] stresses, Probe atRest) {
    holdWithShear(stresses, Double.NaN, atRest);
    alike = true;
  }

  /** Frees the sides, and γ too. The grains need not touch yet. */
  public void holdWithShear(double[] stresses, double shear, Probe atRest) {
    hold(stresses, atRest);
    modulus = Math.max(modulus, JAMMED_MODULUS);
    shearTarget = shear;
  }

  void control(BoxControl box, Probe atRest) {
    List<BoxControl.Side> sides = box.sides();
    if (box.tilt() instanceof BoxControl.Held held) {
      shearTarget = held.stress();
      shearSlope = held.slope();
    }
    hold(new double[sides.size()], atRest);
    for (int axis = 0; axis < targets.length; axis++) {
      if (sides.get(axis) instanceof BoxControl.Held held) {
        targets[axis] = held.stress();
        rates[axis] = held.slope();
        modulus = held.slope() == 0 ? modulus : Math.max(modulus, JAMMED_MODULUS);
      } else {
        targets[axis] = Double.NaN;
        rates[axis] = ((BoxControl.Driven) sides.get(axis)).share();
      }
    }
    changesLoad =
        holdsAny() ? !Double.isNaN(targets[1]) && rates[1] != 0 : Arrays.stream(rates).sum() != 0;
  }

  boolean changesLoad() {
    return changesLoad;
  }

  /** If so, every iteration needs the sums over the contacts. */
  public boolean holdsShear() {
    return !Double.isNaN(shearTarget);
  }

  double shearVelocity() {
    return shearVelocity;
  }

  double heldGamma() {
    return heldGamma;
  }

  void removeTilt(double tilt) {
    extraTilt -= tilt;
  }

  boolean holdsAny() {
    for (double target : targets) {
      if (!Double.isNaN(target)) {
        return true;
      }
    }
    return false;
  }

  /** The array itself, so that the guess for the next step can replace its values. */
  double[] travel() {
    return travel;
  }

  double extraTilt() {
    return extraTilt;
  }

  double imbalance() {
    return imbalance;
  }

  double power() {
    return power;
  }

  /** Finds the sides' moves, with the settings of the iteration that the grains have just taken. */
  void findMoves(Dynamics dynamics, int lane, double strain, double strainStep) {
    if (targets.length == 0) {
      return;
    }
    Lanes lanes = dynamics.lanes();
    Probe probe = new Probe(dynamics, lane);
    double volume = probe.volume();
    double straining = lanes.get(HeavyBall.Slot.STRAINING, lane);
    imbalance = 0;
    power = 0;
    for (int axis = 0; axis < targets.length; axis++) {
      if (!Double.isNaN(targets[axis])) {
        double target = targets[axis] + rates[axis] * strain;
        double stress =
            alike ? probe.summedPressure() : lanes.get(ContactSum.along(axis), lane) / volume;
        double excess = stress - target;
        imbalance += excess * excess;
        power += volume * excess * velocity[axis];
        velocity[axis] = nextMove(lanes, lane, velocity[axis], excess) + straining * travel[axis];
        travel[axis] = (1 - straining) * travel[axis] + velocity[axis];
      } else if (rates[axis] != 0) {
        velocity[axis] = straining == 0 ? 0 : StrictMath.expm1(-rates[axis] * strainStep);
      }
    }
    extraTilt += lanes.gamma(lane) * (velocity[0] - velocity[1]) / (1 + velocity[1]);
    if (holdsShear()) {
      double lack =
          shearTarget + shearSlope * strain + lanes.get(ContactSum.SHEAR, lane) / (2 * volume);
      imbalance += lack * lack;
      power += volume * lack * shearVelocity;
      shearVelocity = nextMove(lanes, lane, shearVelocity, lack);
      heldGamma += shearVelocity;
      extraTilt += shearVelocity;
    }
  }

  private double nextMove(Lanes lanes, int lane, double last, double excess) {
    double move =
        lanes.get(HeavyBall.Slot.MOMENTUM, lane) * last
            + SIDE_GAIN * lanes.get(HeavyBall.Slot.GAIN, lane) * excess / modulus;
    return Math.max(-LONGEST_SIDE_MOVE, Math.min(LONGEST_SIDE_MOVE, move));
  }

  void move(Dynamics dynamics, int lane) {
    if (holdsShear()) {
      dynamics.noteShear(lane, shearVelocity);
    }
    for (int axis = 0; axis < targets.length; axis++) {
      dynamics.stretchSide(lane, axis, velocity[axis]);
    }
  }

  /** In a lane that has just been loaded, the contacts have yet to slide by the last move. */
  void load(Lanes lanes, int lane) {
    for (int axis = 0; axis < targets.length; axis++) {
      lanes.set(LaneSlot.Step.stretchRate(axis), lane, velocity[axis]);
    }
  }

  TaggedFields save() {
    return new TaggedFields()
        .put("targets", targets)
        .put("rates", rates)
        .put("modulus", modulus)
        .put("velocity", velocity.clone())
        .put("travel", travel.clone())
        .put("extraTilt", extraTilt)
        .put("shearTarget", shearTarget)
        .put("shearSlope", shearSlope)
        .put("shearVelocity", shearVelocity)
        .put("heldGamma", heldGamma)
        .put("changesLoad", changesLoad)
        .put("alike", alike);
  }

  void restore(TaggedFields in) {
    targets = in.getDoubles("targets");
    rates = Arrays.copyOf(in.getDoubles("rates"), targets.length);
    modulus = in.getDouble("modulus", 0);
    velocity = in.getDoubles("velocity");
    travel = in.getDoubles("travel");
    extraTilt = in.getDouble("extraTilt", 0);
    shearTarget = in.getDouble("shearTarget", Double.NaN);
    shearSlope = in.getDouble("shearSlope", 0);
    shearVelocity = in.getDouble("shearVelocity", 0);
    heldGamma = in.getDouble("heldGamma", 0);
    changesLoad = in.getBoolean("changesLoad");
    alike = in.getBoolean("alike");
  }
}
