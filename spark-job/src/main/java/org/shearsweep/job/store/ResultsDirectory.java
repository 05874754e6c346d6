package org.shearsweep.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.Hash;

/**
 * The layout of a results directory. All under {@code _store} is the record; the rest derives from
 * it.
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

  /** A directory that a run has written. */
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
   * A directory to write to, made if need be.
   *
   * @param tables the names that a run will write besides its own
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
            storage.show("")
                + " is not a results directory, and its "
                + String.join(", ", inTheWay)
                + " would be overwritten; give --out another directory");
      }
    }
    storage.write(
        FORMAT, ("shearsweep results, format " + EntryFile.FORMAT + "\n").getBytes(UTF_8));
    return new ResultsDirectory(storage);
  }

  /** On an executor, a local path may be another machine's. */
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

  /** By the id of their recipe. */
  public BlobStore packings() {
    return new BlobStore(storage, STORE + "/packings");
  }

  /** Linear responses, by the linear id of their recipe. */
  public BlobStore linear() {
    return new BlobStore(storage, STORE + "/linear");
  }

  /** What was doubtful in the sweeps and the files that were run, by the id of the caution. */
  public BlobStore cautions() {
    return new BlobStore(storage, STORE + "/cautions");
  }

  /** By the id of their run or recipe. */
  public BlobStore checkpoints() {
    return new BlobStore(storage, STORE + "/checkpoints");
  }

  /** Notes the runs of the latest sweep, for {@code status}. */
  public void putRequest(long[] ids) {
    ByteBuffer bytes = ByteBuffer.allocate(ids.length * Long.BYTES);
    bytes.asLongBuffer().put(ids);
    storage.write(REQUEST, EntryFile.seal(Map.of(0L, bytes.array())));
  }

  public long[] request() {
    LongBuffer ids =
        ByteBuffer.wrap(
                EntryFile.open(storage, REQUEST)
                    .flatMap(file -> file.entries().stream().findFirst())
                    .orElse(new byte[0]))
            .asLongBuffer();
    return IntStream.range(0, ids.limit()).mapToLong(ids::get).toArray();
  }

  public void putFrames(long id, List<Frame> frames) {
    writeText(FRAMES + "/" + Hash.text(id) + ".contacts.dump", frames, LammpsWriter::writeContacts);
    writeText(framesOf(id), frames, LammpsWriter::writeDisks);
  }

  public boolean hasFrames(long id) {
    return storage.exists(framesOf(id));
  }

  private static String framesOf(long id) {
    return FRAMES + "/" + Hash.text(id) + ".dump";
  }

  private interface Format {
    void write(List<Frame> frames, Appendable out) throws IOException;
  }

  private void writeText(String name, List<Frame> frames, Format format) {
    storage.write(
        name,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          format.write(frames, text);
          text.flush();
        });
  }
}
