package org.shearsweep.engine.internal.shear;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * What every run records: its path, and how far it has got. It also says when the run has finished,
 * since a subclass may decide that from what it measures.
 */
class Recorder {
  final AppliedLoading loading;
  final PathRecorder path;

  /** The furthest that the legs have got through the cycle in progress, from 0 to 1. */
  double share;

  private int completedCycles;
  private boolean failed;

  Recorder(AppliedLoading loading) {
    this.loading = loading;
    path = new PathRecorder(loading);
  }

  int completedCycles() {
    return completedCycles;
  }

  boolean finished() {
    return failed || completedCycles >= loading.given.cycles();
  }

  /** The number of the cycle in progress, from 1, or that of the last once it has finished. */
  final int cycleNumber() {
    return completedCycles() + (finished() ? 0 : 1);
  }

  /** Where the run stands, for a message. */
  String when(double strain) {
    return String.format(Locale.ROOT, "at a strain of %.3g in cycle %d", strain, cycleNumber());
  }

  void startCycle() {
    share = 0;
  }

  /** Notes a balance on a leg, of whose amplitude the share {@code remaining} is left. */
  void addBalance(Lane at, double strain, Stress stress, int leg, double remaining) {
    share = Math.max(share, (leg + 1 - Math.max(0, remaining)) / loading.legs.size());
  }

  void endLeg(Lane at, int leg) {}

  /** Follows the last leg, or any leg that was cut short by the strain of failure. */
  void endCycle(Lane at, boolean cutShort) {
    completedCycles++;
    failed = cutShort;
  }

  ShearResult result(Packing packing, long evaluations, int unconverged) {
    return new ShearResult(
        Optional.empty(),
        packing,
        List.of(),
        Optional.empty(),
        path.thinned(),
        evaluations,
        unconverged);
  }

  TaggedFields save() {
    return new TaggedFields()
        .put("share", share)
        .put("completed", completedCycles)
        .put("failed", failed);
  }

  /**
   * Returns whether what was saved serves the output that is asked for now.
   *
   * @param ofBalances where the balances of the cycle in progress were saved, with their share
   */
  boolean restore(TaggedFields in, TaggedFields ofBalances) {
    share = ofBalances.getDouble("share", 0);
    completedCycles = in.getInt("completed", 0);
    failed = in.getBoolean("failed");
    return true;
  }
}
