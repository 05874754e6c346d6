package org.shearsweep.job.spark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.compute.BatchRunner;
import org.shearsweep.job.compute.KernelChoice;
import org.shearsweep.job.compute.PackingMaker;
import org.shearsweep.job.compute.Settings;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.plan.Order;
import org.shearsweep.job.plan.Plan;
import org.shearsweep.job.plan.Planner;
import org.shearsweep.job.plan.Rounds;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Sweep;

/** A sweep from end to end: subtract what is stored, prepare, shear, and write the tables. */
public final class SweepJob implements AutoCloseable {
  private static final Duration TIME_TO_CHECKPOINT = Duration.ofSeconds(5);

  /** How the sweep's own runs stand when it ends. */
  public record Tally(int runs, int computed, int failed) {}

  private final JavaSparkContext spark;
  private final Machine machine;
  private final ResultsDirectory directory;
  private final Settings settings;
  private final Console console;
  private final TaskWatcher watcher = new TaskWatcher();
  private final Stages stages;
  private final Stock stock;

  public SweepJob(Cluster cluster, ResultsDirectory directory, Settings settings, Console console) {
    this.directory = directory;
    this.settings = settings;
    this.console = console;
    machine = cluster.machine();
    spark = cluster.start();
    spark.sc().addSparkListener(watcher);
    stages = new Stages(spark, watcher, console);
    stock = new Stock(spark, directory, stages::notice);
  }

  public Tally run(SweepFile file) {
    Kernel kernel = meetExecutors();
    stock.update();
    file.packings().forEach(this::store);
    file.cautions()
        .forEach(
            caution -> directory.cautions().put(caution.id(), caution, (out, c) -> c.write(out)));
    Rounds rounds = new Rounds(file.sweep());
    long[] ids = {};
    int computed = 0;
    for (Sweep round = rounds.first(); round.size() > 0; round = rounds.next(stock::readings)) {
      boolean first = ids.length == 0;
      Map<Long, Order> orders = Order.allOf(round);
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
        Plan plan = plan(round, orders.values(), kernel);
        orders.clear();
        // Later rounds shear the packings of the first.
        compute(round, first ? plan : new Plan(List.of(), plan.batches()));
        stock.update();
      }
    }
    dropSpentCheckpoints();
    List<StoredLinear> linear =
        new LinearSolves(spark, directory, settings, stages).solve(stock.inventory());
    console.say("writing the tables");
    TableJobs.write(spark, directory, stock.inventory(), linear);
    return new Tally(
        ids.length,
        Math.min(computed, ids.length),
        (int) Arrays.stream(ids).filter(id -> stock.inventory().outputOf(id).isEmpty()).count());
  }

  private Plan plan(Sweep sweep, Collection<Order> orders, Kernel kernel) {
    Machine found =
        new Machine(
            Math.max(machine.cores(), spark.defaultParallelism()),
            machine.heapPerCore(),
            machine.memorySetting());
    return new Planner(sweep, Costs.usual(Speeds.typical(kernel)), found).plan(orders);
  }

  /** Even with no run pending, since a linear response may need it, and its copy be damaged. */
  private void store(long hash, Packing packing) {
    directory.packings().getBytes(hash, stages::notice);
    directory.packings().put(hash, packing, Codec::writePacking);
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
        .forEach(stages::notice);
    return choice == KernelChoice.SCALAR ? Kernel.scalar() : Kernel.fastest();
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
              Optional<Output> stored = stock.inventory().outputOf(entry.getKey());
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
    stages.run(
        "preparing",
        plan.preparations(),
        broadcast,
        (runs, supervisor) -> new PackingMaker(shared, how, supervisor).prepare(runs.get(0)));
    stages.run(
        "shearing",
        plan.batches(),
        broadcast,
        (runs, supervisor) -> new BatchRunner(shared, how, supervisor).compute(runs));
  }

  /** A speculative twin may have written one after its run had finished. */
  private void dropSpentCheckpoints() {
    watcher.awaitIdle(TIME_TO_CHECKPOINT);
    Set<Long> packings = new HashSet<>(directory.packings().ids());
    directory.checkpoints().ids().stream()
        .filter(id -> packings.contains(id) || stock.inventory().outputOf(id).isPresent())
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
    watcher.awaitIdle(TIME_TO_CHECKPOINT);
    spark.close();
  }
}
