package org.shearsweep.job.store;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Run;

/**
 * The stored runs. A many-body run has a file to itself; quick runs share one.
 *
 * <p>A file's name follows from the runs in it, so a task that is repeated only writes the same
 * file again.
 */
public final class RunFiles {
  private static final String DIRECTORY = "_store/runs/";
  private static final String DAMAGED = "_store/damaged/";
  private static final int MOST_FOUND = 4;
  private static final Pattern NAME = Pattern.compile("[0-9a-f]{16}-[0-9a-f]{16}");

  /**
   * What one file holds.
   *
   * @param sheared its run, if that is a finished many-body one
   */
  public record Contents(
      String file, StoredRun.Head[] heads, @Nullable Run sheared, boolean damaged) {}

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

  private static String fileFor(List<StoredRun.Head> heads) {
    return Hash.text(heads.get(0).id())
        + "-"
        + Hash.text(
            Hash.of(
                Codec.encode(
                    heads, (out, all) -> Codec.writeList(out, all, (o, head) -> head.write(o)))));
  }

  public void put(List<StoredRun> runs) {
    storage.write(
        path(fileFor(runs.stream().map(StoredRun::head).toList())),
        Envelope.seal(runs.stream().map(StoredRun::encode).toList()));
  }

  /** Whether this many-body run has been finished, with just this output. */
  public boolean has(Run run) {
    return storage.exists(
        path(fileFor(List.of(new StoredRun.Head(run.id(), true, Output.of(run))))));
  }

  /** The files whose first run's id starts so. */
  public List<String> files(String idPrefix) {
    return storage.list(DIRECTORY).stream()
        .filter(shard -> idPrefix.isEmpty() || idPrefix.startsWith(shard))
        .flatMap(shard -> storage.list(DIRECTORY + shard).stream())
        .filter(file -> NAME.matcher(file).matches() && file.startsWith(idPrefix))
        .toList();
  }

  /** Up to a few of the runs that have a packing and whose id starts so, each once. */
  public List<StoredRun> find(String idPrefix) {
    Map<Long, StoredRun> found = new TreeMap<>();
    for (Iterator<String> candidates = files(idPrefix).iterator();
        candidates.hasNext() && found.size() < MOST_FOUND; ) {
      read(candidates.next())
          .filter(run -> run.packing().length > 0)
          .forEach(run -> found.put(run.head().id(), run));
    }
    return List.copyOf(found.values());
  }

  private Envelope open(String file) {
    return Envelope.open(storage, path(file)).orElse(new Envelope(List.of(), false));
  }

  /** Checks every byte of the file. */
  public Contents contents(String file) {
    Envelope envelope = open(file);
    return new Contents(
        file,
        envelope.entries().stream()
            .map(entry -> Codec.decode(entry, StoredRun.Head::read))
            .toArray(StoredRun.Head[]::new),
        envelope.entries().stream()
            .limit(1)
            .map(StoredRun::decode)
            .filter(first -> first.head().finished() && first.run().system().isManyBody())
            .map(StoredRun::run)
            .findAny()
            .orElse(null),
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
      put(whole);
    }
  }

  public String show(String file) {
    return storage.show(path(file));
  }
}
