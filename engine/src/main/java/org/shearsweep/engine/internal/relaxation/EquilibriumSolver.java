package org.shearsweep.engine.internal.relaxation;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.DRAG_PER_FRICTION;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.ITERATIONS_PER_CHECK;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LEAST_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LEAST_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LONGEST_GUESS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOMENTUM;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_ROUNDING_OVER_TOLERANCE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.ROUNDING;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.SHARE_OF_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.SHARE_OF_PRESSURE_IF_ELASTIC;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STRONG_PERTURBATION;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.WEAK_PERTURBATION;

import java.util.Optional;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Takes a lane from one force balance to the next, and decides when it is there.
 *
 * <p>Forces f that are left over shift the stress by about f u, where u is the non-affine
 * displacement for each unit of strain. So the relaxation stops at f = (the stress's error)/u.
 */
public final class EquilibriumSolver {
  public static final String NOT_FINITE =
      "the forces ceased to be finite; two grains may share a centre";

  private static final Stress NO_STRESS = new Stress(0, 0, 0, 0, Double.NaN);

  private final double gamma0;
  private final double loose;
  private final HeavyBallControl control = new HeavyBallControl(MOMENTUM);

  private double stressError;
  private double pressure = 1;
  private double nonaffinity = 1;

  /** The imbalance at which a packing that is falling apart will be loose. */
  private double looseAt;

  public EquilibriumSolver(double gamma0, double stressError) {
    this.gamma0 = gamma0;
    loose = Math.max(LEAST_PRESSURE, LEAST_MODULUS * gamma0);

    this.stressError = stressError;
  }

  /** Slow modes take longer in a wider packing. */
  public static int mostIterations(int grains) {
    return ITERATIONS_PER_CHECK * (50 + (int) Math.sqrt(grains));
  }

  public double gamma() {
    return control.gamma();
  }

  public void load(Lane free, ContactLaw law, LaneSnapshot from) {
    if (law.model().hasElasticGrains() || free.packing().dimension() == 3) {
      double sliding = Math.min(1, gamma0 / free.packing().stress(law).pressure());
      control.limitQuietMomentum(1 - DRAG_PER_FRICTION * Math.min(law.mu(), 0.5) * sliding);
    }
    control.load(free.dynamics(), free.index(), law, from);
  }

  /** Goes on from a balance to the strain {@code to}, where σ may be wrong by {@code error}. */
  public void strain(Lane at, double to, double error) {
    double last = control.strainStep();
    double guess = 0;
    if (last != 0 && control.isRearranging()) {
      nonaffinity *= 1.5;
    } else if (last != 0) {
      nonaffinity = Math.max(1, control.travel() / Math.abs(last));
      // After a reversal the contacts stick again, and the last step says nothing of this one.
      guess = Math.max(0, (to - gamma()) / last);
    }
    stressError = error;
    double opening = Math.min(1, gamma0 / pressure);
    double perturbation = Math.max(WEAK_PERTURBATION, STRONG_PERTURBATION * opening * opening);
    looseAt = pressure <= loose ? loose / 10 : 0;
    control.strain(
        at.dynamics(),
        at.index(),
        to,
        guess * control.travel() < LONGEST_GUESS ? guess : 0,
        nonaffinity * Math.abs(to - gamma()),
        pressure <= loose ? 0 : perturbation * tolerance());
  }

  private double tolerance() {
    double share =
        control.law().model().hasElasticGrains() ? SHARE_OF_PRESSURE_IF_ELASTIC : SHARE_OF_PRESSURE;
    double againstPressure = Math.max(share * pressure, LEAST_PRESSURE / 1000);
    return Math.max(ROUNDING, Math.min(stressError / nonaffinity, againstPressure));
  }

  /** Follows a step of the dynamics, and tells whether it may have {@link #reached} a balance. */
  public boolean afterIteration(Lane at) {
    control.afterIteration(at.dynamics(), at.index());
    return isDue();
  }

  private boolean isDue() {
    return !(control.imbalance() > Math.max(tolerance(), looseAt))
        || (control.iteration() > 0 && control.iteration() % ITERATIONS_PER_CHECK == 0);
  }

  /** The stress, if the relaxation is over: it has {@link #converged}, or it has been given up. */
  public Optional<Stress> reached(Lane at) {
    if (!isDue()) {
      return Optional.empty();
    }
    if (Double.isNaN(control.imbalance())) {
      throw new BlowUpException(NOT_FINITE);
    }
    Stress stress = at.probe().stress();
    boolean leapt = stress.pressure() > Math.max(loose, 2 * pressure);
    pressure = stress.pressure();
    if (leapt) {
      // The imbalance is from before the last move, in which loose grains may have collided.
      control.forgetImbalance();
      looseAt = loose / 10;
      return Optional.empty();
    }
    looseAt = control.imbalance() * loose / Math.max(loose, pressure) / 2;
    return converged() || control.iteration() >= mostIterations(at.packing().size())
        ? Optional.of(pressure <= loose ? NO_STRESS : stress)
        : Optional.empty();
  }

  /** With some slack, since the pressure that the tolerance follows has just been measured anew. */
  public boolean converged() {
    return pressure <= loose || control.imbalance() <= 2 * tolerance();
  }

  /**
   * Whether rounding has stopped it so far short that the stress may miss the promised accuracy.
   */
  public boolean isLimitedByRounding() {
    return pressure > loose && ROUNDING > MOST_ROUNDING_OVER_TOLERANCE * stressError / nonaffinity;
  }

  /**
   * A copy of the run, taken from this balance to another strain. The run itself is not changed.
   */
  public Lane branchTo(Lane at, double to) {
    EquilibriumSolver copy = new EquilibriumSolver(gamma0, stressError);
    copy.restore(save());
    Lane side = new Lane(at.packing(), at.dynamics().forOneRun(), 0);
    copy.load(side, control.law(), at.snapshot());
    copy.strain(side, to, stressError);
    do {
      if (side.dynamics().step() != 0) {
        throw new BlowUpException(NOT_FINITE);
      }
    } while (!copy.afterIteration(side) || copy.reached(side).isEmpty());
    return side;
  }

  public TaggedFields save() {
    return control
        .save()
        .put("stressError", stressError)
        .put("pressure", pressure)
        .put("nonaffinity", nonaffinity)
        .put("looseAt", looseAt);
  }

  public void restore(TaggedFields in) {
    control.restore(in);
    stressError = in.getDouble("stressError", 0);
    pressure = in.getDouble("pressure", 0);
    nonaffinity = in.getDouble("nonaffinity", 0);
    looseAt = in.getDouble("looseAt", 0);
  }
}
