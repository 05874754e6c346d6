package org.shearsweep.engine.internal.shear;

import java.util.Arrays;
import java.util.function.Supplier;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.BoxControl;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.equations.ContactSum;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * What every solver in time does to its lane: it moves the box, and checks that the steps are
 * stable.
 *
 * <p>A held side strains at the rate (σ_kk − target)/η, plus a drift that integrates that rate.
 * Without the drift, a side that must keep moving, as in a triaxial test, would miss its stress by
 * η times its rate.
 */
final class SteppedLane {
  // A side feels its dashpots a step late, so η must be well above their viscosity. And the springs
  // must take several steps to move it.
  private static final double VISCOSITY_OVER_DASHPOTS = 3;
  private static final double STEPS_TO_RESPOND = 10;

  /** The steps in which the drift follows the rate. More would let the box ring in a fast flow. */
  private static final double STEPS_TO_DRIFT = 5;

  private static final int SAMPLES_BETWEEN_CHECKS = 64;

  private final AppliedLoading loading;
  private final Accuracy accuracy;

  /** η, from the sample at rest; 0 until then. */
  private double viscosity;

  /** Each side's strain in the last step. */
  private double[] moves = new double[3];

  private double[] drifts = new double[3];

  /** The box's tilt over its height, less γ. */
  private double extraTilt;

  /**
   * At how many samples in a row the grains were reversing at every step, a sign of too long a
   * step.
   */
  private int reversals;

  SteppedLane(AppliedLoading loading, Accuracy accuracy) {
    this.loading = loading;
    this.accuracy = accuracy;
  }

  /** Call {@link #setStrain} first. */
  void load(Lane free, ContactLaw law, double dt, LaneSnapshot from) {
    free.dynamics().load(free.index(), law, dt, from);
    for (int axis = 0; axis < moves.length; axis++) {
      free.dynamics().lanes().set(LaneSlot.Step.stretchRate(axis), free.index(), moves[axis] / dt);
    }
    if (viscosity == 0 && loading.control.movesSides()) {
      double time = VISCOSITY_OVER_DASHPOTS * (law.etaN() + law.etaT()) + STEPS_TO_RESPOND * dt;
      // The floor leaves room for a loose sample to gain contacts.
      viscosity = accuracy.tolerance() * time * Math.max(1, free.probe().bulk().modulus());
    }
  }

  /** Sets the driven strain now and after the next step, and its rate over the last one. */
  void setStrain(Lane at, double strain, double next, double rate) {
    double shear = loading.control.shear();
    at.dynamics()
        .setStrain(at.index(), shear * strain + extraTilt, shear * next + extraTilt, shear * rate);
  }

  /** The same after a step of {@code dt}, which also moves the sides. */
  void afterStep(Lane at, double strain, double next, double rate, double dt) {
    if (viscosity == 0) {
      setStrain(at, strain, next, rate);
      return;
    }
    int dimension = at.packing().dimension();
    double volume = at.probe().volume();
    for (int axis = 0; axis < dimension; axis++) {
      BoxControl.Side side = loading.control.sides().get(axis);
      if (side instanceof BoxControl.Held held) {
        double stress = at.dynamics().lanes().get(ContactSum.along(axis), at.index()) / volume;
        double pushed = (stress - held.stress()) / viscosity;
        drifts[axis] += pushed / STEPS_TO_DRIFT;
        moves[axis] = dt * (pushed + drifts[axis]);
      } else {
        moves[axis] = StrictMath.expm1(-((BoxControl.Driven) side).share() * rate * dt);
      }
    }
    // Stretching a sheared box changes its tilt.
    extraTilt += at.tilt() * (moves[0] - moves[1]) / (1 + moves[1]);
    setStrain(at, strain, next, rate);
    for (int axis = 0; axis < dimension; axis++) {
      at.dynamics().stretchSide(at.index(), axis, moves[axis]);
    }
  }

  double extraTilt() {
    return extraTilt;
  }

  void removeTilt(double tilt) {
    extraTilt -= tilt;
  }

  /** Fails a run that cannot go on. To be called at each sample, with its number. */
  void check(Lane at, long sample, Supplier<String> when) {
    at.dynamics().zeroNegligibleSpeeds(at.index());
    loading.checkBox(at, when);
    ShearSolver.checkForStrayGrains(at, when);
    if (reversals > 0 || sample % SAMPLES_BETWEEN_CHECKS == 0) {
      reversals = at.probe().reverses() ? reversals + 1 : 0;
    }
    if (reversals == Probe.REVERSALS_OF_INSTABILITY) {
      throw new BlowUpException(
          "blew up "
              + when.get()
              + ": the "
              + Packing.grainName(at.packing().dimension())
              + "s reverse at every step; lower dt");
    }
  }

  TaggedFields save() {
    return new TaggedFields()
        .put("reversals", reversals)
        .put("viscosity", viscosity)
        .put("moves", moves.clone())
        .put("drifts", drifts.clone())
        .put("extraTilt", extraTilt);
  }

  void restore(TaggedFields in) {
    reversals = in.getInt("reversals", 0);
    viscosity = in.getDouble("viscosity", 0);
    moves = Arrays.copyOf(in.getDoubles("moves"), moves.length);
    drifts = Arrays.copyOf(in.getDoubles("drifts"), drifts.length);
    extraTilt = in.getDouble("extraTilt", 0);
  }
}
