package org.shearsweep.job.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/**
 * The stored runs. Those that a task finishes between two checkpoints share a file.
 *
 * <p>Its name has the id of the task's first run, so that a second attempt finds it; then a hash of
 * what it holds; and then, if it has packings and an index, the number of its runs. Without that
 * number, only the run that it is named after can have a packing.
 */
public final class RunFiles {
  private static final String DIRECTORY = "_store/runs/";
  private static final String DAMAGED = "_store/damaged/";
  private static final int MOST_FOUND = 4;
  private static final Pattern NAME = Pattern.compile("[0-9a-f]{16}-[0-9a-f]{16}(-\\d+)?");
  private static final int ID_DIGITS = 16;

  /**
   * What one file holds.
   *
   * @param sheared a finished run for each packing and stiffness in it
   */
  public record Contents(String file, StoredRun.Head[] heads, Run[] sheared, boolean damaged) {}

  /** A file, less the runs of which a better record stands elsewhere. */
  public record Selection(String file, long[] superseded) {}

  private final Storage storage;

  RunFiles(Storage storage) {
    this.storage = storage;
  }

  /** Sixteen directories, since HDFS allows a million entries in one. */
  private static String path(String file) {
    return DIRECTORY + file.charAt(0) + "/" + file;
  }

  /** Stores runs of the task whose first run is {@code task}. */
  public void put(long task, List<StoredRun> runs) {
    List<TaggedFields> headFields =
        runs.stream().map(run -> RecordFields.write(run.head())).toList();
    byte[] heads = new TaggedFields().put("heads", headFields).toBytes();
    boolean packed = runs.stream().anyMatch(run -> run.packing().length > 0);
    Map<Long, byte[]> entries = new LinkedHashMap<>();
    runs.forEach(run -> entries.put(run.head().id(), run.encode()));
    storage.write(
        path(Hash.text(task) + "-" + Hash.text(Hash.of(heads)) + (packed ? "-" + runs.size() : "")),
        EntryFile.seal(entries));
  }

  /** What tasks that began with this run have stored. */
  public Set<StoredRun.Head> storedBy(long task) {
    String prefix = Hash.text(task);
    return files(prefix.substring(0, 1))
        .filter(file -> file.startsWith(prefix))
        .flatMap(this::read)
        .map(StoredRun::head)
        .collect(Collectors.toSet());
  }

  public List<String> files() {
    return storage.list(DIRECTORY).stream().flatMap(this::files).toList();
  }

  private Stream<String> files(String shard) {
    return storage.list(DIRECTORY + shard).stream().filter(NAME.asMatchPredicate());
  }

  /** Up to a few of the runs that have a packing and whose id starts so, each once. */
  public List<StoredRun> find(String idPrefix) {
    int most = idPrefix.length() == ID_DIGITS ? 1 : MOST_FOUND;
    Map<Long, StoredRun> found = new TreeMap<>();
    for (Iterator<String> files = files().iterator(); files.hasNext() && found.size() < most; ) {
      String file = files.next();
      Optional<EntryFile> matches =
          file.length() > 2 * ID_DIGITS + 1
              ? EntryFile.pick(storage, path(file), id -> Hash.text(id).startsWith(idPrefix), most)
                  .map(picked -> picked.damaged() ? open(file) : picked)
              : file.startsWith(idPrefix) ? Optional.of(open(file)) : Optional.empty();
      matches.stream()
          .flatMap(envelope -> envelope.entries().stream())
          .map(StoredRun::decode)
          .filter(
              run -> run.packing().length > 0 && Hash.text(run.head().id()).startsWith(idPrefix))
          .limit(most)
          .forEach(run -> found.put(run.head().id(), run));
    }
    return List.copyOf(found.values());
  }

  private EntryFile open(String file) {
    return EntryFile.open(storage, path(file)).orElse(new EntryFile(List.of(), false));
  }

  /** Checks every byte of the file. */
  public Contents contents(String file) {
    EntryFile envelope = open(file);
    List<StoredRun.Head> heads = new ArrayList<>();
    Map<Long, Run> sheared = new TreeMap<>();
    for (byte[] entry : envelope.entries()) {
      StoredRun stored = StoredValues.decodeRun(entry, false);
      Run run = stored.run();
      heads.add(stored.head());
      if (stored.head().finished() && run.system().isManyBody()) {
        sheared.merge(new PackingSpec(run).linearId(), run, BinaryOperator.minBy(Run::compareTo));
      }
    }
    return new Contents(
        file,
        heads.toArray(StoredRun.Head[]::new),
        sheared.values().toArray(Run[]::new),
        envelope.damaged());
  }

  /** The runs in it that are whole. */
  public Stream<StoredRun> read(String file) {
    return open(file).entries().stream().map(StoredRun::decode);
  }

  public Stream<StoredRun> read(Selection selection) {
    return read(selection.file())
        .filter(run -> Arrays.binarySearch(selection.superseded(), run.head().id()) < 0);
  }

  /** Keeps the whole runs of a damaged file, and moves the file out of the way. */
  public void salvage(String file) {
    List<StoredRun> whole = read(file).toList();
    storage.publish(path(file), DAMAGED + file);
    if (!whole.isEmpty()) {
      put(HexFormat.fromHexDigitsToLong(file, 0, ID_DIGITS), whole);
    }
  }

  public String show(String file) {
    return storage.show(path(file));
  }
}
