package org.shearsweep.job.plan;

import java.util.DoubleSummaryStatistics;
import org.shearsweep.engine.Disordered;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * What runs take, in seconds of one core and bytes of heap.
 *
 * @param cyclesToSettle how many cycles a run with a tolerance is taken to need, unless it flows
 */
public record Costs(Speeds speeds, int cyclesToSettle) {
  /** A tolerance is met in two successive cycles, and the first has nothing to be compared with. */
  public static final int FEWEST_CYCLES = 3;

  public static final int USUAL_CYCLES = 6;

  /** A precision waits for the slow tail too, which takes about this many times the cycles. */
  private static final int PATIENCE_OF_A_PRECISION = 5;

  /** A lattice has three pairs for each disk, and a disordered packing 2.4. */
  static final double LATTICE_FACTOR = 1.25;

  /** From this amplitude disks rearrange, so pair lists grow and loops seldom repeat. */
  private static final double REARRANGING = 1e-2;

  /**
   * From this amplitude disks leave their neighbours, and a run is cheaper alone than in a lane.
   */
  private static final double FLOWING = 0.08;

  private static final double THEORY_SECONDS = 5e-5;
  private static final double STEPS_PER_PHI_STEP = 250;
  private static final double STEPS_TO_SETTLE = 50_000;
  private static final double STEPS_PER_EVALUATION = 1.2;

  /** The power of the number of disks by which relaxations lengthen. */
  private static final double SLOW_MODES = 0.2;

  /** Of the paper's preparation. */
  private static final double COST_OF_QUASISTATIC_PREPARATION = 0.05;

  // What a step costs, against one of disks with linear springs.
  private static final double COST_OF_SPHERES = 3.5;
  private static final double COST_OF_HERTZ = 1.5;

  /** Evaluations, to bring a new packing to a pressure. */
  private static final double EVALUATIONS_TO_A_PRESSURE = 40_000;

  public static Costs usual(Speeds speeds) {
    return new Costs(speeds, USUAL_CYCLES);
  }

  static boolean flows(Run run) {
    return run.get(Parameter.GAMMA0) >= FLOWING;
  }

  private static double costOfModel(Run run) {
    return (run.dimension() == 3 ? COST_OF_SPHERES : 1) * (run.isHertzian() ? COST_OF_HERTZ : 1);
  }

  /** How many cycles it is expected to run. */
  public int cycles(Run run) {
    boolean settles = run.get(Parameter.GAMMA0) < REARRANGING || cyclesToSettle == FEWEST_CYCLES;
    double expected =
        run.get(Parameter.PRECISION) > 0
            ? (double) cyclesToSettle
                * (cyclesToSettle == FEWEST_CYCLES ? 2 : PATIENCE_OF_A_PRECISION)
            : run.get(Parameter.TOLERANCE) > 0 ? cyclesToSettle : Double.POSITIVE_INFINITY;
    return (int) Math.min(run.getInt(Parameter.CYCLES), settles ? expected : Integer.MAX_VALUE);
  }

  /** Disk-steps, weighted by how dear each is. */
  public double work(Run run) {
    double perStep =
        (run.system() == GrainSystem.LATTICE ? LATTICE_FACTOR : 1)
            * (run.law().rotation() ? 1.2 : 1)
            * (run.get(Parameter.GAMMA0) >= REARRANGING ? 1.3 : 1);
    return perStep * costOfModel(run) * run.disks() * stepsPerCycle(run) * cycles(run);
  }

  /** At ω = 0, the time steps that cost as much as its relaxations. They vary threefold. */
  private static double stepsPerCycle(Run run) {
    if (!run.isQuasistatic()) {
      return run.shear().stepsPerCycle();
    }
    double gamma0 = run.get(Parameter.GAMMA0);
    // Rearrangements add to them, and a lattice has few.
    double evaluations =
        run.system() == GrainSystem.LATTICE
            ? 2000 + 1e5 * gamma0
            : 3500 + gamma0 * (run.isOfThePaper() ? 1e6 : 3000 / OverlapEstimate.expected(run));
    return STEPS_PER_EVALUATION * evaluations * Math.pow(run.disks() / 1000.0, SLOW_MODES);
  }

  /** A batch of many-body runs, given the work of each. */
  double together(DoubleSummaryStatistics work) {
    double turns = Math.ceil((double) work.getCount() / speeds.lanes());
    return Math.min(
        speeds.together() * Math.max(work.getMax(), turns * work.getAverage()),
        speeds.alone() * work.getSum());
  }

  /** A theory or three-body run. */
  double quick(Run run) {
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
            * (run.isHertzian() ? 1.4 : 1)
            * (900
                + lanes
                    * ((run.isQuasistatic() ? 400 : 200) + 220.0 * run.getInt(Parameter.FRAMES)))
        + lanes * 100.0 * run.getInt(Parameter.LOOP_SAMPLES);
  }
}
