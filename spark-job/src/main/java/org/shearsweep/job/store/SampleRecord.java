package org.shearsweep.job.store;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Ending;
import org.shearsweep.engine.PathPoint;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Strength;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * What a run did to its sample, whatever the kind of test.
 *
 * @param start null if it is not known, like {@code end}
 * @param path the states in between, if any were asked for
 * @param ending null unless it finished without a response
 * @param strength null unless it was monotonic
 */
public record SampleRecord(
    @Nullable SampleState start,
    @Nullable SampleState end,
    List<PathPoint> path,
    @Nullable Ending ending,
    @Nullable Strength strength) {
  public static final SampleRecord NONE = new SampleRecord(null, null);

  /** With nothing but its states. */
  public SampleRecord(@Nullable SampleState start, @Nullable SampleState end) {
    this(start, end, List.of(), null, null);
  }

  public SampleRecord withResultsOf(ShearResult result) {
    return new SampleRecord(
        start, end, result.path(), result.ending().orElse(null), result.strength().orElse(null));
  }

  void writeTo(TaggedFields out) {
    if (ending != null) {
      out.put("ending", RecordFields.write(ending));
    }
    if (strength != null) {
      out.put("strength", RecordFields.write(strength));
    }
    // As one list they take half the bytes, which counts in a sweep of many small runs.
    if (start != null && end != null) {
      out.put("states", RecordFields.writeList(List.of(start, end)));
    }
    if (!path.isEmpty()) {
      out.put("path", RecordFields.writeList(path));
    }
  }

  static SampleRecord readFrom(TaggedFields in) {
    List<SampleState> states = RecordFields.readList(in.getFields("states"), SampleState.class);
    return states.isEmpty()
        ? NONE
        : new SampleRecord(
            states.get(0),
            states.get(1),
            RecordFields.readList(in.getFields("path"), PathPoint.class),
            in.has("ending") ? RecordFields.read(in.getFields("ending"), Ending.class) : null,
            in.has("strength")
                ? RecordFields.read(in.getFields("strength"), Strength.class)
                : null);
  }
}
