package org.shearsweep.engine.internal.shear;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.measure.Polyline;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.io.Codec;

/** A run at ω = 0: a force balance after each of its {@link StrainSteps}. */
public final class QuasistaticSolver extends RunState {
  /** The error allowed in each stress, as a share of its amplitude γ0 |G*|. */
  private static final double STRESS_ERROR = 4e-4;

  // Until a cycle has measured |G*| it is taken to be small, and never to be zero.
  private static final double FIRST_MODULUS = 0.05;
  private static final double LEAST_MODULUS = 1e-5;

  /** A cycle with more relaxations that had to be given up is not worth its cost. */
  private static final int MOST_UNCONVERGED_IN_A_CYCLE = 4;

  private final double gamma0;
  private final EquilibriumSolver balance;

  private double[] phases;

  /** The balances of the cycle in progress. */
  private List<LoopPoint> corners = new ArrayList<>();

  private long evaluations;
  private int unconverged;
  private int unconvergedInCycle;

  public QuasistaticSolver(Shear shear) {
    super(shear);
    gamma0 = shear.oscillation().gamma0();
    balance = new EquilibriumSolver(gamma0, STRESS_ERROR * gamma0 * FIRST_MODULUS);
    phases = StrainSteps.phases(gamma0, List.of());
  }

  @Override
  Integrator mover() {
    return new HeavyBall();
  }

  @Override
  void load(Lane free, ContactLaw law, LaneSnapshot from) {
    balance.load(free, law, from);
  }

  @Override
  boolean tick(Lane at) {
    evaluations++;
    return balance.tick(at);
  }

  @Override
  Optional<ShearResult> observe(Lane at) {
    if (evaluations == 0) {
      markCycleStart();
    }
    Optional<Stress> reached = balance.reached(at);
    if (reached.isEmpty()) {
      return Optional.empty();
    }
    checkHealth(at);
    Stress stress = reached.get();
    corners.add(new LoopPoint(phases[corners.size()], balance.gamma(), stress));
    if (corners.size() == phases.length) {
      Polyline path = new Polyline(corners, gamma0);
      sigma = path.sampled(sigma.length).stream().mapToDouble(p -> p.stress().shear()).toArray();
      loop = path.sampled(loopSamplesWanted());
      Optional<ShearResult> result = endCycle(stress, at::balanced, evaluations, unconverged);
      if (result.isPresent()) {
        return result;
      }
      // The same balance is reached again, as the first of the next cycle.
      corners.clear();
      phases = StrainSteps.phases(gamma0, log.cycles());
      unconvergedInCycle = 0;
      markCycleStart();
      return observe(at);
    }
    double next = phases[corners.size()];
    for (double theta = nextFrame(); theta < next; theta = nextFrame()) {
      boolean here = theta == phases[corners.size() - 1];
      frames.add((here ? at : balance.aside(at, gamma(theta))).centredFrame(theta, gamma(theta)));
    }
    balance.strain(at, gamma(next), STRESS_ERROR * gamma0 * Math.max(LEAST_MODULUS, modulus()));
    return Optional.empty();
  }

  private double gamma(double theta) {
    return theta == 2 * Math.PI ? 0 : gamma0 * StrictMath.sin(theta);
  }

  private double nextFrame() {
    return frames.size() < framesWanted()
        ? 2 * Math.PI * frames.size() / framesWanted()
        : Double.POSITIVE_INFINITY;
  }

  /** |G*|, as far as it is known. */
  private double modulus() {
    if (!log.cycles().isEmpty()) {
      return log.cycles().get(log.cycles().size() - 1).moduli().magnitude();
    }
    return corners.size() < 2
        ? FIRST_MODULUS
        : Math.min(FIRST_MODULUS, range(p -> p.stress().shear()) / range(LoopPoint::gamma));
  }

  private double range(ToDoubleFunction<LoopPoint> quantity) {
    DoubleSummaryStatistics values = corners.stream().mapToDouble(quantity).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private void checkHealth(Lane at) {
    checkInReach(at, when());
    boolean countedBefore = corners.isEmpty() && !log.cycles().isEmpty();
    if ((!balance.converged() || balance.isBlurred()) && !countedBefore) {
      unconverged++;
      if (!balance.converged() && ++unconvergedInCycle > MOST_UNCONVERGED_IN_A_CYCLE) {
        throw new BlowUpException(
            "found no force balance "
                + when()
                + ", nor at "
                + MOST_UNCONVERGED_IN_A_CYCLE
                + " earlier ones, in "
                + EquilibriumSolver.mostIterations(at.packing().size())
                + " iterations each; move away from the jamming point, or give omega a small value above 0");
      }
    }
  }

  private String when() {
    return "at strain step " + corners.size() + " of cycle " + (log.cycles().size() + 1);
  }

  @Override
  String blowUp() {
    return EquilibriumSolver.NOT_FINITE;
  }

  @Override
  double shareOfCycle() {
    return (double) corners.size() / phases.length;
  }

  @Override
  void writeClock(DataOutput out) throws IOException {
    balance.write(out);
    Codec.writeDoubles(out, phases);
    Codec.writeList(out, corners, Codec::writeLoopPoint);
    out.writeLong(evaluations);
    out.writeInt(unconverged);
    out.writeInt(unconvergedInCycle);
  }

  @Override
  void readClock(DataInput in) throws IOException {
    balance.read(in);
    phases = Codec.readDoubles(in);
    corners = Codec.readList(in, Codec::readLoopPoint);
    evaluations = in.readLong();
    unconverged = in.readInt();
    unconvergedInCycle = in.readInt();
  }
}
