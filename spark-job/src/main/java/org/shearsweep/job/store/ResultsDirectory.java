package org.shearsweep.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.Hash;

/**
 * The layout of a results directory. The primary data are under {@code _store}, and the tables and
 * the report are derived from them.
 */
public final class ResultsDirectory implements Serializable {
  private static final long serialVersionUID = 1;

  public static final String REPORT = "report.html";

  /** Sweep files and packings copied here for a driver on the cluster. */
  public static final String STAGED = "_store/staged/";

  private static final String STORE = "_store";
  private static final String FORMAT = STORE + "/format";
  private static final String REQUEST = STORE + "/request";
  private static final String FRAMES = "frames";
  private static final Pattern FORMAT_LINE =
      Pattern.compile("shearsweep results, format (\\d{1,9})\\s*");

  private final Storage storage;

  ResultsDirectory(Storage storage) {
    this.storage = storage;
  }

  /** Opens a directory that a run has written. */
  public static ResultsDirectory open(Storage storage) {
    if (storage.isFile("") || !storage.exists(STORE)) {
      throw new BadInputException(
          storage.show("")
              + (storage.exists("") ? " is not a results directory" : " does not exist")
              + "; give the --out of a 'shearsweep run'");
    }
    // If this file is damaged, the version in each stored file still guards that file.
    Matcher line = FORMAT_LINE.matcher(new String(storage.read(FORMAT).orElse(new byte[0]), UTF_8));
    if (line.matches()) {
      EntryFile.checkFormat(Integer.parseInt(line.group(1)), storage.show(""));
    }
    return new ResultsDirectory(storage);
  }

  /**
   * Opens a directory for writing, and creates it if it is missing.
   *
   * @param tables the tables that a run will write; a user's files of these names must not be lost
   */
  public static ResultsDirectory create(Storage storage, List<String> tables) {
    if (storage.isFile("")) {
      throw new BadInputException(storage.show("") + " is a file; give --out a directory");
    }
    if (storage.exists(STORE)) {
      open(storage);
    } else {
      List<String> inTheWay =
          storage.list("").stream()
              .filter(name -> tables.contains(name) || name.equals(REPORT) || name.equals(FRAMES))
              .toList();
      if (!inTheWay.isEmpty()) {
        throw new BadInputException(
            "%s is not a results directory, and its %s would be overwritten; give --out another directory"
                .formatted(storage.show(""), String.join(", ", inTheWay)));
      }
    }
    storage.write(
        FORMAT, ("shearsweep results, format " + EntryFile.FORMAT + "\n").getBytes(UTF_8));
    return new ResultsDirectory(storage);
  }

  /** Throws if an executor cannot see the directory, as when it is on the driver's own disk. */
  public void checkVisible() {
    if (!storage.exists(FORMAT)) {
      throw new StorageException(
          "an executor cannot see "
              + storage.show("")
              + "; give --out a shared directory, or an HDFS or S3 URI");
    }
  }

  public Storage storage() {
    return storage;
  }

  public RunFiles runs() {
    return new RunFiles(storage);
  }

  /** Prepared packings, by {@code PackingSpec.id()}, and users' packings, by their hash. */
  public BlobStore packings() {
    return new BlobStore(storage, STORE + "/packings");
  }

  /** Linear responses, by {@code PackingSpec.linearId()}. */
  public BlobStore linear() {
    return new BlobStore(storage, STORE + "/linear");
  }

  /** The warnings about sweep files and packing files, by {@code SweepWarning.id()}. */
  public BlobStore warnings() {
    return new BlobStore(storage, STORE + "/cautions");
  }

  /** Unfinished runs and compressions, by the id of the run or of its {@code PackingSpec}. */
  public BlobStore checkpoints() {
    return new BlobStore(storage, STORE + "/checkpoints");
  }

  /** Stores the latest sweep's runs for {@code status}: the stage of each, by its id. */
  public void putRequest(Map<Long, Integer> stages) {
    ByteBuffer ids = ByteBuffer.allocate(stages.size() * Long.BYTES);
    stages.keySet().forEach(ids::putLong);
    Map<Long, byte[]> entries = new TreeMap<>(Map.of(0L, ids.array()));
    if (stages.values().stream().anyMatch(stage -> stage > 1)) {
      ByteBuffer numbers = ByteBuffer.allocate(stages.size() * Integer.BYTES);
      stages.values().forEach(numbers::putInt);
      entries.put(1L, numbers.array());
    }
    storage.write(REQUEST, EntryFile.encode(entries));
  }

  /** What {@link #putRequest} stored, in its order; nothing if no sweep has begun. */
  public Map<Long, Integer> request() {
    Optional<EntryFile> file = EntryFile.open(storage, REQUEST);
    if (file.filter(EntryFile::damaged).isPresent()) {
      throw new StorageException(
          storage.show(REQUEST)
              + " is damaged, so what the latest sweep asked for is not known; run that sweep again, which loses nothing");
    }
    List<byte[]> entries = file.map(EntryFile::entries).orElse(List.of(new byte[0]));
    ByteBuffer ids = ByteBuffer.wrap(entries.get(0));
    ByteBuffer numbers = ByteBuffer.wrap(entries.size() > 1 ? entries.get(1) : new byte[0]);
    Map<Long, Integer> stages = new LinkedHashMap<>();
    while (ids.hasRemaining()) {
      stages.put(ids.getLong(), numbers.hasRemaining() ? numbers.getInt() : 1);
    }
    return stages;
  }

  public void putFrames(long id, List<Frame> frames) {
    writeText(contactsFile(id), frames, LammpsWriter::writeContacts);
    writeText(framesFile(id), frames, LammpsWriter::writeDisks);
    frameLengths().putBytes(id, lengthsOfFrames(id));
  }

  /** Reads the frames of a run that {@link #hasFrames}, in their order. */
  public void forEachFrame(long id, Consumer<StoredFrames.Snapshot> action) {
    StoredFrames.forEach(storage, framesFile(id), contactsFile(id), action);
  }

  /** Whether a run's frames are there and whole. Those of older releases have no stored lengths. */
  public boolean hasFrames(long id, Consumer<String> notices) {
    if (!storage.exists(framesFile(id)) || !storage.exists(contactsFile(id))) {
      return false;
    }
    boolean whole =
        frameLengths()
            .getBytes(id, notices)
            .map(written -> Arrays.equals(written, lengthsOfFrames(id)))
            .orElse(true);
    if (!whole) {
      notices.accept(
          storage.show(framesFile(id))
              + " or its contacts have been cut or changed, so that run is computed again");
    }
    return whole;
  }

  /** Dumps are for other programs, and can hold no checksum, so their lengths are stored apart. */
  private BlobStore frameLengths() {
    return new BlobStore(storage, STORE + "/frame-lengths");
  }

  private byte[] lengthsOfFrames(long id) {
    return ByteBuffer.allocate(2 * Long.BYTES)
        .putLong(storage.length(framesFile(id)))
        .putLong(storage.length(contactsFile(id)))
        .array();
  }

  private static String framesFile(long id) {
    return FRAMES + "/" + Hash.text(id) + ".dump";
  }

  private static String contactsFile(long id) {
    return FRAMES + "/" + Hash.text(id) + ".contacts.dump";
  }

  private interface DumpWriter {
    void write(List<Frame> frames, Appendable out) throws IOException;
  }

  private void writeText(String name, List<Frame> frames, DumpWriter writer) {
    storage.write(
        name,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          writer.write(frames, text);
          text.flush();
        });
  }
}
