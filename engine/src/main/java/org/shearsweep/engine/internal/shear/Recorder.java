package org.shearsweep.engine.internal.shear;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Consolidation;
import org.shearsweep.engine.Ending;
import org.shearsweep.engine.Failure;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.PathPoint;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Strength;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;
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

  Failure failure = Failure.NONE;
  private double largestStrain;
  private double largestRu = Double.NaN;

  /** Set only just before the result is taken, so it is not saved. */
  private @Nullable PathPoint end;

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
    return loading.given instanceof Consolidation
        ? String.format(Locale.ROOT, "%.0f%% of the way through the consolidation", 100 * share)
        : String.format(Locale.ROOT, "at a strain of %.3g", strain)
            + (loading.given.cycles() > 1 ? " in cycle " + cycleNumber() : "");
  }

  void startCycle() {
    share = 0;
  }

  /** Notes a balance on a leg, of whose amplitude the share {@code remaining} is left. */
  void addBalance(Lane at, double strain, Stress stress, int leg, double remaining) {
    share = Math.max(share, (leg + 1 - Math.max(0, remaining)) / loading.legs.size());
    double ru = loading.ru(stress);
    largestRu = Double.isNaN(largestRu) ? ru : Math.max(largestRu, ru);
    failure = loading.hasLiquefied(stress) ? Failure.LIQUEFIED : failure;
    largestStrain = Math.max(largestStrain, Math.abs(strain));
  }

  /** {@code arrived} is false if the strain of failure cut it short. */
  void endLeg(Lane at, int leg, boolean arrived) {
    if (arrived) {
      path.setLastTime(loading.given.timeAtEndOf(leg));
    }
  }

  /** Follows the last leg, or any leg that was cut short by the strain of failure. */
  void endCycle(Lane at, boolean cutShort) {
    completedCycles++;
    failed = cutShort;
    failure = cutShort && failure == Failure.NONE ? Failure.STRAIN : failure;
  }

  final void noteEnd(Lane at, double gamma, Stress stress) {
    end = path.point(at, cycleNumber(), gamma, stress, Double.NaN);
  }

  Optional<Strength> strength() {
    return Optional.empty();
  }

  ShearResult result(Packing packing, long evaluations, int unconverged) {
    PathPoint last = requireNonNull(end);
    // A consolidation to stresses drives only a measure of its progress, so use the box's strains.
    Ending ending =
        new Ending(
            last.gamma(),
            last.axialStrain(),
            last.stress().compaction(),
            last.ru(),
            loading.given instanceof Consolidation
                ? Math.max(Math.abs(last.gamma()), Math.abs(last.axialStrain()))
                : largestStrain,
            largestRu,
            failure,
            failed ? share : 1,
            evaluations,
            unconverged);
    // Otherwise the tilt would add up over the stages that follow.
    boolean tilted = Math.abs(packing.box().tilt()) > packing.box().lx() / 2;
    return new ShearResult(
        Optional.empty(),
        tilted ? Snapshots.reduced(packing) : packing,
        List.of(),
        Optional.empty(),
        path.thinned(),
        evaluations,
        unconverged,
        Optional.of(ending),
        strength());
  }

  TaggedFields save() {
    return new TaggedFields()
        .put("share", share)
        .put("completed", completedCycles)
        .put("failed", failed)
        .put("failure", failure.name())
        .put("largestStrain", largestStrain)
        .put("largestRu", largestRu);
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
    failure = Failure.valueOf(in.getString("failure", Failure.NONE.name()));
    largestStrain = in.getDouble("largestStrain", 0);
    largestRu = in.getDouble("largestRu", Double.NaN);
    return true;
  }
}
