package org.shearsweep.job.spark;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.DoubleAccumulator;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.compute.BatchRunner;
import org.shearsweep.job.compute.KernelChoice;
import org.shearsweep.job.compute.LinearSolver;
import org.shearsweep.job.compute.PackingMaker;
import org.shearsweep.job.compute.Settings;
import org.shearsweep.job.compute.Supervisor;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.plan.Batch;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.plan.Order;
import org.shearsweep.job.plan.Plan;
import org.shearsweep.job.plan.Planner;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.store.Inventory;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Recipe;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;
import scala.Tuple2;

/** A sweep from end to end: subtract what is stored, prepare, shear, and write the tables. */
public final class SweepJob implements AutoCloseable {
  private static final Duration TIME_TO_CHECKPOINT = Duration.ofSeconds(5);

  /** How the sweep's own runs stand when it ends. */
  public record Tally(int runs, int computed, int failed) {}

  private interface Work extends Serializable {
    void on(List<Run> runs, Supervisor supervisor);
  }

  private final JavaSparkContext spark;
  private final Machine machine;
  private final ResultsDirectory directory;
  private final Settings settings;
  private final Console console;
  private final TaskWatcher watcher = new TaskWatcher();
  private final Inventory inventory = new Inventory();
  private final Set<String> noticed = new HashSet<>();

  public SweepJob(Cluster cluster, ResultsDirectory directory, Settings settings, Console console) {
    this.directory = directory;
    this.settings = settings;
    this.console = console;
    machine = cluster.machine();
    spark = cluster.start();
    spark.sc().addSparkListener(watcher);
  }

  public Tally run(SweepFile file) {
    Kernel kernel = meetExecutors();
    takeStock();
    Map<Long, Order> orders = Order.allOf(file.sweep());
    long[] ids = orders.keySet().stream().mapToLong(id -> id).toArray();
    directory.putRequest(ids);
    subtractStored(orders);
    int pending = orders.size();
    console.say(
        NumberFormat.count(ids.length, "run")
            + ", "
            + (pending == ids.length ? "none" : String.valueOf(ids.length - pending))
            + " stored already");

    if (pending > 0) {
      file.packings()
          .forEach((hash, packing) -> directory.packings().put(hash, packing, Codec::writePacking));
      Machine found =
          new Machine(
              Math.max(machine.cores(), spark.defaultParallelism()),
              machine.heapPerCore(),
              machine.memorySetting());
      Plan plan =
          new Planner(file.sweep(), Costs.usual(Speeds.typical(kernel)), found)
              .plan(orders.values());
      orders.clear();
      compute(file.sweep(), plan);
      takeStock();
    }
    dropSpentCheckpoints();
    console.say("writing the tables");
    TableJobs.write(spark, directory, inventory, solveLinear());
    return new Tally(
        ids.length,
        pending,
        (int) Arrays.stream(ids).filter(id -> inventory.outputOf(id).isEmpty()).count());
  }

  /** Waits for a first executor, so that what is wrong there is known before hours have gone. */
  private Kernel meetExecutors() {
    ResultsDirectory shared = directory;
    KernelChoice choice = settings.kernel();
    spark
        .parallelize(List.of(0), 1)
        .flatMap(
            unused -> {
              List<String> notices = new ArrayList<>();
              shared.checkVisible();
              choice.resolve(notices::add);
              return notices.iterator();
            })
        .collect()
        .forEach(this::notice);
    return choice == KernelChoice.SCALAR ? Kernel.scalar() : Kernel.fastest();
  }

  /** Checks the stored files that it has not seen yet, and salvages any that are damaged. */
  private void takeStock() {
    ResultsDirectory shared = directory;
    List<String> unseen =
        directory.runs().files("").stream().filter(name -> !inventory.knows(name)).toList();
    boolean salvaged = false;
    for (RunFiles.Contents contents :
        Slices.of(spark, unseen).map(name -> shared.runs().contents(name)).collect()) {
      if (contents.damaged()) {
        notice(
            directory.runs().show(contents.file())
                + " is damaged; the runs lost from it are computed again when a sweep asks for them");
        directory.runs().salvage(contents.file());
        salvaged = true;
      } else {
        inventory.add(contents);
      }
    }
    if (salvaged) {
      takeStock();
    }
  }

  /**
   * A run that is repeated for more output also gives again what it had, so that nothing is lost.
   */
  private void subtractStored(Map<Long, Order> orders) {
    orders
        .entrySet()
        .removeIf(
            entry -> {
              Output asked = entry.getValue().output();
              Optional<Output> stored = inventory.outputOf(entry.getKey());
              stored.ifPresent(had -> entry.setValue(entry.getValue().alsoGiving(had)));
              return stored.isPresent()
                  && stored.get().covers(asked)
                  && (asked.frames() == 0 || directory.hasFrames(entry.getKey()));
            });
  }

  private void compute(Sweep sweep, Plan plan) {
    // Locals, since a task must not capture the job.
    ResultsDirectory shared = directory;
    Settings how = settings;
    Broadcast<Sweep> broadcast = spark.broadcast(sweep);
    stage(
        "preparing",
        plan.preparations(),
        broadcast,
        (runs, supervisor) -> new PackingMaker(shared, how, supervisor).prepare(runs.get(0)));
    stage(
        "shearing",
        plan.batches(),
        broadcast,
        (runs, supervisor) -> new BatchRunner(shared, how, supervisor).compute(runs));
  }

  /** One task for each batch, and one action only: a second would run the simulations again. */
  private void stage(String name, List<Batch> batches, Broadcast<Sweep> sweep, Work work) {
    if (batches.isEmpty()) {
      return;
    }
    double total = batches.stream().mapToDouble(Batch::seconds).sum();
    List<String> notices;
    try (Console.Progress progress = console.stage(name)) {
      DoubleAccumulator done = watcher.watch(spark, seconds -> progress.show(seconds / total));
      notices =
          spark
              .parallelize(batches, batches.size())
              .flatMap(
                  batch -> {
                    TaskSupervisor supervisor = new TaskSupervisor(done, batch.seconds());
                    work.on(batch.runs(sweep.value()), supervisor);
                    return supervisor.finish().iterator();
                  })
              .collect();
      progress.show(1);
    }
    notices.forEach(this::notice);
  }

  /** For every packing that a stored run has sheared, so also for those of earlier sweeps. */
  private List<StoredLinear> solveLinear() {
    ResultsDirectory shared = directory;
    Settings how = settings;
    List<Run> packings =
        Slices.of(spark, inventory.selections())
            .flatMap(file -> shared.runs().readManyBody(file).iterator())
            .mapToPair(run -> new Tuple2<>(new Recipe(run).linearId(), run))
            .reduceByKey((a, b) -> a.compareTo(b) <= 0 ? a : b)
            .values()
            .collect();
    DoubleAccumulator unwatched = spark.sc().doubleAccumulator();
    List<Tuple2<StoredLinear, String[]>> solved =
        Slices.of(spark, packings)
            .map(
                run -> {
                  TaskSupervisor supervisor = new TaskSupervisor(unwatched, 0);
                  return new Tuple2<>(
                      new LinearSolver(shared, how, supervisor).solve(run),
                      supervisor.finish().toArray(String[]::new));
                })
            .collect();
    solved.forEach(each -> Arrays.stream(each._2()).forEach(this::notice));
    return solved.stream().map(Tuple2::_1).toList();
  }

  /** A speculative twin may have written one after its run had finished. */
  private void dropSpentCheckpoints() {
    watcher.awaitIdle(TIME_TO_CHECKPOINT);
    Set<Long> packings = new HashSet<>(directory.packings().ids());
    directory.checkpoints().ids().stream()
        .filter(id -> packings.contains(id) || inventory.outputOf(id).isPresent())
        .forEach(directory.checkpoints()::remove);
  }

  private void notice(String message) {
    if (noticed.add(message)) {
      console.say(message);
    }
  }

  /** From any thread. Running tasks save their work and stop, and {@link #run} throws. */
  public void cancel() {
    if (!spark.sc().isStopped()) {
      spark.cancelAllJobs();
    }
  }

  @Override
  public void close() {
    watcher.awaitIdle(TIME_TO_CHECKPOINT);
    spark.close();
  }
}
