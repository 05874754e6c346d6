package org.shearsweep.job.spark;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.shearsweep.engine.Packing;
import org.shearsweep.job.compute.BatchRunner;
import org.shearsweep.job.compute.LinearSolver;
import org.shearsweep.job.compute.PackingProvider;
import org.shearsweep.job.compute.Settings;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.plan.AdaptiveSweep;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Plan;
import org.shearsweep.job.plan.Planner;
import org.shearsweep.job.plan.RunRequest;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.plan.Tasks;
import org.shearsweep.job.store.BlobStore;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/** A sweep from end to end: subtract what is stored, prepare, shear, and write the tables. */
public final class SweepJob implements AutoCloseable {
  private static final Duration TIME_TO_CHECKPOINT = Duration.ofSeconds(5);

  /** How the sweep's own runs stand when it ends. */
  public record Tally(int runs, int computed, int failed) {}

  private final JavaSparkContext spark;
  private final Cluster cluster;
  private final Executors executors;
  private final ResultsDirectory directory;
  private final Settings settings;
  private final Console console;
  private final TaskListener watcher = new TaskListener();
  private final Stages stages;
  private final Stock stock;

  /** Starts Spark. It will wait for {@code waitSeconds} if it has no executor. */
  public SweepJob(
      Cluster cluster,
      ResultsDirectory directory,
      Settings settings,
      double waitSeconds,
      Console console) {
    this.cluster = cluster;
    this.directory = directory;
    this.settings = settings;
    this.console = console;
    spark = cluster.start();
    executors = new Executors(spark, waitSeconds);
    spark.sc().addSparkListener(watcher);
    stages = new Stages(spark, directory, settings, watcher, console);
    stock = new Stock(spark, directory, stages::notice);
  }

  public Tally run(SweepFile file) {
    try {
      return sweep(file);
    } catch (Exception e) {
      executors.checkServed();
      throw e;
    }
  }

  private Tally sweep(SweepFile file) {
    Executors.Census census = meetExecutors(file.sweep());
    stock.update();
    file.packings().forEach(this::store);
    file.storedWarnings()
        .forEach(
            caution -> directory.warnings().putBytes(caution.id(), StoredValues.encode(caution)));
    AdaptiveSweep rounds = new AdaptiveSweep(file.sweep());
    long[] ids = {};
    int computed = 0;
    for (Sweep round = rounds.first(); round.size() > 0; round = rounds.next(stock::readings)) {
      boolean first = ids.length == 0;
      Map<Long, RunRequest> orders = RunRequest.allOf(round);
      LongStream asked = orders.keySet().stream().mapToLong(id -> id);
      ids = (first ? asked : LongStream.concat(Arrays.stream(ids), asked).distinct()).toArray();
      directory.putRequest(ids);
      int count = orders.size();
      subtractStored(orders);
      computed += orders.size();
      console.say(
          (rounds.isFixed() ? "" : first ? "gamma0 auto starts with " : "gamma0 auto adds ")
              + NumberFormat.count(count, "run")
              + ", "
              + (orders.size() == count ? "none" : String.valueOf(count - orders.size()))
              + " stored already");
      if (!orders.isEmpty()) {
        // Later rounds shear the packings of the first.
        census = compute(round, orders.values(), census, first);
        orders.clear();
        stock.update();
      }
    }
    dropSpentCheckpoints();
    // For every packing that a stored run has sheared, so also for those of earlier sweeps.
    List<StoredLinear> linear =
        stages.run(
            "plateaus",
            Partitions.lists(spark, stock.inventory().packings()),
            Run::disks,
            (run, keeper) -> new LinearSolver(keeper).solve(run));
    console.say("writing the tables");
    TableJobs.write(spark, directory, stock.inventory(), linear);
    return new Tally(
        ids.length,
        Math.min(computed, ids.length),
        (int) Arrays.stream(ids).filter(id -> stock.inventory().outputOf(id).isEmpty()).count());
  }

  /** Even with no run pending, since a linear response may need it, and its copy be damaged. */
  private void store(long hash, Packing packing) {
    directory.packings().getBytes(hash, stages::notice);
    directory.packings().putBytes(hash, StoredValues.encode(packing));
  }

  private Executors.Census meetExecutors(Sweep sweep) {
    Executors.Census census =
        executors.census(
            directory,
            settings.kernel(),
            sweep.simulates(),
            cluster.machine().memorySetting(),
            stages::notice);
    if (!cluster.isLocal()) {
      stages.notice("planning for " + census.describe());
    }
    census.machine().checkFits(sweep);
    return census;
  }

  /**
   * A run that is repeated for more output also gives again what it had, so that nothing is lost.
   */
  private void subtractStored(Map<Long, RunRequest> orders) {
    orders
        .entrySet()
        .removeIf(
            entry -> {
              Output asked = entry.getValue().output();
              Optional<Output> stored = stock.inventory().outputOf(entry.getKey());
              stored.ifPresent(had -> entry.setValue(entry.getValue().alsoGiving(had)));
              return stored.isPresent()
                  && stored.get().covers(asked)
                  && (asked.frames() == 0 || directory.hasFrames(entry.getKey()));
            });
  }

  /** Returns the executors as they were last found. */
  private Executors.Census compute(
      Sweep sweep, Collection<RunRequest> orders, Executors.Census before, boolean prepare) {
    Broadcast<Sweep> broadcast = spark.broadcast(sweep);
    Plan plan = plan(sweep, orders, before);
    if (prepare) {
      stages.run(
          "preparing",
          Tasks.of(plan, before.machine().cores()).group(plan.preparations()),
          broadcast,
          (runs, keeper) -> new PackingProvider(keeper).prepare(runs.get(0)));
    }
    // Executors come and go, and dynamic allocation brings them only when there is work.
    Executors.Census now = cluster.isLocal() ? before : meetExecutors(sweep);
    if (!now.equals(before)) {
      plan = plan(sweep, orders, now);
    }
    stages.run(
        "shearing",
        Tasks.of(plan, now.machine().cores()).group(plan.batches()),
        broadcast,
        (runs, keeper) -> new BatchRunner(keeper).compute(runs));
    return now;
  }

  private static Plan plan(Sweep sweep, Collection<RunRequest> orders, Executors.Census census) {
    return new Planner(sweep, Costs.usual(Speeds.typical(census.lanes())), census.machine())
        .plan(orders);
  }

  /** A speculative twin may have written one after its run had finished. */
  private void dropSpentCheckpoints() {
    watcher.awaitIdle(TIME_TO_CHECKPOINT);
    BlobStore packings = directory.packings();
    directory.checkpoints().ids().stream()
        .filter(
            id ->
                stock.inventory().outputOf(id).isPresent()
                    || packings.getBytes(id, stages::notice).isPresent())
        .forEach(directory.checkpoints()::remove);
  }

  /** From any thread. Running tasks save their work and stop, and {@link #run} throws. */
  public void cancel() {
    if (!spark.sc().isStopped()) {
      spark.cancelAllJobs();
    }
  }

  @Override
  public void close() {
    executors.close();
    watcher.awaitIdle(TIME_TO_CHECKPOINT);
    spark.close();
  }
}
