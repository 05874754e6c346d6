package org.shearsweep.engine.internal.relaxation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.io.Codec;

/**
 * Takes a lane from one force balance to the next, and decides when it is there.
 *
 * <p>Forces f that are left over shift the stress by about f u, where u is the non-affine
 * displacement for each unit of strain. So the relaxation stops at f = (the stress's error)/u.
 */
public final class EquilibriumSolver {
  public static final String NOT_FINITE =
      "the forces ceased to be finite; two grains may share a centre";

  /** Rounding leaves forces of nearly this size. */
  private static final double ROUNDING = 2e-15;

  /** Rounding errors mostly cancel, so they may be this many times the tolerance. */
  private static final double MOST_BLUR = 10;

  /**
   * Forces must also be this small against the pressure. It is the pressure that buckles a packing,
   * so an unstable mode pushes that weakly.
   */
  private static final double SHARE_OF_PRESSURE = 1e-6;

  /** A weak Hertzian contact is soft, so those last two digits would take most of the time. */
  private static final double SHARE_OF_HERTZIAN_PRESSURE = 1e-4;

  // Below either pressure, or share of γ0, the grains have found room: no stress is worth knowing.
  private static final double LOOSE = 1e-9;
  private static final double LOOSE_MODULUS = 1e-5;

  private static final Stress NO_STRESS = new Stress(0, 0, 0, 0, Double.NaN);
  private static final int ITERATIONS_BETWEEN_LOOKS = 1000;

  // In tolerances. The strong kick is for amplitudes that can open contacts, and it costs more.
  private static final double WEAK_KICK = 10;
  private static final double STRONG_KICK = 1000;

  /** In diameters. Grains that move further do not keep their direction. */
  private static final double LONGEST_GUESS = 0.02;

  /**
   * Sliding friction is not conservative, so with much momentum it feeds a flutter about a stable
   * balance. Disks with linear springs go without this drag, and so keep the bits of stored runs.
   */
  private static final double DRAG_PER_FRICTION = 0.25;

  private final double gamma0;
  private final double loose;
  private final HeavyBallControl descent = new HeavyBallControl(HeavyBallControl.USUAL_MOMENTUM);

  private double stressError;
  private double pressure = 1;
  private double nonaffinity = 1;

  /** The imbalance at which a packing that is falling apart will be loose. */
  private double looseAt;

  public EquilibriumSolver(double gamma0, double stressError) {
    this.gamma0 = gamma0;
    loose = Math.max(LOOSE, LOOSE_MODULUS * gamma0);

    this.stressError = stressError;
  }

  /** Slow modes take longer in a wider packing. */
  public static int mostIterations(int grains) {
    return ITERATIONS_BETWEEN_LOOKS * (50 + (int) Math.sqrt(grains));
  }

  public double gamma() {
    return descent.gamma();
  }

  public void load(Lane free, ContactLaw law, LaneSnapshot from) {
    if (law.isHertzian() || free.packing().dimension() == 3) {
      double sliding = Math.min(1, gamma0 / free.packing().stress(law).pressure());
      descent.limitQuietMomentum(1 - DRAG_PER_FRICTION * Math.min(law.mu(), 0.5) * sliding);
    }
    descent.load(free.dynamics(), free.index(), law, from);
  }

  /** Goes on from a balance to the strain {@code to}, where σ may be wrong by {@code error}. */
  public void strain(Lane at, double to, double error) {
    double last = descent.strainStep();
    double guess = 0;
    if (last != 0 && descent.hasJumped()) {
      nonaffinity *= 1.5;
    } else if (last != 0) {
      nonaffinity = Math.max(1, descent.travel() / Math.abs(last));
      // After a reversal the contacts stick again, and the last step says nothing of this one.
      guess = Math.max(0, (to - gamma()) / last);
    }
    stressError = error;
    double opening = Math.min(1, gamma0 / pressure);
    double kick = Math.max(WEAK_KICK, STRONG_KICK * opening * opening);
    looseAt = pressure <= loose ? loose / 10 : 0;
    descent.strain(
        at.dynamics(),
        at.index(),
        to,
        guess * descent.travel() < LONGEST_GUESS ? guess : 0,
        nonaffinity * Math.abs(to - gamma()),
        pressure <= loose ? 0 : kick * tolerance());
  }

  private double tolerance() {
    double share = descent.law().isHertzian() ? SHARE_OF_HERTZIAN_PRESSURE : SHARE_OF_PRESSURE;
    double againstPressure = Math.max(share * pressure, LOOSE / 1000);
    return Math.max(ROUNDING, Math.min(stressError / nonaffinity, againstPressure));
  }

  /** Follows a step of the dynamics, and tells whether it may have {@link #reached} a balance. */
  public boolean tick(Lane at) {
    descent.follow(at.dynamics(), at.index());
    return isDue();
  }

  private boolean isDue() {
    return !(descent.imbalance() > Math.max(tolerance(), looseAt))
        || (descent.iteration() > 0 && descent.iteration() % ITERATIONS_BETWEEN_LOOKS == 0);
  }

  /** The stress, if the relaxation is over: it has {@link #converged}, or it has been given up. */
  public Optional<Stress> reached(Lane at) {
    if (!isDue()) {
      return Optional.empty();
    }
    if (Double.isNaN(descent.imbalance())) {
      throw new BlowUpException(NOT_FINITE);
    }
    Stress stress = at.probe().stress();
    boolean leapt = stress.pressure() > Math.max(loose, 2 * pressure);
    pressure = stress.pressure();
    if (leapt) {
      // The imbalance is from before the last move, in which loose grains may have collided.
      descent.forgetImbalance();
      looseAt = loose / 10;
      return Optional.empty();
    }
    looseAt = descent.imbalance() * loose / Math.max(loose, pressure) / 2;
    return converged() || descent.iteration() >= mostIterations(at.packing().size())
        ? Optional.of(pressure <= loose ? NO_STRESS : stress)
        : Optional.empty();
  }

  /** With some slack, since the pressure that the tolerance follows has just been measured anew. */
  public boolean converged() {
    return pressure <= loose || descent.imbalance() <= 2 * tolerance();
  }

  /**
   * Whether rounding has stopped it so far short that the stress may miss the promised accuracy.
   */
  public boolean isBlurred() {
    return pressure > loose && ROUNDING > MOST_BLUR * stressError / nonaffinity;
  }

  /** A copy of the run, taken from this balance to another strain. The run does not feel it. */
  public Lane aside(Lane at, double to) {
    EquilibriumSolver copy = new EquilibriumSolver(gamma0, stressError);
    Codec.decode(Codec.encode(this, (out, self) -> self.write(out)), copy::read);
    Lane side = new Lane(at.packing(), at.dynamics().forOneRun(), 0);
    copy.load(side, descent.law(), at.motion());
    copy.strain(side, to, stressError);
    do {
      if (side.dynamics().step() != 0) {
        throw new BlowUpException(NOT_FINITE);
      }
    } while (!copy.tick(side) || copy.reached(side).isEmpty());
    return side;
  }

  public void write(DataOutput out) throws IOException {
    descent.write(out);
    out.writeDouble(stressError);
    out.writeDouble(pressure);
    out.writeDouble(nonaffinity);
    out.writeDouble(looseAt);
  }

  public EquilibriumSolver read(DataInput in) throws IOException {
    descent.read(in);
    stressError = in.readDouble();
    pressure = in.readDouble();
    nonaffinity = in.readDouble();
    looseAt = in.readDouble();
    return this;
  }
}
