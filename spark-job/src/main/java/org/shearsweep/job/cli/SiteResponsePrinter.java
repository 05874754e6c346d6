package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.job.report.families.StageTree;
import org.shearsweep.job.report.soil.SoilCurve;
import org.shearsweep.job.report.soil.SoilCurveReader;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.warnings.MissingPlateau;
import org.shearsweep.job.report.warnings.SandMiss;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/**
 * Prints {@code soil_curves} as PySeismoSoil reads it: for each soil, the four columns strain (%),
 * G/G_max, strain (%) and damping (%). A soil is a curve, averaged over its seeds.
 */
final class SiteResponsePrinter {
  /**
   * Between rows at most this far apart in strain, linear and logarithmic interpolation agree to
   * 0.001.
   */
  private static final double WIDEST_GAP = 1.16;

  /** Values are clamped to their range, with a warning if they miss it by more than this. */
  private static final double CLAMP_TOLERANCE = 0.01;

  private record Point(double gamma0, double reduction, double damping) {
    /** On a logarithmic axis of strain, along which the curves are smooth. */
    Point halfwayTo(Point next) {
      return new Point(
          Math.sqrt(gamma0 * next.gamma0),
          (reduction + next.reduction) / 2,
          (damping + next.damping) / 2);
    }
  }

  private final TableReader tables;
  private final StageTree stages;
  private final Terminal terminal;

  SiteResponsePrinter(TableReader tables, Terminal terminal) {
    this.tables = tables.requiring(Table.MODULI);
    this.terminal = terminal;
    stages = new StageTree(tables);
  }

  /** {@code leastDamping} is a fraction. */
  void print(double leastDamping) {
    List<SoilCurve> all = warnOfEachSoil();
    Set<String> general = new LinkedHashSet<>();
    tables.forEach(
        Table.LINEAR,
        row ->
            MissingPlateau.warning(row).ifPresent(message -> general.add("a packing " + message)));
    for (Table table : Table.OF_EVERY_RUN) {
      tables.forEach(
          table,
          run -> {
            Parameter key = TestKind.of(run::number).drivingKey();
            if (RunTraits.lead(run) == TestKind.Lead.CONSOLIDATION) {
              general.add("left out: the consolidations, which give no such curves");
            } else if (key != Parameter.GAMMA0) {
              general.add("left out: the runs with a " + key.key() + ", which give no such curves");
            } else if (stages.positionOf(run).isInSequence()) {
              general.add(
                  "left out: the stages of a sequence, since each starts where the last one ended; the soil table has their G and damping");
            }
          });
    }
    List<SoilCurve> soils = all.stream().filter(soil -> !soil.points().isEmpty()).toList();
    List<List<Point>> curves = soils.stream().map(SiteResponsePrinter::points).toList();
    if (curves.stream()
        .flatMap(List::stream)
        .anyMatch(
            p ->
                p.reduction > 1 + CLAMP_TOLERANCE
                    || p.damping < -CLAMP_TOLERANCE
                    || p.damping > 1 + CLAMP_TOLERANCE)) {
      general.add(
          "G/Gmax above 1, or damping outside 0 to 100%, has been cut to that range; the soil_curves table has the true values");
    }
    general.forEach(terminal::warn);
    if (soils.isEmpty()) {
      throw new BadInputException(
          "--as curves: no soil has a curve; that needs a gamma0 at which every seed is jammed and has a G_max");
    }
    if (soils.size() < all.size()) {
      terminal.warn(
          "left out " + NumberFormat.count(all.size() - soils.size(), "soil") + " without a curve");
    }
    curves.forEach(curve -> fill(curve, 0));
    int rows = curves.stream().mapToInt(List::size).max().orElseThrow();
    curves.forEach(curve -> fill(curve, rows));
    PrintWriter out = terminal.out();
    out.print("# for each soil: strain (%), G/Gmax, strain (%), damping (%)\n");
    if (leastDamping > 0) {
      out.print(
          "# --least-damping has shifted any lower damping curve up as a whole, to at least "
              + NumberFormat.rounded(100 * leastDamping, 6)
              + "%. PySeismoSoil's equivalent-linear analysis ignores that shift, and takes the least damping from your profile.\n");
    }
    general.forEach(message -> comment("# ", message));
    int number = 0;
    for (SoilCurve soil : all) {
      describe(soil, soil.points().isEmpty() ? "# left out: " : "# soil " + ++number + ": ");
    }
    for (int row = 0; row < rows; row++) {
      int k = row;
      out.print(
          curves.stream()
              .map(curve -> cells(curve.get(k), dampingShift(curve, leastDamping)))
              .collect(Collectors.joining("\t", "", "\n")));
    }
  }

  /** Says on the terminal what a user of each soil's curve must know, and returns the curves. */
  List<SoilCurve> warnOfEachSoil() {
    List<SoilCurve> all =
        SoilCurveReader.all(
            tables,
            run -> run.number(Parameter.GAMMA0) > 0 && !stages.positionOf(run).isInSequence());
    for (SoilCurve soil : all) {
      cautions(soil).forEach(message -> terminal.warn(label(soil) + ": " + message));
    }
    return all;
  }

  private String label(SoilCurve soil) {
    return soil.label() + stages.positionOf(soil.example()).clause();
  }

  private static List<String> cautions(SoilCurve soil) {
    List<String> cautions = new ArrayList<>(soil.warnings());
    if (soil.example().number(Parameter.DIMENSION) != 3) {
      cautions.add("It is of disks (2D), and so unlike a real soil.");
    }
    SandMiss.ofCurve(soil.example()).forEach(miss -> cautions.add(miss.message()));
    return cautions;
  }

  private void describe(SoilCurve soil, String start) {
    comment(start, label(soil));
    if (soil.example().text(Parameter.HOLD).equals("volume")) {
      comment(start, "It is undrained (hold: volume).");
    }
    if (stages.positionOf(soil.example()).consolidated()) {
      comment(
          start,
          "It was consolidated after its preparation; the states table has the pressure of its test.");
    }
    if (!soil.points().isEmpty()) {
      comment(
          start,
          soil.points().stream()
              .map(point -> NumberFormat.rounded(100 * point.gamma0(), 8))
              .collect(
                  Collectors.joining(
                      " ",
                      "It was computed at these strains (%): ",
                      ". Other rows are interpolated.")));
    }
    cautions(soil).forEach(message -> comment(start, message));
  }

  /** A file's name must not become a formula, whatever a spreadsheet splits the line at. */
  private void comment(String start, String text) {
    terminal.out().print(start + text.replaceAll("([,;])(?=\\s*[=+\\-@])", "$1'") + "\n");
  }

  private static List<Point> points(SoilCurve soil) {
    return new ArrayList<>(
        soil.points().stream()
            .map(p -> new Point(p.gamma0(), p.reduction(), p.damping()))
            .toList());
  }

  /**
   * Bisects a curve's widest gaps until none is too wide, and it has as many rows as every soil
   * needs.
   */
  private static void fill(List<Point> curve, int rows) {
    while (true) {
      IntToDoubleFunction gap = k -> k == 0 ? 0 : curve.get(k).gamma0 / curve.get(k - 1).gamma0;
      int widest =
          IntStream.range(0, curve.size())
              .boxed()
              .max(Comparator.comparingDouble(gap::applyAsDouble))
              .orElseThrow();
      if (curve.size() >= rows && gap.applyAsDouble(widest) <= WIDEST_GAP) {
        return;
      }
      curve.add(
          widest, widest == 0 ? curve.get(0) : curve.get(widest - 1).halfwayTo(curve.get(widest)));
    }
  }

  /**
   * What lifts a curve's least damping to the one asked for. A floor would lower the damping in
   * PySeismoSoil's analysis, which subtracts the first row's damping from every row.
   */
  private static double dampingShift(List<Point> curve, double leastDamping) {
    double least = curve.stream().mapToDouble(Point::damping).min().orElseThrow();
    return Math.max(0, leastDamping - Math.max(0, least));
  }

  private static String cells(Point point, double dampingShift) {
    return DoubleStream.of(
            100 * point.gamma0,
            Math.min(1, point.reduction),
            100 * point.gamma0,
            100 * Math.min(1, Math.max(0, point.damping) + dampingShift))
        .mapToObj(value -> NumberFormat.rounded(value, 8))
        .collect(Collectors.joining("\t"));
  }
}
