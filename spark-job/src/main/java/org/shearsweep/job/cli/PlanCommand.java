package org.shearsweep.job.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.compute.KernelChoice;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.input.WrittenGrid;
import org.shearsweep.job.plan.AdaptiveSweep;
import org.shearsweep.job.plan.CostEstimate;
import org.shearsweep.job.plan.DiskUse;
import org.shearsweep.job.plan.Resources;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.spark.Cluster;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "plan",
    description = "Checks a sweep, counts its runs, and estimates their time, disk and memory.")
final class PlanCommand implements Runnable {
  @Mixin private SweepArguments sweep = new SweepArguments();
  @Mixin private SparkOptions options = new SparkOptions();
  @Mixin private Terminal terminal = new Terminal();
  @Mixin private JsonOption json = new JsonOption();

  @Override
  public void run() {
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
    List<String> warnings = new ArrayList<>(file.warnings());
    try {
      cluster.machine().checkFits(file.sweep());
    } catch (BadInputException tooLarge) {
      // Only a warning, since the sweep may be meant for another machine.
      warnings.add(tooLarge.getMessage());
      terminal.warn(String.valueOf(tooLarge.getMessage()));
    }
    if (json.isOn()) {
      JsonOption.print(asJson(file, estimate, kernel, warnings), terminal.out());
    } else {
      printText(file.grids(), estimate, kernel, cluster.machine().cores());
    }
  }

  private void printText(List<WrittenGrid> grids, CostEstimate estimate, Kernel kernel, int cores) {
    PrintWriter out = terminal.out();
    grids.forEach(grid -> out.println(describe(grid)));
    out.println();
    out.println(
        (estimate.runsExact() ? "" : "about ") + NumberFormat.count(estimate.runs(), "run"));
    out.println(NumberFormat.count(estimate.packings(), "packing") + " to prepare");
    out.println(
        "about %s, on a typical core with the %s kernel"
            .formatted(coreTime(estimate.seconds()), kernel));
    if (estimate.secondsForAllCycles() > 1.2 * estimate.seconds()) {
      out.println("or " + coreTime(estimate.secondsForAllCycles()) + ", if no run stops early");
    }
    String preparing = duration(estimate.secondsOfLongestPreparation());
    out.println(
        "about %s for the longest run, alone on a core%s"
            .formatted(
                duration(estimate.secondsOfLongestRun()),
                estimate.packings() == 0 ? "" : ", after up to " + preparing + " for its packing"));
    Resources resources = estimate.resources();
    DiskUse disk = resources.disk();
    out.println(
        "about %s of disk, in %s%s"
            .formatted(
                NumberFormat.bytes(disk.bytes()),
                NumberFormat.count(
                    BigDecimal.valueOf(resources.files()).round(new MathContext(2)).longValue(),
                    "file"),
                disk.frameFiles() == 0
                    ? ""
                    : "; the frames take " + NumberFormat.bytes(disk.frameBytes())));
    out.println(
        "about %s of memory, on %s"
            .formatted(
                NumberFormat.bytes(resources.memoryBytes()), NumberFormat.count(cores, "core")));
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return NumberFormat.rounded(seconds, 2) + " s";
    }
    return seconds < 6000
        ? NumberFormat.rounded(seconds / 60, 2) + " minutes"
        : NumberFormat.rounded(seconds / 3600, 2) + " hours";
  }

  private static String coreTime(double seconds) {
    return "%s core-hours (%s core-minutes)"
        .formatted(NumberFormat.rounded(seconds / 3600, 2), NumberFormat.rounded(seconds / 60, 2));
  }

  private static String describe(WrittenGrid grid) {
    AdaptiveSweep rounds = new AdaptiveSweep(Sweep.of(grid.parts()));
    int first = grid.firstStage();
    int last = grid.lastStage();
    String stages = first == last ? "stage " + first : "stages " + first + " to " + last;
    String system = grid.keys().run(0).system().key();
    StringBuilder text =
        new StringBuilder(
            (first > 1 ? "then " + stages : last > 1 ? system + ", " + stages : system)
                + (rounds.isFixed() ? ", " : ", about ")
                + NumberFormat.count(rounds.likely().size(), "run")
                + ":");
    for (GridKeys.Key key : GridKeys.of(grid.keys())) {
      boolean shownAbove = first > 1 && !key.parameter().role().isOfAStage();
      if (key.parameter() != Parameter.SYSTEM
          && key.source() != GridKeys.Source.DEFAULT
          && !shownAbove) {
        String inTurn = key.parameter() == grid.sequence() ? " in turn" : "";
        text.append(String.format(Locale.ROOT, "%n  %-14s ", key.parameter().key()))
            .append(show(key.first()))
            .append(key.first().equals(key.last()) ? "" : " to " + show(key.last()))
            .append(key.count() == 1 ? "" : " (" + key.count() + " values" + inTurn + ")")
            .append(key.source() == GridKeys.Source.IMPLIED ? " (implied)" : "");
      }
    }
    return text.toString();
  }

  private static String show(Object value) {
    return value instanceof Double number ? NumberFormat.exact(number) : String.valueOf(value);
  }

  private static ObjectNode asJson(
      SweepFile file, CostEstimate estimate, Kernel kernel, List<String> warnings) {
    ObjectNode plan =
        JsonOption.object()
            .put("runs", estimate.runs())
            .put("runs_exact", estimate.runsExact())
            .put("packings", estimate.packings())
            .put("stages", file.grids().stream().mapToInt(WrittenGrid::lastStage).max().orElse(1))
            .put("core_hours", estimate.seconds() / 3600)
            .put("core_hours_for_all_cycles", estimate.secondsForAllCycles() / 3600)
            .put("longest_run_seconds", estimate.secondsOfLongestRun())
            .put("longest_preparation_seconds", estimate.secondsOfLongestPreparation())
            .put("disk_bytes", Math.round(estimate.resources().disk().bytes()))
            .put("disk_files", estimate.resources().files())
            .put("memory_bytes", Math.round(estimate.resources().memoryBytes()))
            .put("kernel", kernel.name())
            .putPOJO("files", file.descriptions())
            .putPOJO("warnings", warnings);
    ArrayNode grids = plan.putArray("grids");
    file.grids().forEach(grid -> grids.add(asJson(grid)));
    return plan;
  }

  /** Unlike the text, this also holds the keys that are left at their defaults. */
  private static ObjectNode asJson(WrittenGrid grid) {
    ObjectNode json = JsonOption.object();
    json.put("runs", new AdaptiveSweep(Sweep.of(grid.parts())).likely().size());
    json.put("first_stage", grid.firstStage()).put("last_stage", grid.lastStage());
    Parameter sequence = grid.sequence();
    json.put("sequence", sequence == null ? null : sequence.key());
    ObjectNode keys = json.putObject("keys");
    for (GridKeys.Key key : GridKeys.of(grid.keys())) {
      keys.putObject(key.parameter().key())
          .putPOJO("first", key.first())
          .putPOJO("last", key.last())
          .put("count", key.count())
          .put("source", key.source().name().toLowerCase(Locale.ROOT));
    }
    return json;
  }
}
