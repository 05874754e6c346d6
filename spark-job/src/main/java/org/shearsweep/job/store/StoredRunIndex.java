package org.shearsweep.job.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/** Which runs a directory holds. A run may be in several files; only its best record counts. */
public final class StoredRunIndex {
  private record Entry(StoredRun.Head head, String file) {}

  private final Map<Long, Entry> best = new HashMap<>();
  private final Map<String, List<Long>> supersededIn = new TreeMap<>();
  private final Map<Long, Run> byLinearId = new TreeMap<>();

  public void add(RunFiles.Contents contents) {
    supersededIn.put(contents.file(), new ArrayList<>());
    for (Run sheared : contents.sheared()) {
      byLinearId.merge(
          new PackingSpec(sheared).linearId(), sheared, BinaryOperator.minBy(Run::compareTo));
    }
    for (StoredRun.Head head : contents.heads()) {
      Entry entry = new Entry(head, contents.file());
      Entry held = best.putIfAbsent(head.id(), entry);
      if (held != null) {
        boolean better =
            head.finished() == held.head().finished()
                ? head.output().covers(held.head().output())
                : head.finished();
        best.put(head.id(), better ? entry : held);
        requireNonNull(supersededIn.get((better ? held : entry).file())).add(head.id());
      }
    }
  }

  public boolean knows(String file) {
    return supersededIn.containsKey(file);
  }

  /** The output that is stored for the run, if it has finished. */
  public Optional<Output> outputOf(long id) {
    return Optional.ofNullable(best.get(id))
        .map(Entry::head)
        .filter(StoredRun.Head::finished)
        .map(StoredRun.Head::output);
  }

  public boolean hasFailed(long id) {
    return best.containsKey(id) && outputOf(id).isEmpty();
  }

  public Stream<StoredRun.Head> heads() {
    return best.values().stream().map(Entry::head);
  }

  /** A run for each packing, and each stiffness, that a finished run has sheared. */
  public List<Run> packings() {
    return List.copyOf(byLinearId.values());
  }

  /** What to read so as to meet each run once. */
  public List<RunFiles.Selection> selections() {
    return supersededIn.keySet().stream().map(this::selection).toList();
  }

  /** What to read so as to meet these runs, if they are stored, among others. */
  public List<RunFiles.Selection> selections(long[] ids) {
    return Arrays.stream(ids)
        .boxed()
        .flatMap(id -> Stream.ofNullable(best.get(id)))
        .map(Entry::file)
        .distinct()
        .map(this::selection)
        .toList();
  }

  private RunFiles.Selection selection(String file) {
    return new RunFiles.Selection(
        file,
        requireNonNull(supersededIn.get(file)).stream().mapToLong(id -> id).sorted().toArray());
  }
}
