package org.shearsweep.job.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.compute.KernelChoice;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.plan.AdaptiveSweep;
import org.shearsweep.job.plan.CostEstimate;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.spark.Cluster;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "plan",
    description = "Checks a sweep, counts its runs and packings, and estimates its core-hours.")
final class PlanCommand implements Callable<Integer> {
  @Mixin private SweepArguments sweep = new SweepArguments();
  @Mixin private SparkOptions options = new SparkOptions();
  @Mixin private Terminal terminal = new Terminal();
  @Mixin private JsonOption json = new JsonOption();

  @Override
  public Integer call() {
    return json.reportingBadInput(terminal, this::printPlan);
  }

  private int printPlan() {
    Cluster cluster = options.cluster(null);
    SweepFile file =
        sweep.read(
            sweep.location(cluster, json.console(terminal)),
            terminal,
            json.isOn() ? terminal::say : terminal.out()::println);
    Kernel kernel = Kernel.fastest();
    if (file.sweep().simulates() && !(kernel.isVector() && Kernel.obstacle().isEmpty())) {
      // Resolving the kernel reports why it is not the vector one. That may take seconds of
      // timing, so it is skipped when nothing is wrong.
      kernel = KernelChoice.AUTO.resolve(terminal::warn);
    }
    CostEstimate estimate =
        CostEstimate.of(file.sweep(), Speeds.typical(kernel.lanes()), cluster.machine());
    if (json.isOn()) {
      JsonOption.print(asJson(file, estimate, kernel), terminal);
    } else {
      printText(file.sweep(), estimate, kernel);
    }
    return 0;
  }

  private void printText(Sweep written, CostEstimate estimate, Kernel kernel) {
    PrintWriter out = terminal.out();
    Arrays.stream(written.grids()).forEach(grid -> out.println(describe(grid)));
    out.println();
    out.println(
        (estimate.runsExact() ? "" : "about ") + NumberFormat.count(estimate.runs(), "run"));
    out.println(NumberFormat.count(estimate.packings(), "packing") + " to prepare");
    out.println(
        "about "
            + coreTime(estimate.seconds())
            + ", on a typical core with the "
            + kernel
            + " kernel");
    if (estimate.secondsForAllCycles() > 1.2 * estimate.seconds()) {
      out.println("or " + coreTime(estimate.secondsForAllCycles()) + ", if no run stops early");
    }
  }

  private static String coreTime(double seconds) {
    return "%s core-hours (%s core-minutes)"
        .formatted(NumberFormat.rounded(seconds / 3600, 2), NumberFormat.rounded(seconds / 60, 2));
  }

  private static String describe(Grid grid) {
    Run first = grid.run(0);
    AdaptiveSweep rounds = new AdaptiveSweep(Sweep.of(List.of(grid)));
    StringBuilder text =
        new StringBuilder(
            first.system().key()
                + (rounds.isFixed() ? ", " : ", about ")
                + NumberFormat.count(rounds.likely().size(), "run")
                + ":");
    for (Parameter parameter : Parameter.ALL) {
      int values = grid.axis(parameter).length;
      if (parameter != Parameter.SYSTEM && values > 0 && first.cell(parameter) != null) {
        text.append(
            String.format(Locale.ROOT, "%n  %-14s %s", parameter.key(), show(first, parameter)));
        text.append(
            values == 1 ? "" : " to " + show(grid.last(), parameter) + " (" + values + " values)");
      }
    }
    return text.toString();
  }

  private static String show(Run run, Parameter parameter) {
    Object value = value(run, parameter);
    return value instanceof Double number ? NumberFormat.exact(number) : String.valueOf(value);
  }

  private static @Nullable Object value(Run run, Parameter parameter) {
    return parameter == Parameter.GAMMA0 && run.get(parameter) == AmplitudeGrid.AUTO
        ? "auto"
        : run.cell(parameter);
  }

  private static ObjectNode asJson(SweepFile file, CostEstimate estimate, Kernel kernel) {
    ObjectNode plan =
        JsonOption.object()
            .put("runs", estimate.runs())
            .put("runs_exact", estimate.runsExact())
            .put("packings", estimate.packings())
            .put("core_hours", estimate.seconds() / 3600)
            .put("core_hours_for_all_cycles", estimate.secondsForAllCycles() / 3600)
            .put("kernel", kernel.name())
            .putPOJO("files", file.descriptions())
            .putPOJO("warnings", file.warnings());
    ArrayNode grids = plan.putArray("grids");
    Arrays.stream(file.sweep().grids()).forEach(grid -> grids.add(asJson(grid)));
    return plan;
  }

  /** Unlike the text, this also holds the keys that are left at their defaults. */
  private static ObjectNode asJson(Grid grid) {
    ObjectNode json = JsonOption.object();
    json.put("runs", new AdaptiveSweep(Sweep.of(List.of(grid))).likely().size());
    ObjectNode keys = json.putObject("keys");
    Run first = grid.run(0);
    Run last = grid.last();
    for (Parameter parameter : Parameter.ALL) {
      if (first.cell(parameter) != null) {
        keys.putObject(parameter.key())
            .putPOJO("first", value(first, parameter))
            .putPOJO("last", value(last, parameter))
            .put("count", Math.max(1, grid.axis(parameter).length));
      }
    }
    return json;
  }
}
