package org.shearsweep.job.plan;

import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Estimates a run's typical overlap before its packing has been made. */
final class OverlapEstimate {
  /** P0/k_n over φ − φ_J. */
  private static final double PER_PHI = 0.45;

  /** Stands for that of a packing that may be loose. */
  private static final double LOOSE = 1e-3;

  private OverlapEstimate() {}

  /** P0/k_n, which is about the strain that opens contacts. */
  static double expected(Run run) {
    if (run.hasPressure()) {
      double pressure = run.get(Parameter.PRESSURE);
      return pressure / run.law().stiffnessAt(run.law().overlapAt(pressure));
    }
    if (run.get(Parameter.DELTA_PHI) > 0) {
      return PER_PHI * run.get(Parameter.DELTA_PHI);
    }
    if (run.system().isOrdered()) {
      return Math.sqrt(3) * run.get(Parameter.EPSILON);
    }
    if (run.source() != null) {
      return run.contactModel().hasElasticGrains() ? 1e-3 : 0.01;
    }
    double aboveJamming = run.get(Parameter.PHI) - (run.dimension() == 2 ? 0.842 : 0.63);
    return run.hasDeltaPhi() ? LOOSE : Math.max(LOOSE, PER_PHI * aboveJamming);
  }
}
