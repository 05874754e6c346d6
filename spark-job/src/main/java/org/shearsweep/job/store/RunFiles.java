package org.shearsweep.job.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/**
 * The stored runs. Those that a task finishes between two checkpoints share a file.
 *
 * <p>A file is named TASK-HASH or TASK-HASH-COUNT. TASK is the id of the task's first run, by which
 * a second attempt at the task finds the file. HASH tells the task's files apart. COUNT, the number
 * of runs, marks a file that has final packings and an index. In a file without it, only the run
 * TASK can have a packing.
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
   * @param sheared one finished run for each linear response that the file's runs need
   */
  public record Contents(String file, StoredRun.Head[] heads, Run[] sheared, boolean damaged) {}

  /** A file to read, and the sorted ids of the runs to skip, since another file supersedes them. */
  public record Selection(String file, long[] superseded) {}

  private final Storage storage;

  RunFiles(Storage storage) {
    this.storage = storage;
  }

  /** The files are spread over sixteen directories, since HDFS allows a million entries in one. */
  private static String path(String file) {
    return DIRECTORY + file.charAt(0) + "/" + file;
  }

  /** Stores runs of the task whose first run is {@code task}. */
  public void put(long task, List<StoredRun> runs) {
    List<TaggedFields> headFields =
        runs.stream().map(run -> RecordFields.write(run.head())).toList();
    byte[] heads = new TaggedFields().put("heads", headFields).toBytes();
    boolean hasPackings = runs.stream().anyMatch(run -> run.packing().length > 0);
    Map<Long, byte[]> entries = new LinkedHashMap<>();
    runs.forEach(run -> entries.put(run.head().id(), run.encode()));
    storage.write(
        path(
            Hash.text(task)
                + "-"
                + Hash.text(Hash.of(heads))
                + (hasPackings ? "-" + runs.size() : "")),
        EntryFile.encode(entries));
  }

  /**
   * The runs stored by any attempt at the task whose first run is {@code task}, and their files.
   */
  public Map<StoredRun.Head, String> storedBy(long task) {
    String prefix = Hash.text(task);
    Map<StoredRun.Head, String> stored = new HashMap<>();
    files(prefix.substring(0, 1))
        .filter(file -> file.startsWith(prefix))
        .forEach(file -> read(file).forEach(run -> stored.put(run.head(), file)));
    return stored;
  }

  public List<String> files() {
    return storage.list(DIRECTORY).stream().flatMap(this::files).toList();
  }

  private Stream<String> files(String shard) {
    return storage.list(DIRECTORY + shard).stream().filter(NAME.asMatchPredicate());
  }

  /** A parent of later stages, which has finished or failed, from the file that holds it. */
  public StoredRun get(long id, @Nullable String file) {
    return Stream.ofNullable(file)
        .flatMap(name -> EntryFile.lookUp(storage, path(name), key -> key == id, 1).stream())
        .flatMap(found -> found.entries().values().stream())
        .map(StoredRun::decode)
        .filter(run -> !run.head().beforeFormat5())
        .findFirst()
        .orElseThrow(
            () ->
                new StorageException(
                    "the stored run "
                        + Hash.text(id)
                        + ", from which a stage starts, is damaged or has gone; run the sweep again"));
  }

  /** Up to four different runs that have a final packing and whose ids have this prefix. */
  public List<StoredRun> find(String idPrefix) {
    int most = idPrefix.length() == ID_DIGITS ? 1 : MOST_FOUND;
    Map<Long, StoredRun> found = new TreeMap<>();
    for (Iterator<String> files = files().iterator(); files.hasNext() && found.size() < most; ) {

      candidates(files.next(), idPrefix, most).stream()
          .map(StoredRun::decode)
          .filter(
              run -> run.packing().length > 0 && Hash.text(run.head().id()).startsWith(idPrefix))
          .limit(most)
          .forEach(run -> found.put(run.head().id(), run));
    }
    return List.copyOf(found.values());
  }

  /** The same among all runs, without their results. It is slow, since it reads every file. */
  public List<StoredRun> findWithoutPacking(String idPrefix) {
    Map<Long, StoredRun> found = new TreeMap<>();
    files().stream()
        .flatMap(file -> open(file).entries().stream())
        .map(entry -> StoredValues.decodeRun(entry, false))
        .filter(run -> Hash.text(run.head().id()).startsWith(idPrefix))
        .forEach(run -> found.merge(run.head().id(), run, (a, b) -> a.head().finished() ? a : b));
    return found.values().stream().limit(MOST_FOUND).toList();
  }

  /** Entries of the file that may have a packing and such an id, read by its index if possible. */
  private Collection<byte[]> candidates(String file, String idPrefix, int most) {
    boolean hasRunCount = file.length() > 2 * ID_DIGITS + 1;
    if (!hasRunCount) {
      return file.startsWith(idPrefix) ? open(file).entries() : List.of();
    }
    return EntryFile.lookUp(storage, path(file), id -> Hash.text(id).startsWith(idPrefix), most)
        .map(found -> found.damaged() ? open(file).entries() : found.entries().values())
        .orElse(List.of());
  }

  private EntryFile open(String file) {
    return EntryFile.open(storage, path(file)).orElse(new EntryFile(List.of(), false));
  }

  /** Lists the runs in a file, and verifies all its checksums. */
  public Contents contents(String file) {
    EntryFile storedFile = open(file);
    List<StoredRun.Head> heads = new ArrayList<>();
    Map<Long, Run> sheared = new TreeMap<>();
    for (byte[] entry : storedFile.entries()) {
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
        storedFile.damaged());
  }

  /** The intact runs in a file. */
  public Stream<StoredRun> read(String file) {
    return open(file).entries().stream().map(StoredRun::decode);
  }

  public Stream<StoredRun> read(Selection selection) {
    return read(selection.file())
        .filter(run -> Arrays.binarySearch(selection.superseded(), run.head().id()) < 0);
  }

  /** Moves a damaged file to {@code _store/damaged}, and stores its intact runs in a new file. */
  public void keepIntactRuns(String file) {
    List<StoredRun> intact = read(file).toList();
    storage.publish(path(file), DAMAGED + file);
    if (!intact.isEmpty()) {
      put(HexFormat.fromHexDigitsToLong(file, 0, ID_DIGITS), intact);
    }
  }

  public String show(String file) {
    return storage.show(path(file));
  }
}
