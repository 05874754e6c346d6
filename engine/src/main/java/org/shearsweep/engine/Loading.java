package org.shearsweep.engine;

import java.util.List;

/**
 * A kind of test: what a run does to a packing's box. One number, the <em>driven strain</em>,
 * starts at 0 and goes along the {@link #legs}, and the box follows it as {@link #control} says.
 *
 * <p>A run gives a path and a final packing. A {@link Shear} has a {@link Response} too, and any
 * other an {@link Ending}. A {@link Shear} or a {@link Monotonic} test may be stepped in time; the
 * others go from one force balance to the next.
 */
public sealed interface Loading
    permits Consolidation, CustomLoading, Monotonic, RecordedHistory, Shear {
  ContactLaw law();

  /** Which strains of the box are driven, which are fixed, and which hold a stress. */
  BoxControl control(SampleState atRest);

  /** Where the driven strain goes, in order. There must be at least one. */
  List<Leg> legs(SampleState atRest);

  /** The most times that the legs are gone through. */
  default int cycles() {
    return 1;
  }

  /** The run finishes early if the driven strain reaches this size. That is a result. */
  default double failureStrain() {
    return Double.POSITIVE_INFINITY;
  }

  /** If positive, the run ends as {@link Outcome.Failed} once its axial strain passes this. */
  default double axialLimit() {
    return 0;
  }

  /** The largest stress to which it loads the sample, if that may be far above the one at rest. */
  default double highestStress(SampleState atRest) {
    return 0;
  }

  /** When a record that it follows reaches the end of a leg; NaN if there is no such time. */
  default double timeAtEndOf(int leg) {
    return Double.NaN;
  }

  /**
   * The most states to keep in {@link ShearResult#path}: 0 for none, and {@link Integer#MAX_VALUE}
   * for all. Nothing else in the result depends on it.
   */
  int pathSamples();

  /**
   * A hash of all that shapes the run but the law, by which a checkpoint of other work is refused.
   * It must be the same in every JVM, so use an enum's ordinal and not its hash code.
   */
  int fingerprint();
}
