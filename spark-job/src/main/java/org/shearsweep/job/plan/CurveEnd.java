package org.shearsweep.job.plan;

import java.util.DoubleSummaryStatistics;
import org.shearsweep.job.sweep.NumberFormat;

/** Why {@code gamma0: auto} ended a curve before the packing had yielded. */
enum CurveEnd {
  SECOND_PLATEAU("on the second plateau, since G' has stopped falling" + CurveEnd.HOW_TO_GO_ON),
  PAST_THE_PEAK(
      "past the peak of G'', since runs near the yield cost far more" + CurveEnd.HOW_TO_GO_ON),
  FRICTIONLESS_LATTICE(
      "since a lattice without friction costs far more beyond, and may never flow"
          + CurveEnd.HOW_TO_GO_ON),
  LARGEST_AMPLITUDE("the largest amplitude that it tries, with no yield found"),
  RUN_FAILED("since runs failed; the failures table says why"),
  NOT_JAMMED("since the packing is not jammed");

  private static final String HOW_TO_GO_ON = "; to go further, add amplitudes: gamma0: [auto, 0.1]";

  private final String reason;

  CurveEnd(String reason) {
    this.reason = reason;
  }

  /** A line for all the curves that ended so, given the largest amplitude of each. */
  String message(DoubleSummaryStatistics amplitudes) {
    return "gamma0 auto ends %s at %s%s, %s"
        .formatted(
            NumberFormat.count(amplitudes.getCount(), "curve"),
            NumberFormat.rounded(amplitudes.getMin(), 2),
            amplitudes.getMax() > amplitudes.getMin()
                ? " to " + NumberFormat.rounded(amplitudes.getMax(), 2)
                : "",
            reason);
  }
}
