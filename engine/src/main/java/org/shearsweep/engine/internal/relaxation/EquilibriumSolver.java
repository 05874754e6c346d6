package org.shearsweep.engine.internal.relaxation;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.BRANCHING;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.CRYSTAL_SHARE_OF_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.CRYSTAL_STRESS_ERROR;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.DRAG_PER_FRICTION;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.EXACT_SHARE_OF_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FIRST_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FLOWING_SHARE_OF_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FLOWING_SHARE_OF_STEPS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FLOWING_STRESS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.ITERATIONS_PER_MEASUREMENT;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LEAST_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LEAST_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LEAST_SHARE_OF_REST_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LONGEST_GUESS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_FRICTION_FOR_DRAG;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_ROUNDING_OVER_TOLERANCE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_SHARE_OF_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.NONAFFINITY_GROWTH;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.RECENT_STEPS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.ROUNDING;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.SAME_STRAIN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.SHARE_OF_LOST_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.SHEARING;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STRESS_ERROR;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STRONG_PERTURBATION;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.WEAK_PERTURBATION;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.YIELD_STRESS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.mostIterations;

import java.util.function.Consumer;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.BoxControl;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants.Tuning;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Takes a lane from one force balance to the next, and decides when it is there.
 *
 * <p>Net forces f that are left over shift the stress by about f u, where u is the non-affine
 * displacement for each unit of strain. So a relaxation stops at f = (the error allowed in σ)/u.
 */
public final class EquilibriumSolver {
  public static final String NOT_FINITE =
      "the forces ceased to be finite; two grains may share a centre";

  /** The first iteration applies the strain, and the second is the first to measure the balance. */
  public static final int FEWEST_ITERATIONS = 2;

  private final Accuracy accuracy;
  private final HeavyBallControl control;
  private final TravelPredictor predictor = new TravelPredictor();

  /** The strain amplitude that the tolerances follow. */
  private double gamma0;

  private double restPressure = Double.NaN;

  /**
   * At the first balance under the run's own law; 0 until then. It is below the pressure at rest if
   * the packing was prepared with more friction.
   */
  private double startingPressure;

  /** As last measured, which is in the first iteration of each step and now and then after it. */
  private double pressure = 1;

  /** Whether the packing is a crystal, whose symmetry could hold it in an unstable state. */
  private boolean symmetric;

  private double modulus = FIRST_MODULUS;
  private double nonaffinity = 1;

  /** The share of the recent steps in which the grains rearranged. */
  private double rearrangingShare;

  /** Whether this balance will be shown or stored as a packing, and so must be nearly exact. */
  private boolean exact;

  /** Whether the step in progress began at an unjammed balance. */
  private boolean beganUnjammed;

  /** The net force that may be left in any case, as a share of the pressure. */
  private double allowedShare;

  /** The net force at which to stop. It follows from the fields above. */
  private double tolerance;

  public EquilibriumSolver(Accuracy accuracy) {
    this(accuracy, SHEARING);
  }

  private EquilibriumSolver(Accuracy accuracy, Tuning tuning) {
    this.accuracy = accuracy;
    control = new HeavyBallControl(tuning);
  }

  public double drivenStrain() {
    return control.drivenStrain();
  }

  public double gamma() {
    return control.gamma();
  }

  /** Whether this step has taken so many iterations that grains may have moved far. */
  public boolean wasLong() {
    return control.iteration() > ITERATIONS_PER_MEASUREMENT;
  }

  public boolean isSymmetric() {
    return symmetric;
  }

  public TravelPredictor predictor() {
    return predictor;
  }

  public void load(Lane free, ContactLaw law, LaneSnapshot from, double amplitude) {
    gamma0 = amplitude;
    control.load(free.dynamics(), free.index(), law, from);
    if (Double.isNaN(restPressure)) {
      restPressure = free.probe().stress().pressure();
      pressure = restPressure;
      symmetric = restPressure > LEAST_PRESSURE && free.probe().shearsAffinely();
    }

    double sliding = Math.min(1, gamma0 / restPressure);
    control.limitMomentumWithoutRearrangement(
        free.dynamics().lanes(),
        free.index(),
        1 - DRAG_PER_FRICTION * Math.min(law.mu(), MOST_FRICTION_FOR_DRAG) * sliding);
    updateTolerance();
    requestSums(free);
  }

  /** Says how the box follows the driven strain, if not by shear alone. Call it before any step. */
  public void control(BoxControl box, Lane at) {
    control.setShear(box.shear());
    if (box.movesSides()) {
      control.sides().control(box, at.probe());
    }
  }

  /** Lets the next steps leave net forces of this share of the pressure. */
  public void allowImbalance(double share) {
    allowedShare = share;
  }

  /** For a lane that is about to be loaded with a box that has taken up this much of its tilt. */
  public void removeTilt(double tilt) {
    control.sides().removeTilt(tilt);
  }

  /**
   * Goes on from a balance to the driven strain {@code to}.
   *
   * @param place the step's place in the cycle; negative if later cycles have no such step
   * @param knownModulus |G*|, as far as it is known
   */
  public void strain(Lane at, double to, int place, double knownModulus) {
    double last = control.strainStep();
    boolean rearranged = last != 0 && control.isRearranging();
    double continuation = 0;

    if (last == 0 && startingPressure == 0) {
      startingPressure = pressure;
    } else if (rearranged) {
      nonaffinity *= NONAFFINITY_GROWTH;
    } else if (last != 0) {
      nonaffinity = Math.max(1, control.travel() / Math.abs(last));
      // After a reversal the contacts stick again, and the last step says nothing of this one.
      continuation = Math.max(0, (to - drivenStrain()) / last);
    }
    rearrangingShare += ((rearranged ? 1 : 0) - rearrangingShare) / RECENT_STEPS;
    beganUnjammed = isUnjammed();
    modulus = knownModulus;
    updateTolerance();
    predictor.predict(
        at,
        control.sides().travel(),
        !rearranged,
        place,
        continuation * control.travel() < LONGEST_GUESS ? continuation : 0);
    if (symmetric && !isUnjammed()) {
      double opening = Math.min(1, gamma0 / pressure);
      double size =
          tolerance * Math.max(WEAK_PERTURBATION, STRONG_PERTURBATION * opening * opening);
      TravelPredictor.perturb(at, size, Double.doubleToLongBits(to));
    }
    control.setFlowing(allowedShare > FLOWING_SHARE_OF_PRESSURE && !symmetric);
    control.strain(
        at.dynamics().lanes(), at.index(), to, nonaffinity * Math.abs(to - drivenStrain()));
    requestSums(at);
  }

  /** From now on, relaxes until the packing is fit to be shown or stored. */
  public void requireExactBalance() {
    exact = true;
    updateTolerance();
  }

  /** Below this pressure the packing counts as unjammed, and its stress as zero. */
  private double unjammedPressure() {
    return Math.max(
        Math.max(LEAST_PRESSURE, LEAST_MODULUS * gamma0),
        control.sides().changesLoad() ? 0 : LEAST_SHARE_OF_REST_PRESSURE * restPressure);
  }

  /** Free sides close in until the packing bears their load again. */
  private boolean isUnjammed() {
    return pressure <= unjammedPressure() && !control.sides().holdsAny();
  }

  /** The stress amplitude over the pressure. */
  private double stressRatio() {
    return gamma0 * modulus / Math.max(pressure, unjammedPressure());
  }

  private double toleranceForStress() {
    double yielding = stressRatio() / YIELD_STRESS;
    double error =
        symmetric ? CRYSTAL_STRESS_ERROR : STRESS_ERROR * (1 + Math.min(2, yielding * yielding));
    return error * gamma0 * Math.max(LEAST_MODULUS, modulus) / nonaffinity;
  }

  private void updateTolerance() {
    double load = Math.max(pressure, unjammedPressure());
    double share =
        symmetric
            ? CRYSTAL_SHARE_OF_PRESSURE
            : exact ? EXACT_SHARE_OF_PRESSURE : MOST_SHARE_OF_PRESSURE;
    double wanted = Math.min(toleranceForStress(), share * load);
    if (!symmetric && !exact) {
      boolean flows = rearrangingShare > FLOWING_SHARE_OF_STEPS && stressRatio() > FLOWING_STRESS;
      wanted =
          Math.max(wanted, Math.max(allowedShare, flows ? FLOWING_SHARE_OF_PRESSURE : 0) * load);
      double lost = control.sides().changesLoad() ? 0 : startingPressure - 2 * pressure;
      wanted = Math.max(wanted, SHARE_OF_LOST_PRESSURE * Math.min(lost, gamma0));
    }
    tolerance = Math.max(ROUNDING, accuracy.tolerance() * wanted);
  }

  /**
   * An unjammed packing is watched at every iteration, since its pressure alone tells when to stop.
   */
  private boolean wantsSums() {
    return beganUnjammed
        || control.sides().holdsShear()
        || control.iteration() % ITERATIONS_PER_MEASUREMENT == 0;
  }

  private void requestSums(Lane at) {
    if (wantsSums()) {
      at.dynamics().requestContactSums();
    }
  }

  /** Follows a step of the dynamics. Returns whether the relaxation is over, converged or not. */
  public boolean afterIteration(Lane at) {
    boolean measured = wantsSums();
    control.afterIteration(at.dynamics(), at.index());
    if (measured) {
      pressure = at.probe().summedPressure();
      updateTolerance();
    }
    requestSums(at);
    return isOver(at);
  }

  public boolean isOver(Lane at) {
    return converged()
        || Double.isNaN(control.imbalance())
        || control.iteration() >= mostIterations(at.packing().size());
  }

  public boolean converged() {
    return control.imbalance() <= tolerance || (control.iteration() > 1 && isUnjammed());
  }

  /** Throws if the forces are no longer numbers. */
  public void checkFinite() {
    if (Double.isNaN(control.imbalance())) {
      throw new BlowUpException(NOT_FINITE);
    }
  }

  /** The stress of the balance that this step began at, to be asked after its first iteration. */
  public Stress stressAtStart(Lane at) {
    return beganUnjammed || isUnjammed() ? noStress(at) : at.probe().summedStress();
  }

  /** The stress of the balance just reached. This takes a pass of its own over the contacts. */
  public Stress stress(Lane at) {
    Stress stress = at.probe().stress();
    boolean lost = stress.pressure() <= unjammedPressure() && !control.sides().holdsAny();
    return isUnjammed() || lost ? noStress(at) : stress;
  }

  private static Stress noStress(Lane at) {
    return new Stress(
        0,
        0,
        0,
        0,
        Double.NaN,
        0,
        0,
        at.packing().dimension() == 2 ? Double.NaN : 0,
        at.probe().compaction());
  }

  /**
   * Whether rounding has stopped it so far short that the stress may miss the promised accuracy.
   */
  public boolean isLimitedByRounding() {
    return !isUnjammed() && ROUNDING > MOST_ROUNDING_OVER_TOLERANCE * toleranceForStress();
  }

  /**
   * A copy of the run, taken from this balance to an exact one at the strain {@code to}.
   *
   * @param afterEachStep sees the copy once this step is exact, and again after any step to {@code
   *     to}
   */
  public Lane branchTo(Lane at, double to, Consumer<Lane> afterEachStep) {
    EquilibriumSolver copy = new EquilibriumSolver(accuracy, BRANCHING);
    copy.restore(saveWithoutPredictor());
    Lane side = new Lane(at.packing(), at.dynamics().forOneRun(), 0);
    copy.load(side, control.law(), at.snapshot(), gamma0);
    // This step comes first. Once its slip is committed, the slightest move makes a contact stick.
    copy.requireExactBalance();
    copy.relax(side);
    afterEachStep.accept(side);
    if (Math.abs(to - drivenStrain()) > SAME_STRAIN * gamma0) {
      copy.strain(side, to, -1, modulus);
      copy.relax(side);
      afterEachStep.accept(side);
    }
    return side;
  }

  private void relax(Lane at) {
    for (boolean over = isOver(at); !over; over = afterIteration(at)) {
      if (at.dynamics().step() != 0) {
        throw new BlowUpException(NOT_FINITE);
      }
    }
    checkFinite();
  }

  public TaggedFields save() {
    return saveWithoutPredictor().put("predictor", predictor.save());
  }

  private TaggedFields saveWithoutPredictor() {
    return control
        .save()
        .put("restPressure", restPressure)
        .put("startingPressure", startingPressure)
        .put("pressure", pressure)
        .put("symmetric", symmetric)
        .put("modulus", modulus)
        .put("nonaffinity", nonaffinity)
        .put("rearrangingShare", rearrangingShare)
        .put("exact", exact)
        .put("allowedShare", allowedShare)
        .put("beganUnjammed", beganUnjammed);
  }

  public void restore(TaggedFields in) {
    control.restore(in);
    predictor.restore(in.getFields("predictor"));
    restPressure = in.getDouble("restPressure", Double.NaN);
    startingPressure = in.getDouble("startingPressure", restPressure);
    pressure = in.getDouble("pressure", 0);
    symmetric = in.getBoolean("symmetric");
    modulus = in.getDouble("modulus", 0);
    nonaffinity = in.getDouble("nonaffinity", 0);
    rearrangingShare = in.getDouble("rearrangingShare", 0);
    exact = in.getBoolean("exact");
    allowedShare = in.getDouble("allowedShare", 0);
    beganUnjammed = in.getBoolean("beganUnjammed");
  }
}
