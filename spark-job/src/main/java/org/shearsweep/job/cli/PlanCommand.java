package org.shearsweep.job.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.compute.KernelChoice;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.plan.AdaptiveSweep;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Plan;
import org.shearsweep.job.plan.Planner;
import org.shearsweep.job.plan.RunRequest;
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
    description =
        "Checks a sweep, counts its runs and packings, and estimates its core-hours on this machine.")
final class PlanCommand implements Callable<Integer> {
  @Mixin private SweepArguments sweep = new SweepArguments();
  @Mixin private SparkOptions options = new SparkOptions();
  @Mixin private Terminal terminal = new Terminal();
  @Mixin private JsonOption json = new JsonOption();

  /** The work of a sweep, if all its runs stop as early as they may, and if none does. */
  private record Estimate(
      int runs, boolean runsExact, Kernel kernel, Plan shortest, Plan longest) {}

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
    Estimate estimate = estimate(file.sweep(), cluster);
    if (json.isOn()) {
      JsonOption.print(asJson(file, estimate), terminal);
    } else {
      printText(file.sweep(), estimate);
    }
    return 0;
  }

  private Estimate estimate(Sweep written, Cluster cluster) {
    AdaptiveSweep rounds = new AdaptiveSweep(written);
    Sweep runs = rounds.likely();
    Collection<RunRequest> requests = RunRequest.allOf(runs).values();
    Kernel kernel =
        written.simulates() ? KernelChoice.AUTO.resolve(terminal::warn) : Kernel.fastest();
    Speeds speeds = Speeds.measure(kernel);
    Plan shortest =
        new Planner(runs, new Costs(speeds, Costs.FEWEST_CYCLES), cluster.machine()).plan(requests);
    Plan longest =
        new Planner(runs, new Costs(speeds, Integer.MAX_VALUE), cluster.machine()).plan(requests);
    return new Estimate(requests.size(), rounds.isFixed(), kernel, shortest, longest);
  }

  private void printText(Sweep written, Estimate estimate) {
    PrintWriter out = terminal.out();
    Arrays.stream(written.grids()).forEach(grid -> out.println(describe(grid)));
    out.println();
    out.println(
        (estimate.runsExact() ? "" : "about ") + NumberFormat.count(estimate.runs(), "run"));
    out.println(
        NumberFormat.count(estimate.longest().preparations().size(), "packing") + " to prepare");
    out.println(
        timeRange(estimate, 3600)
            + " core-hours on this machine ("
            + estimate.kernel()
            + ")"
            + (estimate.shortest().seconds() < estimate.longest().seconds()
                ? ", as runs stop early or do not"
                : "")
            + "; that is "
            + timeRange(estimate, 60)
            + " core-minutes");
  }

  private static String timeRange(Estimate estimate, double unitSeconds) {
    return Stream.of(estimate.shortest(), estimate.longest())
        .map(plan -> NumberFormat.rounded(plan.seconds() / unitSeconds, 2))
        .distinct()
        .collect(Collectors.joining(" to "));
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

  private static ObjectNode asJson(SweepFile file, Estimate estimate) {
    ObjectNode plan =
        JsonOption.object()
            .put("runs", estimate.runs())
            .put("runs_exact", estimate.runsExact())
            .put("packings", estimate.longest().preparations().size())
            .put("least_core_hours", estimate.shortest().seconds() / 3600)
            .put("most_core_hours", estimate.longest().seconds() / 3600)
            .put("kernel", estimate.kernel().toString())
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
