package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.job.report.Labels;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/**
 * Prints the soil table as PySeismoSoil reads it: for each soil, the four columns strain (%),
 * G/G_max, strain (%) and damping (%). A soil is a curve, averaged over its seeds.
 */
final class SoilCurves {
  private static final List<Parameter> SOIL_KEYS =
      Table.ENSEMBLE.parameters().stream().filter(p -> p != Parameter.GAMMA0).toList();

  /** Values are clamped to their range, with a warning if they miss it by more than this. */
  private static final double CLAMP_TOLERANCE = 0.01;

  private record Point(double gamma0, double reduction, double damping) {
    /** On a logarithmic axis of strain, as the programs interpolate. */
    Point halfwayTo(Point next) {
      return new Point(
          Math.sqrt(gamma0 * next.gamma0),
          (reduction + next.reduction) / 2,
          (damping + next.damping) / 2);
    }
  }

  private record Soil(String label, SortedMap<Double, List<Point>> seeds) {}

  private final Map<List<String>, Soil> soils = new LinkedHashMap<>();
  private final Terminal terminal;
  private long leftOut;

  SoilCurves(Terminal terminal) {
    this.terminal = terminal;
  }

  void print(TableReader tables) {
    tables.requiring(Table.SOIL).forEach(Table.SOIL, this::add);
    if (soils.isEmpty()) {
      throw new BadInputException(
          "--as curves: no run is jammed and has a G_max; see the soil table");
    }
    if (leftOut > 0) {
      terminal.warn(
          "left out "
              + NumberFormat.count(leftOut, "run")
              + " without a G_max, or with a negative modulus; see the soil table");
    }
    List<List<Point>> curves = soils.values().stream().map(SoilCurves::means).toList();
    if (curves.stream()
        .flatMap(List::stream)
        .anyMatch(
            p ->
                p.reduction > 1 + CLAMP_TOLERANCE
                    || p.damping < -CLAMP_TOLERANCE
                    || p.damping > 1 + CLAMP_TOLERANCE)) {
      terminal.warn(
          "G/Gmax above 1, or damping outside 0 to 100%, has been cut to that range; the soil table has the true values");
    }
    int rows = curves.stream().mapToInt(List::size).max().orElseThrow();
    curves.forEach(curve -> fill(curve, rows));
    PrintWriter out = terminal.out();
    out.print("# for each soil: strain (%), G/Gmax, strain (%), damping (%)\n");
    int number = 0;
    for (Soil soil : soils.values()) {
      // A file's name must not become a formula, whatever a spreadsheet splits the line at.
      out.print(
          "# soil "
              + ++number
              + ": "
              + soil.label.replaceAll("([,;])(?=\\s*[=+\\-@])", "$1'")
              + "\n");
    }
    for (int row = 0; row < rows; row++) {
      int k = row;
      out.print(
          curves.stream()
              .map(curve -> cells(curve.get(k)))
              .collect(Collectors.joining("\t", "", "\n")));
    }
  }

  private void add(Row row) {
    Point point =
        new Point(row.number(Parameter.GAMMA0), row.number("g_over_gmax"), row.number("damping"));
    if (!(point.reduction > 0)) {
      leftOut++;
      return;
    }
    List<String> key =
        Stream.concat(Stream.of(Table.PACKING_HASH), SOIL_KEYS.stream().map(Parameter::key))
            .map(row::text)
            .toList();
    soils
        .computeIfAbsent(
            key, k -> new Soil(Labels.ofUnusual(row, SOIL_KEYS.stream()), new TreeMap<>()))
        .seeds
        .computeIfAbsent(point.gamma0, gamma0 -> new ArrayList<>())
        .add(point);
  }

  private static List<Point> means(Soil soil) {
    List<Point> curve = new ArrayList<>();
    soil.seeds.forEach(
        (gamma0, seeds) ->
            curve.add(
                new Point(
                    gamma0,
                    seeds.stream().mapToDouble(Point::reduction).average().orElseThrow(),
                    seeds.stream().mapToDouble(Point::damping).average().orElseThrow())));
    return curve;
  }

  /** The format needs as many rows for every soil, so this bisects the widest gaps of a curve. */
  private static void fill(List<Point> curve, int rows) {
    while (curve.size() < rows) {
      int widest =
          IntStream.range(1, curve.size())
              .boxed()
              .max(Comparator.comparingDouble(k -> curve.get(k).gamma0 / curve.get(k - 1).gamma0))
              .orElse(0);
      curve.add(
          widest, widest == 0 ? curve.get(0) : curve.get(widest - 1).halfwayTo(curve.get(widest)));
    }
  }

  private static String cells(Point point) {
    return DoubleStream.of(
            100 * point.gamma0,
            Math.min(1, point.reduction),
            100 * point.gamma0,
            100 * Math.max(0, Math.min(1, point.damping)))
        .mapToObj(value -> NumberFormat.rounded(value, 8))
        .collect(Collectors.joining("\t"));
  }
}
