package org.shearsweep.job.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.compute.CompilerDirectives;
import org.shearsweep.job.compute.KernelChoice;
import org.shearsweep.job.compute.KernelWarmUp;
import org.shearsweep.job.compute.Settings;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.report.Report;
import org.shearsweep.job.report.summary.ResultSummary;
import org.shearsweep.job.spark.Cluster;
import org.shearsweep.job.spark.SweepJob;
import org.shearsweep.job.spark.TaskRunner;
import org.shearsweep.job.store.DirectoryLease;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.Sweep;
import org.shearsweep.job.tables.WarningTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "run",
    description =
        "Computes the runs of a sweep that DIR lacks, then writes the tables and the report.")
final class RunCommand implements Callable<Integer> {
  /** With more, the tables take long enough to be worth optimising too. */
  private static final int MOST_RUNS_OF_A_SMALL_SWEEP = 2000;

  @ParentCommand private @Nullable Main main;
  @Mixin private SweepArguments sweep = new SweepArguments();
  @Mixin private SparkOptions options = new SparkOptions();
  @Mixin private Terminal terminal = new Terminal();
  @Mixin private OutOption out = new OutOption();
  @Mixin private JsonOption json = new JsonOption();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark's master. By default Spark runs in this process, on all cores.")
  private @Nullable String master;

  @Option(
      names = "--kernel",
      paramLabel = "auto|vector|scalar",
      description = "All give the same numbers. The default, auto, takes vector if it can.")
  private KernelChoice kernel = KernelChoice.AUTO;

  @Option(
      names = "--checkpoint-seconds",
      paramLabel = "S",
      description = "How often unfinished work is saved (default: ${DEFAULT-VALUE}).")
  private double checkpointSeconds = 180;

  @Option(
      names = "--wait-seconds",
      paramLabel = "S",
      description = "How long to wait if a cluster has no executor (default: ${DEFAULT-VALUE}).")
  private double waitSeconds = 600;

  @Option(
      names = "--full",
      description = "Also print the moduli or the strength at each grid point, and the fits.")
  private boolean full;

  @Override
  public Integer call() {

    Cluster cluster = options.cluster(master);
    SweepFile file =
        sweep.read(sweep.location(cluster, json.console(terminal)), terminal, terminal::say);
    cluster.checkHeap();
    cluster.machine().checkFits(file.sweep());
    if (!(checkpointSeconds > 0)) {
      throw new BadInputException("--checkpoint-seconds must be positive");
    }
    if (!(waitSeconds > 0)) {
      throw new BadInputException("--wait-seconds must be positive");
    }
    if (cluster.isLocal() && file.sweep().simulates()) {
      kernel.check();
    }
    try (ShutdownGuard shutdown = new ShutdownGuard(terminal);
        KernelWarmUp warmUp = new KernelWarmUp()) {
      if (cluster.isLocal()) {
        prepareJit(file.sweep(), cluster, warmUp);
      }
      try {
        return run(cluster, file, shutdown, warmUp);
      } catch (Exception e) {
        // Spark's exceptions are checked, though Scala does not declare them.
        if (shutdown.isShuttingDown()) {
          return Main.FAULT;
        }
        throw e;
      }
    }
  }

  private void prepareJit(Sweep sweep, Cluster cluster, KernelWarmUp warmUp) {
    if (sweep.size() <= MOST_RUNS_OF_A_SMALL_SWEEP) {
      CompilerDirectives.optimiseOnlyNumericalCode();
    }
    if (cluster.machine().cores() > 1
        && kernel != KernelChoice.SCALAR
        && Kernel.fastest().isVector()) {
      warmUp.start(sweep.run(0), Kernel.vector(), terminal::warn);
    }
  }

  private int run(Cluster cluster, SweepFile file, ShutdownGuard shutdown, KernelWarmUp warmUp) {
    try (DirectoryLease lease = DirectoryLease.take(out.create(options), terminal::say)) {
      ResultsDirectory directory = lease.directory();
      SweepJob.RunCounts counts;
      try (TaskRunner runner = requireNonNull(main).runners.start(cluster, waitSeconds)) {
        shutdown.cancelWith(runner::cancel);
        lease.onLoss(runner::cancel);
        Settings settings = new Settings(kernel, checkpointSeconds);
        counts =
            new SweepJob(runner, cluster.isLocal(), directory, settings, json.console(terminal))
                .run(file, warmUp::close);
      } catch (Exception e) {
        // If the lease was lost, report that, since it is the cause of any other failure.
        directory.storage().checkClaim();
        throw e;
      }
      shutdown.computingEnded();
      WarningTable warnings = new WarningTable(directory.storage());
      ResultSummary summary = Report.write(directory, warnings::add);
      warnings.publish();
      if (json.isOn()) {
        summary.warnings().forEach(terminal::warn);
        JsonOption.print(asJson(directory, file, summary, counts), terminal.out());
      } else {
        if (full) {
          new TablePrinter(directory, terminal.out()).printResults();
        }
        new Summary(directory, terminal).print(summary, counts, file.storedWarnings());
      }
      return counts.failed() == 0 ? 0 : Main.SOME_RUNS_FAILED;
    }
  }

  private static ObjectNode asJson(
      ResultsDirectory directory,
      SweepFile file,
      ResultSummary summary,
      SweepJob.RunCounts counts) {
    return JsonOption.object()
        .put("runs", counts.runs())
        .put("computed", counts.computed())
        .put("failed", counts.failed())
        .put("report", directory.storage().show(ResultsDirectory.REPORT))
        .putPOJO(
            "warnings",
            Stream.concat(file.warnings().stream(), summary.warnings().stream())
                .distinct()
                .toList())
        .putPOJO("summary", summary.table())
        .putPOJO("notes", summary.notes())
        .putPOJO("run_ids", directory.request().keySet().stream().map(Hash::text).toList());
  }
}
