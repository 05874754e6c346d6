package org.shearsweep.job.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.shearsweep.engine.FinalState;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Plateau;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;
import org.shearsweep.job.sweep.Attachment;
import org.shearsweep.job.sweep.Grading;
import org.shearsweep.job.sweep.History;
import org.shearsweep.job.sweep.LoadRecord;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.SweepWarning;

/**
 * The bytes of each kind of stored value. They are written as {@link TaggedFields}, and read in any
 * format. A tag, once released, keeps its name and its meaning; so do the components of the records
 * that go through {@link RecordFields}.
 */
public final class StoredValues {
  private StoredValues() {}

  /** Each value tells its own format, so old and new ones can share a directory, or a file. */
  private static <T> T decode(
      byte[] bytes, Function<TaggedFields, T> tagged, Codec.Decoder<T> legacy) {
    return TaggedFields.isTagged(bytes)
        ? tagged.apply(TaggedFields.parse(bytes))
        : Codec.decode(bytes, legacy);
  }

  public static byte[] encode(Packing packing) {
    return RecordFields.write(packing).toBytes();
  }

  /** A packing, with the friction during compression that a search for its density found. */
  public static byte[] encode(Packing packing, double frictionFound) {
    return RecordFields.write(packing).put("frictionFound", frictionFound).toBytes();
  }

  /** A run's final packing. Only an export reads its final state, so that is decoded apart. */
  static byte[] encode(Packing packing, FinalState state) {
    return RecordFields.write(packing).put("finalState", RecordFields.write(state)).toBytes();
  }

  static Optional<FinalState> decodeFinalState(byte[] packing) {
    return Optional.of(packing)
        .filter(TaggedFields::isTagged)
        .map(TaggedFields::parse)
        .filter(in -> in.has("finalState"))
        .map(in -> RecordFields.read(in.getFields("finalState"), FinalState.class));
  }

  /** From the bytes of a packing; NaN if they have none. */
  public static double decodeFrictionFound(byte[] bytes) {
    return TaggedFields.isTagged(bytes)
        ? TaggedFields.parse(bytes).getDouble("frictionFound", Double.NaN)
        : Double.NaN;
  }

  public static Packing decodePacking(byte[] bytes) {
    return decode(bytes, in -> RecordFields.read(in, Packing.class), Codec::readPacking);
  }

  static byte[] encode(StoredRun stored) {
    TaggedFields out =
        new TaggedFields()
            .put("head", RecordFields.write(stored.head()))
            .put("run", write(stored.run()))
            .put("provenance", RecordFields.write(stored.provenance()))
            .put("reason", stored.reason())
            .put("packing", stored.packing());
    stored.sample().writeTo(out);
    Response response = stored.response();
    return (response == null ? out : out.put("response", RecordFields.write(response))).toBytes();
  }

  /** Without {@code withResults}, the response and the packing may be left out, which is faster. */
  static StoredRun decodeRun(byte[] bytes, boolean withResults) {
    return decode(bytes, in -> readStoredRun(in, withResults), LegacyFormats::readStoredRun);
  }

  private static StoredRun readStoredRun(TaggedFields in, boolean withResults) {
    Run run = readRun(in.getFields("run"));
    return new StoredRun(
        RecordFields.read(in.getFields("head"), StoredRun.Head.class),
        run,
        RecordFields.read(in.getFields("provenance"), StoredRun.Provenance.class),
        withResults && in.has("response")
            ? LegacyResults.corrected(
                run, RecordFields.read(in.getFields("response"), Response.class))
            : null,
        in.getString("reason", ""),
        withResults ? in.getBytes("packing") : new byte[0],
        withResults ? SampleRecord.readFrom(in) : SampleRecord.NONE);
  }

  /** Parameters are stored by key, so that one added later takes its default in older runs. */
  private static TaggedFields write(Run run) {
    TaggedFields parameters = new TaggedFields();
    Parameter.ALL.stream()
        .filter(p -> !Double.isNaN(run.get(p)))
        .forEach(p -> parameters.put(p.key(), run.get(p)));
    TaggedFields out = new TaggedFields().put("parameters", parameters);
    PackingSource source = run.source();
    if (source != null) {
      out.put("packingFile", RecordFields.write(source));
    }
    Grading grading = run.grading();
    if (grading != null) {
      out.put("sieveFile", grading.name()).put("sieve", RecordFields.write(grading.sieve()));
    }
    run.loadRecord().ifPresent(file -> out.put("historyFile", RecordFields.write(file)));
    History history = run.history();
    if (history.stages() > 0) {
      out.put("stagesBefore", history.stages()).put("history", history.id());
    }
    if (history.stresses() != History.Stresses.AS_PREPARED) {
      out.put("stresses", history.stresses().name());
    }
    Run last = history.last();
    return last == null ? out : out.put("stageBefore", write(last));
  }

  private static Run readRun(TaggedFields in) {
    TaggedFields parameters = in.getFields("parameters");
    Map<String, Double> values = new HashMap<>();
    parameters.tags().forEach(key -> values.put(key, parameters.getDouble(key, Double.NaN)));
    List<Attachment> files = new ArrayList<>();
    if (in.has("packingFile")) {
      files.add(RecordFields.read(in.getFields("packingFile"), PackingSource.class));
    }
    if (in.has("sieve")) {
      Sieve sieve = RecordFields.read(in.getFields("sieve"), Sieve.class);
      files.add(Grading.of(in.getString("sieveFile", ""), sieve));
    }
    if (in.has("historyFile")) {
      files.add(RecordFields.read(in.getFields("historyFile"), LoadRecord.class));
    }
    History history =
        new History(
            in.getInt("stagesBefore", 0),
            in.getLong("history", 0),
            History.Stresses.valueOf(in.getString("stresses", History.Stresses.AS_PREPARED.name())),
            in.has("stageBefore") ? readRun(in.getFields("stageBefore")) : null);
    return Run.ofKeys(values, history, files.toArray(Attachment[]::new));
  }

  public static byte[] encode(StoredLinear linear) {
    return new TaggedFields()
        .put("stuck", RecordFields.write(linear.stuck()))
        .put("free", RecordFields.write(linear.free()))
        .put("pressure", linear.pressure())
        .put("coordination", linear.coordination())
        .put("forces", linear.forces())
        .toBytes();
  }

  /** The bytes do not say which packing they are of, so a run of that packing must be given. */
  public static StoredLinear decodeLinear(byte[] bytes, Run packing) {
    return decode(
        bytes,
        in ->
            new StoredLinear(
                packing,
                RecordFields.read(in.getFields("stuck"), Plateau.class),
                RecordFields.read(in.getFields("free"), Plateau.class),
                in.getDouble("pressure", Double.NaN),
                in.getDouble("coordination", Double.NaN),
                in.getDoubles("forces"),
                PackingStatistics.UNKNOWN),
        in -> LegacyFormats.readLinear(in, packing));
  }

  /** For a warning about the input. Those about runs follow from the runs, and are not stored. */
  public static byte[] encode(SweepWarning warning) {
    TaggedFields out =
        new TaggedFields()
            .put("kind", warning.kind())
            .put("about", warning.about())
            .put("message", warning.message());
    String hash = warning.packingHash();
    return (hash == null ? out : out.put("packingHash", hash)).toBytes();
  }

  public static SweepWarning decodeWarning(byte[] bytes) {
    return decode(
        bytes,
        in ->
            new SweepWarning(
                in.getString("kind", ""),
                in.getString("about", ""),
                in.getString("message", ""),
                in.has("packingHash") ? in.getString("about", "") : null,
                in.has("packingHash") ? in.getString("packingHash", "") : null,
                null),
        LegacyFormats::readWarning);
  }
}
