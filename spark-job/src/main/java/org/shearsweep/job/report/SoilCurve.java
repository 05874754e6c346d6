package org.shearsweep.job.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/**
 * One soil's G/G_max and damping, averaged over its seeds. The summary, the report and the export
 * all show this curve. Like the {@code soil} table, it ends at the last amplitude that every seed
 * survives.
 *
 * @param example a row of {@code moduli} with the soil's parameters
 * @param vs in m/s; NaN unless stresses are in pascals
 * @param incomplete the amplitudes short of any liquefaction at which a seed has no G/G_max
 * @param liquefaction the first amplitude beyond the curve at which a seed liquefied
 * @param preshearWarning present if a preshear moved its pressure far
 */
public record SoilCurve(
    Row example,
    String label,
    int seeds,
    double gMax,
    double vs,
    boolean jammedAtRest,
    List<Point> points,
    List<Double> incomplete,
    Optional<Liquefaction> liquefaction,
    Optional<String> preshearWarning) {
  /** Runs that agree in these, and in their file, are of one soil. */
  public static final List<Parameter> KEYS =
      Table.ENSEMBLE.parameters().stream().filter(p -> p != Parameter.GAMMA0).toList();

  /** Beyond this change of pressure, a curve is no longer that of the pressure at rest. */
  static final double MOST_PRESSURE_CHANGE = 0.2;

  /**
   * Means over the seeds, as fractions. An error is the standard error, and NaN for one seed.
   *
   * @param pressureRatio the pressure at the end, over that at the start
   */
  public record Point(
      double gamma0,
      double reduction,
      double reductionError,
      double damping,
      double dampingError,
      double compaction,
      double pressureRatio) {
    boolean hasPressureMoved() {
      return Math.abs(pressureRatio - 1) > MOST_PRESSURE_CHANGE;
    }
  }

  /** {@code cycles} is NaN if that is not known, as for runs of older releases. */
  public record Liquefaction(double gamma0, double cycles) {}

  /** The rows of one soil at one amplitude. */
  private static final class Amplitude {
    final SummaryStatistics reduction = new SummaryStatistics();
    final SummaryStatistics damping = new SummaryStatistics();
    double gMax;
    double vs;
    double compaction;
    double pressureRatio;
    int runs;
    boolean jammedAtRest;
    @Nullable Liquefaction liquefaction;

    void addRun(Row row) {
      runs++;
      jammedAtRest |= wasJammedAtRest(row);
      // A trained run does not start at the set pressure.
      double atRest =
          row.number(Parameter.PRESHEAR) > 0 ? Double.NaN : row.number(Parameter.PRESSURE);
      pressureRatio += atRest > 0 ? row.number("p0") / atRest : 1 - row.number("r_u");
      double cycles = row.number("cycles_to_failure");
      if ((cycles >= 0 || !row.isTrue("jammed"))
          && (liquefaction == null || cycles < liquefaction.cycles)) {
        liquefaction = new Liquefaction(row.number(Parameter.GAMMA0), cycles);
      }
    }

    /** A run that ends unjammed began so, unless it had a stress that it lost or was held at. */
    private static boolean wasJammedAtRest(Row run) {
      double ru = run.number("r_u");
      return run.isTrue("jammed")
          || run.number("cycles_to_failure") >= 0
          || ru > 0.5
          || (run.number(Parameter.HOLD) > 0 && !Double.isNaN(ru));
    }

    void addSoil(Row row) {
      if (row.number("g_over_gmax") > 0) {
        reduction.addValue(row.number("g_over_gmax"));
        damping.addValue(row.number("damping"));
        gMax += row.number("g_max");
        vs += row.number("vs");
        compaction += row.number("compaction");
      }
    }

    Point mean(double gamma0) {
      return new Point(
          gamma0,
          reduction.getMean(),
          error(reduction),
          damping.getMean(),
          error(damping),
          compaction / reduction.getN(),
          pressureRatio / runs);
    }

    private static double error(SummaryStatistics over) {
      return over.getN() < 2 ? Double.NaN : Math.sqrt(over.getVariance() / over.getN());
    }
  }

  private record Soil(Row example, SortedMap<Double, Amplitude> amplitudes) {}

  /**
   * The curve of every soil whose rows pass the filter. One that liquefies at once has no points.
   */
  public static List<SoilCurve> all(TableReader tables, Predicate<Row> wanted) {
    Map<List<String>, Soil> soils = new LinkedHashMap<>();
    for (Table table : List.of(Table.MODULI, Table.SOIL)) {
      tables.forEach(
          table,
          row -> {
            if (row.number(Parameter.GAMMA0) > 0 && wanted.test(row)) {
              Amplitude amplitude =
                  soils
                      .computeIfAbsent(key(row), key -> new Soil(row, new TreeMap<>()))
                      .amplitudes
                      .computeIfAbsent(row.number(Parameter.GAMMA0), gamma0 -> new Amplitude());
              if (table == Table.MODULI) {
                amplitude.addRun(row);
              } else {
                amplitude.addSoil(row);
              }
            }
          });
    }
    FileVersions files = new FileVersions();
    soils.values().forEach(soil -> files.observe(soil.example));
    Map<List<String>, Preshear> preshears = Preshear.all(tables);
    return soils.values().stream()
        .map(
            soil -> of(soil, files, Optional.ofNullable(preshears.get(Preshear.key(soil.example)))))
        .toList();
  }

  private static List<String> key(Row row) {
    return Stream.concat(Stream.of(Table.PACKING_HASH), KEYS.stream().map(Parameter::key))
        .map(row::text)
        .toList();
  }

  private static SoilCurve of(Soil soil, FileVersions files, Optional<Preshear> preshear) {
    Amplitude fullest =
        Collections.max(
            soil.amplitudes.values(), Comparator.comparingLong(each -> each.reduction.getN()));
    int seeds = (int) fullest.reduction.getN();
    List<Point> points = new ArrayList<>();
    // An amplitude that some seeds lack would put a step in the mean.
    soil.amplitudes.forEach(
        (gamma0, each) -> {
          if (seeds > 0 && each.reduction.getN() == seeds) {
            points.add(each.mean(gamma0));
          }
        });
    double last = points.isEmpty() ? 0 : points.get(points.size() - 1).gamma0;
    boolean jammedAtRest = soil.amplitudes.values().stream().anyMatch(each -> each.jammedAtRest);
    boolean liquefiedBefore =
        points.isEmpty() && preshear.filter(Preshear::hasLiquefied).isPresent();
    Optional<Liquefaction> liquefaction =
        soil.amplitudes.tailMap(Math.nextUp(last)).values().stream()
            .flatMap(each -> Stream.ofNullable(each.liquefaction))
            .findFirst()
            .filter(at -> jammedAtRest && !liquefiedBefore);
    double end = liquefaction.map(Liquefaction::gamma0).orElse(Double.POSITIVE_INFINITY);
    List<Double> incomplete =
        soil.amplitudes.headMap(end).entrySet().stream()
            .filter(each -> each.getValue().reduction.getN() < seeds)
            .map(Map.Entry::getKey)
            .toList();
    String label = Labels.ofUnusual(soil.example, KEYS.stream()) + files.clause(soil.example);
    return new SoilCurve(
        soil.example,
        label,
        seeds,
        fullest.gMax / seeds,
        fullest.vs / seeds,
        jammedAtRest,
        points,
        incomplete,
        liquefaction,
        preshear.flatMap(Preshear::warning));
  }

  /** What a user of this curve must be told, in whole sentences. */
  public List<String> warnings() {
    List<String> all =
        Stream.of(preshearWarning, liquefactionWarning(), incompleteWarning(), pressureWarning())
            .flatMap(Optional::stream)
            .toList();
    if (!all.isEmpty() || !points.isEmpty()) {
      return all;
    }
    return List.of(
        jammedAtRest
            ? "It has no positive Gmax, and so no curve. Add a smaller gamma0, or use more particles."
            : "It is not jammed at rest, and has no curve. Compress it further, or use more particles.");
  }

  Optional<String> liquefactionWarning() {
    boolean drained = example.number(Parameter.HOLD) > 0;
    return liquefaction.map(
        at ->
            (drained ? "It lost its strength" : "It liquefied")
                + " at a strain of "
                + percent(at.gamma0)
                + (at.cycles >= 0 ? ", in cycle " + Math.max(1, (int) Math.ceil(at.cycles)) : "")
                + (points.isEmpty()
                    ? ", and has no curve."
                    : ". Its curve ends at "
                        + percent(points.get(points.size() - 1).gamma0)
                        + ", and is void beyond.")
                + (drained
                    ? " Use more particles, or smaller strains."
                    : " For a drained curve, give hold: pressure."));
  }

  Optional<String> incompleteWarning() {
    return incomplete.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Its curve leaves out %s strain, where a seed has no G/Gmax. Run every seed at every strain; if you did, see the failures and moduli tables."
                .formatted(
                    incomplete.stream().map(SoilCurve::percent).collect(Collectors.joining(", "))));
  }

  Optional<String> pressureWarning() {
    List<Point> moved = points.stream().filter(Point::hasPressureMoved).toList();
    return moved.stream()
        .max(Comparator.comparingDouble(point -> Math.abs(point.pressureRatio - 1)))
        .map(
            most ->
                "Its pressure moved by over 20%%, to %s at a strain of %s. From %s on, the curve mixes softening with that change. To keep the pressure, give hold: pressure."
                    .formatted(
                        pressure(most.pressureRatio),
                        percent(most.gamma0),
                        percent(moved.get(0).gamma0)));
  }

  private String pressure(double ratio) {
    if (example.number(Parameter.PRESHEAR) > 0) {
      return NumberFormat.rounded(ratio, 2) + " times that after the preshear";
    }
    double pascals = ratio * example.number(Parameter.PRESSURE);
    return pascals > 0 && example.number(Parameter.GRAIN_DENSITY) > 0
        ? NumberFormat.rounded(pascals / 1e3, 3) + " kPa"
        : NumberFormat.rounded(ratio, 2) + " times that at rest";
  }

  public static String percent(double fraction) {
    return new BigDecimal(100 * fraction)
            .round(new MathContext(2))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }
}
