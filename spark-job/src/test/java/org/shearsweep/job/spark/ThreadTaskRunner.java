package org.shearsweep.job.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.shearsweep.job.compute.TaskControl;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.spark.TableJobs.RowKey;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.tables.FamilyTables;
import org.shearsweep.job.tables.OlderRuns;
import org.shearsweep.job.tables.Part;
import org.shearsweep.job.tables.RunFamily;
import org.shearsweep.job.tables.RunTables;
import scala.reflect.ClassTag;

/**
 * Runs tasks on threads of this JVM, which spares a test the start of Spark and of its jobs. Data
 * still passes through Spark's Kryo, so a class that {@link Registrator} lacks fails here too.
 */
public final class ThreadTaskRunner implements TaskRunner {
  private static final SerializerInstance KRYO =
      new KryoSerializer(
              new SparkConf()
                  .set("spark.kryo.registrator", Registrator.class.getName())
                  .set("spark.kryo.registrationRequired", "true"))
          .newInstance();

  private final Machine machine;
  private final ExecutorService threads;
  private final BooleanSupplier cancelWhen;
  private volatile boolean cancelled;

  /** Tasks find themselves cancelled whenever {@code cancelWhen} holds. */
  public ThreadTaskRunner(Cluster cluster, BooleanSupplier cancelWhen) {
    this.cancelWhen = cancelWhen;
    machine = cluster.machine();
    threads = Executors.newFixedThreadPool(machine.cores());
  }

  private static synchronized <T> T copy(T value) {
    ClassTag<T> tag = scala.reflect.ClassTag$.MODULE$.apply(Object.class);
    return KRYO.deserialize(KRYO.serialize(value, tag), tag);
  }

  /** Waits for every task, even if one has failed, so that none outlives its test. */
  private <T, R> List<R> inParallel(List<T> items, Function<T, List<R>> task) {
    List<CompletableFuture<List<R>>> results =
        items.stream()
            .map(item -> CompletableFuture.supplyAsync(() -> task.apply(item), threads))
            .toList();
    CompletableFuture.allOf(results.toArray(CompletableFuture[]::new)).join();
    return results.stream()
        .flatMap(result -> copy(new ArrayList<>(result.join())).stream())
        .toList();
  }

  @Override
  public Capacity capacity(Probe probe, Consumer<String> notices) {
    return new Capacity(1, machine, probe.lanes(notices));
  }

  @Override
  public int partitionCount(int items) {
    return Math.min(items, 4 * machine.cores());
  }

  @Override
  public <T> Shared<T> broadcast(T value) {
    T received = copy(value);
    return () -> received;
  }

  @Override
  public <T, R> List<R> run(
      List<List<T>> partitions,
      Task<T, R> task,
      DoubleConsumer progress,
      Consumer<String> notices) {
    TaskControl control = new Control(notices);
    return inParallel(partitions, items -> task.run(copy(new ArrayList<>(items)), control));
  }

  @Override
  public List<Part> draftTables(
      ResultsDirectory directory,
      List<RunFiles.Selection> files,
      int parts,
      Map<Long, double[]> plateaus) {
    List<StoredRun> runs =
        files.stream()
            .flatMap(file -> OlderRuns.forTables(directory, file))
            .sorted(Comparator.comparing(ThreadTaskRunner::key))
            .toList();
    List<RunFamily> families =
        RunFamily.of(runs.stream().map(StoredRun::encode).iterator()).stream()
            .map(ThreadTaskRunner::copy)
            .sorted(Comparator.comparing(ThreadTaskRunner::familyKey))
            .toList();
    return inParallel(
        IntStream.range(0, parts).boxed().toList(),
        part -> {
          RunTables ofRuns = new RunTables(directory.storage(), part);
          runs.stream().filter(run -> key(run).hashCode() % parts == part).forEach(ofRuns::add);
          List<Part> drafts = new ArrayList<>(ofRuns.finish());
          FamilyTables ofFamilies = new FamilyTables(directory.storage(), part, plateaus);
          RunFamily.mergeAdjacent(
              families.stream().filter(f -> familyKey(f).hashCode() % parts == part).iterator(),
              ofFamilies::add);
          drafts.addAll(ofFamilies.finish());
          return drafts;
        });
  }

  private static RowKey key(StoredRun run) {
    return new RowKey(run.head().id(), run.run());
  }

  private static RowKey familyKey(RunFamily family) {
    return new RowKey(family.hash(), family.shared());
  }

  @Override
  public void cancel() {
    cancelled = true;
  }

  @Override
  public void awaitIdle() {
    // No task outlives the call that started it.
  }

  @Override
  public void close() {
    threads.shutdown();
  }

  /** Passes on notices, but not progress. */
  private final class Control implements TaskControl {
    private final Consumer<String> notices;

    Control(Consumer<String> notices) {
      this.notices = notices;
    }

    @Override
    public boolean isCancelled() {
      return cancelled || cancelWhen.getAsBoolean();
    }

    @Override
    public boolean isRetry() {
      return false;
    }

    @Override
    public void begin(double work) {}

    @Override
    public void progress(double share) {}

    @Override
    public synchronized void notice(String message) {
      notices.accept(message);
    }
  }
}
