package org.shearsweep.job.tables;

import java.util.Comparator;
import org.shearsweep.engine.Strength;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** The strength that a monotonic run has found, and where in its {@link RunFamily} that run is. */
public record StrengthPoint(double mu, double prepareMu, double seed, Strength strength) {
  static final Comparator<StrengthPoint> ORDER =
      Comparator.comparingDouble(StrengthPoint::mu)
          .thenComparingDouble(StrengthPoint::prepareMu)
          .thenComparingDouble(StrengthPoint::seed);

  static StrengthPoint of(Run run, Strength strength) {
    return new StrengthPoint(
        run.get(Parameter.MU), run.get(Parameter.PREPARE_MU), run.get(Parameter.SEED), strength);
  }
}
