package org.shearsweep.job.plan;

import java.util.DoubleSummaryStatistics;
import org.shearsweep.engine.Disordered;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Estimates the time (on one core) and the heap that runs need.
 *
 * @param cyclesToSettle how many cycles a run with a tolerance is taken to need, unless it flows
 */
public record Costs(Speeds speeds, int cyclesToSettle) {
  /** A tolerance is met in two successive cycles, and the first has nothing to be compared with. */
  public static final int FEWEST_CYCLES = 3;

  public static final int USUAL_CYCLES = 6;

  /** Reaching a precision takes about this many times the cycles of reaching a tolerance. */
  private static final int PRECISION_CYCLES_FACTOR = 5;

  /** A lattice has three pairs for each disk, and a disordered packing 2.4. */
  static final double LATTICE_FACTOR = 1.25;

  /** From this amplitude disks rearrange, so pair lists grow and loops seldom repeat. */
  private static final double REARRANGING = 1e-2;

  /**
   * From this amplitude the grains flow. A run's neighbours then differ from those of the others in
   * its batch, so it is cheaper alone than sharing their pair list.
   */
  private static final double FLOWING = 0.08;

  private static final double THEORY_SECONDS = 5e-5;
  private static final double STEPS_PER_PHI_STEP = 250;
  private static final double STEPS_TO_SETTLE = 50_000;
  private static final double STEPS_PER_EVALUATION = 1.2;
  private static final double STEPS_PER_LINEAR_SOLVE = 5000;

  /** The iterations of a relaxation grow as this power of the number of grains. */
  private static final double SIZE_EXPONENT = 0.2;

  /** As a fraction of the cost of the paper's time-stepped preparation. */
  private static final double COST_OF_QUASISTATIC_PREPARATION = 0.05;

  // What a step costs, against one of disks with linear springs.
  private static final double COST_OF_SPHERES = 3.5;
  private static final double COST_OF_ELASTIC_GRAINS = 1.5;

  /** The force evaluations that it takes to bring a new packing to a set pressure. */
  private static final double EVALUATIONS_TO_A_PRESSURE = 40_000;

  public static Costs usual(Speeds speeds) {
    return new Costs(speeds, USUAL_CYCLES);
  }

  static boolean flows(Run run) {
    return run.get(Parameter.GAMMA0) >= FLOWING;
  }

  private static double costOfModel(Run run) {
    return (run.dimension() == 3 ? COST_OF_SPHERES : 1)
        * (run.contactModel().hasElasticGrains() ? COST_OF_ELASTIC_GRAINS : 1);
  }

  /** How many cycles it is expected to run. */
  public int cycles(Run run) {
    if (run.isLinearResponse()) {
      return 1;
    }
    boolean settles = run.get(Parameter.GAMMA0) < REARRANGING || cyclesToSettle == FEWEST_CYCLES;
    double expected =
        run.get(Parameter.PRECISION) > 0
            ? (double) cyclesToSettle
                * (cyclesToSettle == FEWEST_CYCLES ? 2 : PRECISION_CYCLES_FACTOR)
            : run.get(Parameter.TOLERANCE) > 0 ? cyclesToSettle : Double.POSITIVE_INFINITY;
    return (int) Math.min(run.getInt(Parameter.CYCLES), settles ? expected : Integer.MAX_VALUE);
  }

  /** Grains times steps, weighted by the relative cost of a step. */
  public double work(Run run) {
    double perStep =
        (run.system() == GrainSystem.LATTICE ? LATTICE_FACTOR : 1)
            * (run.law().rotation() ? 1.2 : 1)
            * (run.get(Parameter.GAMMA0) >= REARRANGING ? 1.3 : 1);
    return perStep * costOfModel(run) * run.disks() * stepsPerCycle(run) * cycles(run);
  }

  /** At ω = 0, the number of time steps that cost as much as a cycle, within a factor of three. */
  private static double stepsPerCycle(Run run) {
    if (run.isLinearResponse()) {
      return STEPS_PER_LINEAR_SOLVE;
    }
    if (!run.isQuasistatic()) {
      return run.shear().stepsPerCycle();
    }
    double gamma0 = run.get(Parameter.GAMMA0);
    // Rearrangements add force evaluations in proportion to γ0; a lattice has few of them.
    double evaluations =
        run.system() == GrainSystem.LATTICE
            ? 2000 + 1e5 * gamma0
            : 3500 + gamma0 * (run.isOfThePaper() ? 1e6 : 3000 / OverlapEstimate.expected(run));
    return STEPS_PER_EVALUATION * evaluations * Math.pow(run.disks() / 1000.0, SIZE_EXPONENT);
  }

  /** The seconds for a batch, given each run's work: in SIMD lanes or one by one, if faster. */
  double batchSeconds(DoubleSummaryStatistics work) {
    double refills = Math.ceil((double) work.getCount() / speeds.lanes());
    return Math.min(
        speeds.together() * Math.max(work.getMax(), refills * work.getAverage()),
        speeds.alone() * work.getSum());
  }

  /** The seconds for a theory or three-body run. */
  double smallRunSeconds(Run run) {
    return THEORY_SECONDS * (1 + run.getInt(Parameter.LOOP_SAMPLES) / 64.0)
        + speeds.threeBodyCycle() * cycles(run);
  }

  public double prepare(Run run) {
    double phiSteps =
        run.system() != GrainSystem.DISORDERED || run.hasPressure()
            ? 0
            : Math.max(0, run.get(Parameter.PHI) - Disordered.loosePhi(run.dimension()))
                / Disordered.PHI_STEP;
    double share = new PackingSpec(run).isQuasistatic() ? COST_OF_QUASISTATIC_PREPARATION : 1;
    double steps =
        run.hasPressure()
            ? EVALUATIONS_TO_A_PRESSURE
            : share * (phiSteps * STEPS_PER_PHI_STEP + STEPS_TO_SETTLE);
    return steps * costOfModel(run) * run.disks() * speeds.alone();
  }

  /** The heap that {@code lanes} runs like this one take together. */
  static double bytes(Run run, int lanes) {
    return run.disks()
            * (run.dimension() == 3 ? 2 : 1)
            * (run.contactModel().hasElasticGrains() ? 1.4 : 1)
            * (900
                + lanes
                    * ((run.isQuasistatic() ? 400 : 200) + 220.0 * run.getInt(Parameter.FRAMES)))
        + lanes * 100.0 * run.getInt(Parameter.LOOP_SAMPLES);
  }
}
