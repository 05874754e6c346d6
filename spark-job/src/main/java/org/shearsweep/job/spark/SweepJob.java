package org.shearsweep.job.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Packing;
import org.shearsweep.job.compute.BatchRunner;
import org.shearsweep.job.compute.EngineWarnings;
import org.shearsweep.job.compute.KernelChoice;
import org.shearsweep.job.compute.LinearSolver;
import org.shearsweep.job.compute.PackingProvider;
import org.shearsweep.job.compute.ResultBuffer;
import org.shearsweep.job.compute.Settings;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.plan.AdaptiveSweep;
import org.shearsweep.job.plan.Batch;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.DiskUse;
import org.shearsweep.job.plan.Plan;
import org.shearsweep.job.plan.Planner;
import org.shearsweep.job.plan.RunRequest;
import org.shearsweep.job.plan.RunSummary;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.plan.Tasks;
import org.shearsweep.job.spark.TaskRunner.Capacity;
import org.shearsweep.job.spark.TaskRunner.Shared;
import org.shearsweep.job.spark.TaskRunner.Task;
import org.shearsweep.job.store.BlobStore;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.store.StoredRunIndex;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;
import org.shearsweep.job.tables.FamilyTables;
import org.shearsweep.job.tables.PackingTables;
import org.shearsweep.job.tables.Part;

/** The driver's steps: find the runs that are not stored, compute them, and write the tables. */
public final class SweepJob {
  /** The runs that the sweep asks for, those of them computed now, and those that have failed. */
  public record RunCounts(int runs, int computed, int failed) {}

  /** Computes one item of a step, and leaves what is to be stored in the buffer. */
  private interface Work<T, R> extends Serializable {
    R on(T item, ResultBuffer buffer);
  }

  /** An item's share of the work of its step, in any unit. */
  private interface Weight<T> extends ToDoubleFunction<T>, Serializable {}

  /** The estimate of the disk that runs need may be too low by this factor. */
  private static final double DISK_MARGIN = 1.3;

  private final TaskRunner runner;
  private final boolean local;
  private final ResultsDirectory directory;
  private final Settings settings;
  private final Console console;
  private final StoredRunIndex index = new StoredRunIndex();
  private final Set<String> noticed = new HashSet<>();

  /** {@code local} says that the only executor is this JVM. */
  public SweepJob(
      TaskRunner runner,
      boolean local,
      ResultsDirectory directory,
      Settings settings,
      Console console) {
    this.runner = runner;
    this.local = local;
    this.directory = directory;
    this.settings = settings;
    this.console = console;
  }

  /** {@code started} is called once Spark has run its first jobs, and the computing can begin. */
  public RunCounts run(SweepFile file, Runnable started) {
    Capacity capacity = checkExecutors(file.sweep());
    updateIndex();
    file.packings().forEach(this::storePacking);
    file.storedWarnings()
        .forEach(w -> directory.warnings().putBytes(w.id(), StoredValues.encode(w)));
    started.run();
    AdaptiveSweep rounds = new AdaptiveSweep(file.sweep());
    RunCounts counts;
    try (RoundsProgress progress = new RoundsProgress(console)) {
      counts = computeRounds(rounds, capacity, progress);
      progress.finish();
    }
    rounds.notes().forEach(console::say);
    removeObsoleteCheckpoints();
    writeTables();
    return counts;
  }

  private RunCounts computeRounds(AdaptiveSweep rounds, Capacity atStart, RoundsProgress progress) {
    Capacity capacity = atStart;
    Map<Long, Integer> asked = new LinkedHashMap<>();
    int computed = 0;
    for (Sweep round = rounds.first(); round.size() > 0; round = rounds.next(this::summaries)) {
      boolean first = asked.isEmpty();
      Map<Long, RunRequest> requests = RunRequest.allOf(round);
      requests.forEach(
          (id, request) -> {
            if (request.hasResults()) {
              asked.put(id, request.stage());
            }
          });
      directory.putRequest(asked);
      long count = countWithResults(requests);
      index.removeStored(requests, id -> directory.hasFrames(id, this::notice));
      long missing = countWithResults(requests);
      computed += (int) missing;
      console.say(
          (rounds.isFixed() ? "" : first ? "gamma0 auto starts with " : "gamma0 auto adds ")
              + NumberFormat.count(count, "run")
              + ", "
              + (missing == count ? "none" : String.valueOf(count - missing))
              + " stored already");
      if (!requests.isEmpty()) {
        warnIfTheDiskMayFill(DiskUse.of(round, requests.values()));
        // Later rounds shear the packings that the first has prepared.
        capacity =
            compute(
                round, requests.values(), capacity, first, () -> progress.round(rounds.isFixed()));
      }
    }
    return new RunCounts(
        asked.size(),
        Math.min(computed, asked.size()),
        (int) asked.keySet().stream().filter(id -> index.outputOf(id).isEmpty()).count());
  }

  private static long countWithResults(Map<Long, RunRequest> requests) {
    return requests.values().stream().filter(RunRequest::hasResults).count();
  }

  /** It only warns, since the need is an estimate, and a full disk loses no stored run. */
  private void warnIfTheDiskMayFill(DiskUse need) {
    long free = directory.storage().freeBytes();
    if (DISK_MARGIN * need.bytes() > free) {
      console.say(
          "warning: these runs will write about %s, and %s has %s free; ask for fewer %s, or choose another --out"
              .formatted(
                  NumberFormat.bytes(need.bytes()),
                  directory.storage().show(""),
                  NumberFormat.bytes((double) free),
                  need.frameBytes() > need.bytes() / 2 ? "frames" : "runs"));
    }
  }

  /**
   * Stores a copy of a packing file, or replaces a damaged copy, which reading it detects. This is
   * done even with no run pending, since the linear response may need the packing.
   */
  private void storePacking(long hash, Packing packing) {
    directory.packings().getBytes(hash, this::notice);
    directory.packings().putBytes(hash, StoredValues.encode(packing));
  }

  /** Fails early if an executor cannot see the directory, run a kernel, or hold a run. */
  private Capacity checkExecutors(Sweep sweep) {
    // Tasks capture locals, here and below, because this object is not serializable.
    ResultsDirectory directory = this.directory;
    KernelChoice kernel = settings.kernel();
    boolean simulates = sweep.simulates();
    Capacity capacity =
        runner.capacity(
            notices -> {
              directory.checkVisible();
              return simulates ? kernel.resolve(notices).lanes() : 1;
            },
            this::notice);
    if (!local) {
      notice(
          "planning for %s: %s, %s, and at least %s MB of heap for each core"
              .formatted(
                  NumberFormat.count(capacity.executors(), "executor"),
                  NumberFormat.count(capacity.machine().cores(), "core"),
                  NumberFormat.count(capacity.lanes(), "lane"),
                  capacity.machine().heapPerCore() >> 20));
    }
    capacity.machine().checkFits(sweep);
    return capacity;
  }

  private void updateIndex() {
    ResultsDirectory directory = this.directory;
    Task<String, RunFiles.Contents> read =
        (files, control) -> files.stream().map(directory.runs()::contents).toList();
    index.update(directory.runs(), files -> runEvenly(files, read), this::notice);
  }

  /** The summaries of those of the runs that have finished. */
  private List<RunSummary> summaries(long[] ids) {
    ResultsDirectory directory = this.directory;
    long[] wanted = Arrays.stream(ids).sorted().toArray();
    return runEvenly(
        index.selections(wanted),
        (files, control) ->
            files.stream()
                .flatMap(directory.runs()::read)
                .filter(run -> Arrays.binarySearch(wanted, run.head().id()) >= 0)
                .flatMap(
                    run -> Stream.ofNullable(run.response()).map(r -> RunSummary.of(run.run(), r)))
                .toList());
  }

  /** Prepares the packings, shears them, and returns the capacity that was last found. */
  private Capacity compute(
      Sweep sweep,
      Collection<RunRequest> requests,
      Capacity before,
      boolean prepare,
      Supplier<DoubleConsumer> shearingProgress) {
    Shared<Sweep> shared = runner.broadcast(sweep);
    Plan plan = plan(sweep, requests, before);
    if (prepare) {
      Tasks tasks = Tasks.of(plan, before.machine().cores());
      prepare("limits", tasks.group(plan.limits()), shared);
      prepare("preparing", tasks.group(plan.preparations()), shared);
    }
    // Executors come and go, and dynamic allocation brings them only when there is work.
    Capacity now = local ? before : checkExecutors(sweep);
    if (!now.equals(before)) {
      plan = plan(sweep, requests, now);
    }
    DoubleConsumer progress = shearingProgress.get();
    double total = Batch.totalSeconds(plan.batches());
    double done = 0;
    for (List<Batch> wave : plan.waves()) {
      double start = done / total;
      double width = Batch.totalSeconds(wave) / total;
      List<List<Batch>> tasks = Tasks.of(plan, now.machine().cores()).group(wave);
      shear(tasks, shared, share -> progress.accept(start + width * share));
      done += Batch.totalSeconds(wave);
    }
    return now;
  }

  private void prepare(String step, List<List<Batch>> tasks, Shared<Sweep> sweep) {
    runStep(
        step,
        tasks,
        Batch::seconds,
        (batch, buffer) -> {
          new PackingProvider(buffer).prepare(batch.runOfItsPacking(sweep.value()));
          return true;
        });
  }

  /** Computes one wave of batches, whose parents are stored. */
  private void shear(List<List<Batch>> tasks, Shared<Sweep> sweep, DoubleConsumer progress) {
    Map<Long, String> parentFiles =
        index.filesOf(tasks.stream().flatMap(List::stream).map(Batch::parent));
    runTasks(
        progress,
        tasks,
        Batch::seconds,
        (batch, buffer) -> {
          new BatchRunner(buffer, parentFiles).compute(batch.runs(sweep.value()));
          return true;
        });
    updateIndex();
  }

  private static Plan plan(Sweep sweep, Collection<RunRequest> requests, Capacity capacity) {
    return new Planner(sweep, Costs.usual(Speeds.typical(capacity.lanes())), capacity.machine())
        .plan(requests);
  }

  /** A speculative copy of a task may have written a checkpoint after the run was finished. */
  private void removeObsoleteCheckpoints() {
    runner.awaitIdle();
    BlobStore packings = directory.packings();
    directory.checkpoints().ids().stream()
        .filter(
            id -> index.outputOf(id).isPresent() || packings.getBytes(id, this::notice).isPresent())
        .forEach(directory.checkpoints()::remove);
  }

  /** Writes every table anew, from the stored runs of this sweep and of earlier ones. */
  private void writeTables() {
    List<StoredLinear> linear =
        runStep(
            "plateaus",
            partition(index.packings()),
            Run::grainCount,
            (run, buffer) -> new LinearSolver(buffer).solve(run));
    console.say("writing the tables");
    int parts = Part.count(directory.storage(), index);
    List<Part> drafts =
        new ArrayList<>(
            runner.draftTables(
                directory, index.selections(), parts, FamilyTables.plateaus(linear)));
    PackingTables packings = new PackingTables(directory.storage());
    linear.stream().sorted(Comparator.comparing(StoredLinear::packing)).forEach(packings::add);
    drafts.addAll(packings.finish());
    Part.publish(directory.storage(), drafts);
  }

  /** Runs a long step, with a progress bar of its own. */
  private <T, R> List<R> runStep(
      String name, List<List<T>> partitions, Weight<T> weight, Work<T, R> work) {
    if (partitions.isEmpty()) {
      return List.of();
    }
    try (Console.Progress progress = console.step(name)) {
      return runTasks(progress::show, partitions, weight, work);
    }
  }

  /** Runs tasks that may write checkpoints, and returns a result for each item. */
  private <T, R> List<R> runTasks(
      DoubleConsumer shareDone, List<List<T>> partitions, Weight<T> weight, Work<T, R> work) {
    ResultsDirectory directory = this.directory;
    Settings settings = this.settings;
    double total = partitions.stream().flatMap(List::stream).mapToDouble(weight).sum();
    Task<T, R> task =
        (items, control) -> {
          List<R> results = new ArrayList<>();
          EngineWarnings warnings = EngineWarnings.forwardTo(control::notice);
          try (warnings;
              ResultBuffer buffer = new ResultBuffer(directory, settings, control)) {
            for (T item : items) {
              buffer.flushIfDueOrCancel();
              control.begin(weight.applyAsDouble(item) / total);
              results.add(work.on(item, buffer));
              control.progress(1);
            }
          }
          return results;
        };
    List<R> results = runner.run(partitions, task, shareDone, this::notice);
    shareDone.accept(1);
    return results;
  }

  /** Runs a short step, on items of like cost. */
  private <T, R> List<R> runEvenly(List<T> items, Task<T, R> task) {
    return runner.run(partition(items), task, done -> {}, this::notice);
  }

  private <T> List<List<T>> partition(List<T> items) {
    int count = runner.partitionCount(items.size());
    long size = items.size();
    return IntStream.range(0, count)
        .mapToObj(k -> items.subList((int) (k * size / count), (int) ((k + 1) * size / count)))
        .toList();
  }

  /** Shows each message once, however many tasks have reported it. */
  private void notice(String message) {
    if (noticed.add(message)) {
      console.say(message);
    }
  }
}
