package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.MeasuredSand;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/**
 * How far a sample of ours may be compared with those of {@link MeasuredSand}.
 *
 * @param run a row of a test on it
 * @param pressure as that test began
 */
record SandComparison(Row run, double pressure) {
  /** Whose tests they are, and at which pressure. */
  static final String SOURCE =
      "%s at %s kPa (%s)"
          .formatted(
              MeasuredSand.NAME,
              NumberFormat.exact(MeasuredSand.PRESSURE / 1e3),
              MeasuredSand.CREDIT);

  static final String ADVICE = "Compare at equal relative density Dr, not at equal void ratio.";

  /** Within this factor of theirs, a pressure counts as the same. */
  private static final double SAME_PRESSURE = 1.25;

  /** Beyond this factor, their points would mislead. It lets in 50 and 200 kPa, however rounded. */
  private static final double SIMILAR_PRESSURE = 2.05;

  /** Half the widest gap between the densities of their drained tests. */
  private static final double SIMILAR_DENSITY = 0.15;

  /** Such as "63%". */
  static String percent(double relativeDensity) {
    return Math.round(100 * relativeDensity) + "%";
  }

  /** The name in a legend of their tests at a density. */
  static String nameOf(double relativeDensity) {
    return "measured, Dr = " + percent(relativeDensity);
  }

  /** Such as "1.56 (63%)". */
  static String cell(double value, double relativeDensity) {
    return NumberFormat.rounded(value, 3) + " (" + percent(relativeDensity) + ")";
  }

  /** Whether their points are worth drawing beside it. */
  boolean isSimilar() {
    return Default.isInPascals(run::number)
        && Default.is3d(run::number)
        && isPressureWithin(SIMILAR_PRESSURE);
  }

  private boolean isPressureWithin(double factor) {
    return Math.abs(Math.log(pressure / MeasuredSand.PRESSURE)) <= Math.log(factor);
  }

  /** What it has and theirs had not, such as "earlier stages". */
  List<String> differences() {
    List<String> differences = new ArrayList<>();
    if (!isPressureWithin(SAME_PRESSURE)) {
      differences.add("another pressure");
    }
    if (RunTraits.followsAStage(run)) {
      differences.add("earlier stages");
    }
    if (Math.abs(run.number(Parameter.K0) - 1) > 0) {
      differences.add("unequal stresses at rest");
    }
    if (Math.abs(run.number(Parameter.STATIC_SHEAR)) > 0) {
      differences.add("a static shear");
    }
    if (run.number(Parameter.OMEGA) != 0) {
      differences.add("a finite rate");
    }
    return differences;
  }

  /** Their test of the nearest density, if that is near, and nothing else sets the two apart. */
  <T> Optional<T> counterpart(List<T> tests, ToDoubleFunction<T> relativeDensity) {
    ToDoubleFunction<T> distance =
        test ->
            Math.abs(relativeDensity.applyAsDouble(test) - run.number(Parameter.RELATIVE_DENSITY));
    return tests.stream()
        .min(Comparator.comparingDouble(distance))
        .filter(test -> distance.applyAsDouble(test) <= SIMILAR_DENSITY + 1e-9)
        .filter(test -> isSimilar() && differences().isEmpty());
  }
}
