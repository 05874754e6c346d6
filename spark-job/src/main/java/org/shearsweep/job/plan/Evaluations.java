package org.shearsweep.job.plan;

import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Guesses how many force evaluations quasistatic work takes. The constants are fitted to the {@code
 * evaluations} column of the shipped sweeps. One run may be off by a factor of three, since its
 * rearrangements are a matter of chance.
 */
final class Evaluations {
  /**
   * A cycle without rearrangements: its 72 strain steps, their measurement, and a few iterations in
   * each.
   */
  private static final double ELASTIC_CYCLE = 450;

  /** What rearrangements add to a cycle of 1000 disks at γ0 = P0/k_n, and its power of γ0. */
  private static final double REARRANGING_CYCLE = 9000;

  private static final double STRAIN_EXPONENT = 0.6;

  /** Friction prevents half of the rearrangements at this scaled strain x. */
  private static final double HALF_FREE_X = 30;

  /** More friction than this prevents no more, since the grains then roll. */
  private static final double MOST_EFFECTIVE_MU = 0.5;

  /** The iterations of a relaxation grow as this power of the number of grains. */
  private static final double SIZE_EXPONENT = 0.2;

  /** Frictionless packings have soft modes, which relax slowly, and a lattice takes more steps. */
  private static final double SOFT_FACTOR = 3;

  /** Grains that interlock rearrange far less. */
  private static final double INTERLOCKED_FACTOR = 0.1;

  // A preparation, including its many updates of the neighbour lists.
  private static final double TO_A_DENSITY = 18_000;
  private static final double TO_A_PRESSURE = 25_000;
  private static final double TO_THE_JAMMING_POINT = 100_000;
  private static final double DIRECTLY = 6000;
  private static final double SPHERES_FACTOR = 2;

  /** A search for a void ratio or a K0, against a plain compression. */
  private static final double SOIL_STATE_FACTOR = 3;

  private Evaluations() {}

  /** The strain amplitude over P0/k_n. Contacts open near 1, and grains flow from about 5. */
  static double reducedStrain(Run run) {
    double amplitude = run.test().amplitude(run);
    return Double.isNaN(amplitude) ? 1 : amplitude / OverlapEstimate.expected(run);
  }

  static double ofACycle(Run run) {
    double strain = reducedStrain(run);
    double mu = Math.min(run.get(Parameter.MU), MOST_EFFECTIVE_MU);
    double free = mu > 0 ? strain / (strain + HALF_FREE_X * mu) : 1;
    double rearranging = REARRANGING_CYCLE * Math.pow(strain, STRAIN_EXPONENT) * free;
    // A stress amplitude has no known strain, and its cycles after liquefaction are dear.
    if (run.get(Parameter.INTERLOCKING) > 0 && !Double.isNaN(run.test().amplitude(run))) {
      rearranging *= INTERLOCKED_FACTOR;
    }
    return (ELASTIC_CYCLE * (mu > 0 && run.system() != GrainSystem.LATTICE ? 1 : SOFT_FACTOR)
            + rearranging)
        * sizeFactor(run);
  }

  static double ofAPreparation(Run run) {
    if (run.system() == GrainSystem.LATTICE) {
      return ELASTIC_CYCLE;
    }
    if (new PackingSpec(run).isDirect()) {
      return run.get(Parameter.MU) > 0 ? DIRECTLY : TO_A_PRESSURE * SPHERES_FACTOR;
    }
    if (new PackingSpec(run).searchesJammingPoint()) {
      return TO_THE_JAMMING_POINT * (run.dimension() == 3 ? SPHERES_FACTOR : 1) * sizeFactor(run);
    }
    return (run.hasPressure() ? TO_A_PRESSURE : TO_A_DENSITY)
        * (run.dimension() == 3 ? SPHERES_FACTOR : 1)
        * (new PackingSpec(run).hasSoilState() ? SOIL_STATE_FACTOR : 1)
        * sizeFactor(run);
  }

  static double sizeFactor(Run run) {
    return Math.pow(Math.max(1, run.grainCount() / 1000.0), SIZE_EXPONENT);
  }
}
