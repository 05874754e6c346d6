package org.shearsweep.job.plan;

import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Estimates a run's typical overlap before its packing has been made. */
final class OverlapEstimate {
  private OverlapEstimate() {}

  /** P0/k_n, which is about the strain that opens contacts. */
  static double expected(Run run) {
    if (run.hasPressure()) {
      double pressure = run.get(Parameter.PRESSURE);
      return pressure / run.law().stiffnessAt(run.law().overlapAt(pressure));
    }
    if (run.system().isOrdered()) {
      return Math.sqrt(3) * run.get(Parameter.EPSILON);
    }
    if (run.source() != null) {
      return run.contactModel().hasElasticGrains() ? 1e-3 : 0.01;
    }
    return Math.max(1e-3, 0.45 * (run.get(Parameter.PHI) - (run.dimension() == 2 ? 0.842 : 0.63)));
  }
}
