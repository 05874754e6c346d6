package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.compute.KernelChoice;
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
final class PlanCommand implements Runnable {
  @Mixin private SweepArguments sweep = new SweepArguments();
  @Mixin private SparkOptions options = new SparkOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public void run() {
    Cluster cluster = options.cluster(null);
    Sweep written =
        sweep.read(sweep.location(cluster, terminal), terminal, terminal.out()::println).sweep();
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

    PrintWriter out = terminal.out();
    Arrays.stream(written.grids()).forEach(grid -> out.println(describe(grid)));
    out.println();
    out.println((rounds.isFixed() ? "" : "about ") + NumberFormat.count(requests.size(), "run"));
    out.println(NumberFormat.count(longest.preparations().size(), "packing") + " to prepare");
    out.println(
        estimate(shortest, longest, 3600)
            + " core-hours on this machine ("
            + kernel
            + ")"
            + (shortest.seconds() < longest.seconds() ? ", as runs stop early or do not" : "")
            + "; that is "
            + estimate(shortest, longest, 60)
            + " core-minutes");
  }

  private static String estimate(Plan shortest, Plan longest, double unit) {
    return Stream.of(shortest, longest)
        .map(plan -> NumberFormat.rounded(plan.seconds() / unit, 2))
        .distinct()
        .collect(Collectors.joining(" to "));
  }

  private static String describe(Grid grid) {
    Run first = grid.run(0);
    Run last = grid.run(grid.size() - 1);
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
        text.append(values == 1 ? "" : " to " + show(last, parameter) + " (" + values + " values)");
      }
    }
    return text.toString();
  }

  private static String show(Run run, Parameter parameter) {
    if (parameter == Parameter.GAMMA0 && run.get(parameter) == AmplitudeGrid.AUTO) {
      return "auto";
    }
    return run.cell(parameter) instanceof Double number
        ? NumberFormat.exact(number)
        : String.valueOf(run.cell(parameter));
  }
}
