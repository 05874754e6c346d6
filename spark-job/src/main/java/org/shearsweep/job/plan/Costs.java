package org.shearsweep.job.plan;

import java.util.DoubleSummaryStatistics;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.Shear;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.SinglePassKind;

/**
 * Estimates the time (on one core) and the heap that runs need.
 *
 * @param stopEarly whether runs are taken to meet their tolerance or precision, or else to use all
 *     their cycles
 */
public record Costs(Speeds speeds, boolean stopEarly) {
  /** From this amplitude disks rearrange, so pair lists grow. */
  private static final double REARRANGING = 1e-2;

  /**
   * From this amplitude the grains flow, and their loops never repeat. A run's neighbours then
   * differ from those of the others in its batch, so it is cheaper alone than sharing their pair
   * list.
   */
  private static final double FLOWING = 0.08;

  private static final double THEORY_SECONDS = 5e-5;
  private static final double BALANCES_OF_A_CYCLE = 100;

  // The paper's preparation, in time steps.
  private static final double STEPS_PER_PHI_STEP = 250;
  private static final double STEPS_TO_SETTLE = 50_000;

  /** Between a time-stepped stage and the next, as measured for 300 disks. */
  private static final double STEPS_TO_COME_TO_REST = 3000;

  // What takes as long as so many time steps.
  private static final double STEPS_PER_EVALUATION = 1.9;
  private static final double STEPS_PER_STATE = 8;
  private static final double STEPS_PER_LINEAR_SOLVE = 2500;

  // What a step costs, against one of plain disks with linear springs. A lattice has three pairs
  // for each disk, and a disordered packing 2.4.
  private static final double LATTICE_FACTOR = 1.25;
  private static final double COST_OF_SPHERES = 2.5;
  private static final double COST_OF_A_MODULUS = 1.3;
  private static final double COST_OF_ROTATION = 1.2;
  private static final double COST_OF_A_MOMENT = 1.3;
  private static final double COST_OF_A_HELD_STRESS = 1.15;

  /**
   * A factor on {@link #COST_OF_SPHERES} for a preparation or a long run, which has a core to
   * itself.
   */
  private static final double SPHERES_ALONE = 0.55;

  /** Factorising the stiffness matrix grows as this power of the number of grains. */
  private static final double SOLVE_EXPONENT = 1.4;

  public static Costs usual(Speeds speeds) {
    return new Costs(speeds, true);
  }

  static boolean flows(Run run) {
    return run.test().amplitude(run) >= FLOWING;
  }

  private static double costOfModel(Run run) {
    return (run.system() == GrainSystem.LATTICE ? LATTICE_FACTOR : 1)
        * (run.dimension() == 3 ? COST_OF_SPHERES : 1)
        * (run.contactModel().hasModulus() ? COST_OF_A_MODULUS : 1)
        * (run.get(Parameter.ROTATION) == 1 ? COST_OF_ROTATION : 1)
        * (run.get(Parameter.ROLLING) > 0 ? COST_OF_A_MOMENT : 1)
        * (run.get(Parameter.INTERLOCKING) > 0 ? COST_OF_A_MOMENT : 1);
  }

  private static double costAlone(Run run) {
    return costOfModel(run) * (run.dimension() == 3 ? SPHERES_ALONE : 1);
  }

  /** How many cycles it is expected to run. */
  public int cycles(Run run) {
    return run.test().cycles(run, stopEarly && !flows(run));
  }

  /** Grains times steps, weighted by the relative cost of a step. */
  public double work(Run run) {
    if (!run.isSheared()) {
      return workOfASolve(run);
    }
    if (run.test() instanceof SinglePassKind kind) {
      double overlap = OverlapEstimate.expected(run);
      double steps =
          kind.steps(run, overlap) * (run.isQuasistatic() ? Evaluations.sizeFactor(run) : 1);
      return costAlone(run)
          * run.grainCount()
          * (steps + STEPS_PER_STATE * kind.states(run, overlap));
    }
    double steps =
        run.isQuasistatic()
            ? STEPS_PER_EVALUATION * Evaluations.ofACycle(run)
            : run.stepsPerCycle();
    return costOfModel(run)
        * (run.hold() == Hold.VOLUME ? 1 : COST_OF_A_HELD_STRESS)
        * (run.test().amplitude(run) >= REARRANGING ? 1.3 : 1)
        * run.grainCount()
        * (steps * cycles(run)
            + (run.hasParent() && !run.parent().isQuasistatic() ? STEPS_TO_COME_TO_REST : 0));
  }

  private static double workOfASolve(Run run) {
    return STEPS_PER_LINEAR_SOLVE
        * costOfModel(run)
        * 1000
        * Math.pow(run.grainCount() / 1000.0, SOLVE_EXPONENT);
  }

  /** The seconds for a batch, given each run's work: in SIMD lanes or one by one, if faster. */
  public double batchSeconds(DoubleSummaryStatistics work) {
    double refills = Math.ceil((double) work.getCount() / speeds.lanes());
    return Math.min(
        speeds.together() * Math.max(work.getMax(), refills * work.getAverage()),
        speeds.alone() * work.getSum());
  }

  /** About how many rows its path will have. */
  public static double pathRows(Run run) {
    double asked = Output.of(run).pathSamples();
    if (run.test() instanceof SinglePassKind kind) {
      return Math.min(asked, kind.states(run, OverlapEstimate.expected(run)));
    }
    double cycles = usual(Speeds.typical(1)).cycles(run);
    return Math.min(
        asked, cycles * (run.isQuasistatic() ? BALANCES_OF_A_CYCLE : Shear.SAMPLES_PER_CYCLE));
  }

  /** The seconds for a theory or three-body run. */
  double smallRunSeconds(Run run) {
    return THEORY_SECONDS * (1 + run.getInt(Parameter.LOOP_SAMPLES) / 64.0)
        + speeds.threeBodyCycle() * cycles(run);
  }

  /** The seconds for both plateaus of a run's packing. */
  double plateaus(Run run) {
    // For the second, a packing that was compressed with friction is first relaxed without.
    boolean relaxes = run.system() == GrainSystem.DISORDERED && new PackingSpec(run).law().mu() > 0;
    return 2 * workOfASolve(run) * speeds.alone() + (relaxes ? prepare(run) / 4 : 0);
  }

  public double prepare(Run run) {
    double phiSteps =
        run.system() != GrainSystem.DISORDERED
            ? 0
            : Math.max(0, run.get(Parameter.PHI) - Disordered.loosePhi(run.dimension()))
                / Disordered.PHI_STEP;
    double steps =
        run.hasPressure() || new PackingSpec(run).isQuasistatic()
            ? STEPS_PER_EVALUATION * Evaluations.ofAPreparation(run)
            : phiSteps * STEPS_PER_PHI_STEP + STEPS_TO_SETTLE;
    return steps * costAlone(run) * run.grainCount() * speeds.alone();
  }

  /** The most grains, of this run's kind, whose plateaus are solved for. */
  public static int mostGrainsForPlateaus(Run run) {
    // Beyond that, a solve can cost more than the shear. A sphere costs as much as three disks.
    return run.dimension() == 2 ? 60_000 : 20_000;
  }

  /** The heap that solving the stiffness matrix of its packing takes. */
  public static double bytesOfASolve(Run run) {
    return run.grainCount() * (run.dimension() == 2 ? 10e3 : 30e3);
  }

  /** The heap that {@code lanes} runs like this one take together. */
  static double bytes(Run run, int lanes) {
    return run.grainCount()
            * (run.dimension() == 3 ? 2 : 1)
            * (run.contactModel().hasModulus() ? 1.4 : 1)
            * (900
                + lanes
                    * ((run.isQuasistatic() ? 400 : 200) + 220.0 * run.getInt(Parameter.FRAMES)))
        + lanes * (100.0 * run.getInt(Parameter.LOOP_SAMPLES) + 500 * pathRows(run));
  }
}
