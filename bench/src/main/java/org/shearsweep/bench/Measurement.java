package org.shearsweep.bench;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * What {@link Build#measure} can measure. Each uses only the public API, so it runs on any release
 * that has its test.
 */
public enum Measurement {
  SLOW,
  SETTLED,
  FLOWING,
  SPHERES,
  TRIAXIAL,
  SAND_ALONE,
  STEP,
  ALONE,
  HEAP;

  private double[] take() {
    return switch (this) {
      case SLOW -> new double[] {SlowCases.quasistaticCycle()};
      case SETTLED -> new double[] {SlowCases.settledCycle()};
      case FLOWING -> new double[] {SlowCases.flowingCycle()};
      // The first curve pays for the JIT, as a user's would.
      case SPHERES -> new double[] {SphereCases.curve(), SphereCases.curve()};
      case TRIAXIAL -> MonotonicCases.triaxialSeconds();
      case SAND_ALONE -> new double[] {SphereCases.sandEvaluation()};
      case STEP -> new double[] {SlowCases.timeStep()};
      case ALONE -> new double[] {EngineCases.oneRunAlone()};
      case HEAP -> new double[] {SlowCases.largeHeapBytes(), SphereCases.largeHeapBytes()};
    };
  }

  /** Prints the figures of the measurement named, as its last line. */
  public static void main(String[] args) {
    System.out.println(
        Arrays.stream(valueOf(args[0]).take())
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" ")));
  }
}
