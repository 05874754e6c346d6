package org.shearsweep.job.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.shearsweep.job.plan.RunRequest;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/**
 * Which runs a directory holds, and in which files. Retried tasks may store a run several times.
 * Then a finished record supersedes a failed one, and one with more output supersedes one with
 * less.
 */
public final class StoredRunIndex {
  private record Entry(StoredRun.Head head, String file) {}

  private final Map<Long, Entry> best = new HashMap<>();
  private final Map<String, List<Long>> supersededIn = new TreeMap<>();
  private final Map<Long, Run> byLinearId = new TreeMap<>();

  /**
   * Adds the files that are not indexed yet, and salvages the whole runs of any that are damaged.
   *
   * @param read gives the contents of the named files, which a cluster reads in parallel
   */
  public void update(
      RunFiles files,
      Function<List<String>, List<RunFiles.Contents>> read,
      Consumer<String> notices) {
    List<String> unseen = files.files().stream().filter(f -> !supersededIn.containsKey(f)).toList();
    boolean salvaged = false;
    for (RunFiles.Contents contents : read.apply(unseen)) {
      if (contents.damaged()) {
        notices.accept(
            files.show(contents.file())
                + " is damaged; the runs lost from it are computed again when a sweep asks for them");
        files.keepIntactRuns(contents.file());
        salvaged = true;
      } else {
        add(contents);
      }
    }
    if (salvaged) {
      update(files, read, notices);
    }
  }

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
        boolean better = supersedes(head, held.head());
        best.put(head.id(), better ? entry : held);
        requireNonNull(supersededIn.get((better ? held : entry).file())).add(head.id());
      }
    }
  }

  private static boolean supersedes(StoredRun.Head head, StoredRun.Head held) {
    if (head.finished() != held.finished()) {
      return head.finished();
    }
    return head.output().equals(held.output())
        ? held.beforeFormat5() || !head.beforeFormat5()
        : head.output().covers(held.output());
  }

  /**
   * Removes the requests that stored runs satisfy. A run that must be repeated for more output is
   * also asked for the output that it had, since its new record will replace the old.
   *
   * @param requests each after its parent
   */
  public void removeStored(Map<Long, RunRequest> requests, LongPredicate hasFrames) {
    Set<Long> parents = new HashSet<>();
    List<Long> ids = new ArrayList<>(requests.keySet());
    Collections.reverse(ids);
    for (long id : ids) {
      RunRequest request = requireNonNull(requests.get(id));
      Output asked = request.output();
      Optional<Output> stored = outputOf(id);
      boolean lacksResults =
          request.hasResults()
              && !(stored.filter(had -> had.covers(asked)).isPresent()
                  && (asked.frames() == 0 || hasFrames.test(id)));
      if (lacksResults || (parents.contains(id) && !canGoOnFrom(id))) {
        parents.add(request.parent());
        stored.ifPresent(had -> requests.put(id, request.alsoGiving(had)));
      } else {
        requests.remove(id);
      }
    }
  }

  private boolean canGoOnFrom(long id) {
    Entry entry = best.get(id);
    return entry != null && entry.head().finished() && !entry.head().beforeFormat5();
  }

  /** The files that hold those of these runs that are stored. */
  public Map<Long, String> filesOf(Stream<Long> ids) {
    Map<Long, String> files = new HashMap<>();
    ids.filter(best::containsKey).forEach(id -> files.put(id, requireNonNull(best.get(id)).file()));
    return files;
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

  /** One finished run for each pair of packing and stiffness; each needs a linear response. */
  public List<Run> packings() {
    return List.copyOf(byLinearId.values());
  }

  /** Every file, less its superseded records, so that reading them gives each run once. */
  public List<RunFiles.Selection> selections() {
    return supersededIn.keySet().stream().map(this::selection).toList();
  }

  /** Likewise, but only the files that hold one of these runs. */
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
