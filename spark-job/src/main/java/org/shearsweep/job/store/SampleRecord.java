package org.shearsweep.job.store;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.PathPoint;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * What a run did to its sample, whatever the kind of test.
 *
 * @param start null if it is not known, like {@code end}
 * @param path the states in between, if any were asked for
 */
public record SampleRecord(
    @Nullable SampleState start, @Nullable SampleState end, List<PathPoint> path) {
  public static final SampleRecord NONE = new SampleRecord(null, null, List.of());

  void writeTo(TaggedFields out) {
    if (start != null) {
      out.put("start", RecordFields.write(start));
    }
    if (end != null) {
      out.put("end", RecordFields.write(end));
    }
    if (!path.isEmpty()) {
      out.put("path", RecordFields.writeList(path));
    }
  }

  static SampleRecord readFrom(TaggedFields in) {
    return new SampleRecord(
        state(in, "start"),
        state(in, "end"),
        RecordFields.readList(in.getFields("path"), PathPoint.class));
  }

  private static @Nullable SampleState state(TaggedFields in, String tag) {
    return in.has(tag) ? RecordFields.read(in.getFields(tag), SampleState.class) : null;
  }
}
