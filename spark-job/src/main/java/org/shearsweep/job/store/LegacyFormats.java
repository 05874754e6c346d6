package org.shearsweep.job.store;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.Plateau;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.sweep.Attachment;
import org.shearsweep.job.sweep.Grading;
import org.shearsweep.job.sweep.History;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.SweepWarning;

/**
 * Reads the values of formats 1 to 4, whose fields have no tags and stand in a fixed order. Nothing
 * writes these any more, so what this class reads must never change.
 */
final class LegacyFormats {
  private LegacyFormats() {}

  static StoredRun readStoredRun(DataInput in) throws IOException {
    StoredRun.Head head =
        new StoredRun.Head(
            in.readLong(), in.readBoolean(), new Output(in.readInt(), in.readInt(), 0), true);
    return new StoredRun(
        head,
        readRun(in),
        new StoredRun.Provenance(in.readUTF(), in.readDouble(), in.readUTF()),
        head.finished() ? Codec.readResponse(in) : null,
        in.readUTF(),
        Codec.readBytes(in),
        SampleRecord.NONE);
  }

  private static Run readRun(DataInput in) throws IOException {
    Map<String, Double> values = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.put(in.readUTF(), in.readDouble());
    }
    List<Attachment> files = new ArrayList<>();
    if (in.readBoolean()) {
      files.add(new PackingSource(in.readUTF(), in.readLong(), in.readInt(), in.readBoolean()));
    }
    if (values.getOrDefault("sizes", Double.NaN) == Parameter.SIEVED) {
      files.add(Grading.of(in.readUTF(), new Sieve(Codec.readDoubles(in), Codec.readDoubles(in))));
    }
    return Run.ofKeys(values, History.NONE, files.toArray(Attachment[]::new));
  }

  static StoredLinear readLinear(DataInput in, Run packing) throws IOException {
    return new StoredLinear(
        packing,
        new Plateau(in.readDouble(), in.readUTF()),
        new Plateau(in.readDouble(), in.readUTF()),
        in.readDouble(),
        in.readDouble(),
        Codec.readDoubles(in),
        PackingStatistics.UNKNOWN);
  }

  static SweepWarning readWarning(DataInput in) throws IOException {
    String kind = in.readUTF();
    String about = in.readUTF();
    String message = in.readUTF();
    String hash = in.readUTF();
    return new SweepWarning(
        kind, about, message, hash.isEmpty() ? null : about, hash.isEmpty() ? null : hash, null);
  }
}
