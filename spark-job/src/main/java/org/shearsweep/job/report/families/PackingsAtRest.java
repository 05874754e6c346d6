package org.shearsweep.job.report.families;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.PackingTables.LinearColumns;
import org.shearsweep.job.tables.PackingTables.PackingColumns;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SampleTables.StateColumns;
import org.shearsweep.job.tables.Table;

/** Some packings before any shear: their rows of {@code packings} and {@code linear}. */
public final class PackingsAtRest {
  private static final int MOST_ROWS = 1000;
  private final List<Row> statistics = new ArrayList<>();
  private final List<Double> predictedRatios = new ArrayList<>();
  private final Set<Double> seeds = new HashSet<>();
  private final Set<Double> seedsWithRatio = new HashSet<>();
  private final SummaryStatistics startVoidRatios = new SummaryStatistics();
  private final SummaryStatistics startPressures = new SummaryStatistics();
  private @Nullable Row mostShearedStart;

  /** A row of either table, and whether its packing is sheared with friction, which R needs. */
  void add(Table table, Row row, boolean hasFriction) {
    if (table == Table.PACKINGS) {
      seeds.add(row.number(Parameter.SEED));
      if (statistics.size() < MOST_ROWS) {
        statistics.add(row);
      }
    } else if (hasFriction && Double.isFinite(row.number(LinearColumns.RATIO_PREDICTED))) {
      predictedRatios.add(row.number(LinearColumns.RATIO_PREDICTED));
      seedsWithRatio.add(row.number(Parameter.SEED));
    }
  }

  /** A later stage's start in {@code states}. Its shear stress counts instead of the packing's. */
  void addStart(Row state) {
    startVoidRatios.addValue(state.number(StateColumns.VOID_RATIO));
    startPressures.addValue(state.number(StateColumns.PRESSURE));
    if (Double.isFinite(shearRatio(state))
        && (mostShearedStart == null || shearRatio(state) > shearRatio(mostShearedStart))) {
      mostShearedStart = state;
    }
  }

  /** How many seeds have a packing here. */
  int seeds() {
    return seeds.size();
  }

  /** How many seeds count in {@link #predictedRatio}. */
  int seedsWithRatio() {
    return seedsWithRatio.size();
  }

  /** R by linear response. */
  public ValueWithError predictedRatio() {
    return ValueWithError.mean(predictedRatios.stream().mapToDouble(ratio -> ratio));
  }

  double voidRatio() {
    return ValueWithError.mean(values(PackingColumns.PHI_REACHED).map(phi -> 1 / phi - 1)).value();
  }

  public double pressure() {
    return ValueWithError.mean(values(PackingColumns.P0)).value();
  }

  double voidRatioAtStart() {
    return startVoidRatios.getMean();
  }

  /** As the later stages began. */
  public double pressureAtStart() {
    return startPressures.getMean();
  }

  /** The size of a packing's shear stress, over its vertical stress. */
  static double shearRatio(Row packing) {
    return Math.abs(packing.number(PackingColumns.SIGMA)) / packing.number(PackingColumns.SIGMA_YY);
  }

  /** The start or the packing with the largest {@link #shearRatio}, if any is known. */
  Optional<Row> mostSheared() {
    return Optional.ofNullable(mostShearedStart)
        .or(
            () ->
                statistics.stream()
                    .filter(packing -> Double.isFinite(shearRatio(packing)))
                    .max(Comparator.comparingDouble(PackingsAtRest::shearRatio)));
  }

  /** The farthest that relaxing moved a grain. */
  public double moved() {
    return values(PackingColumns.MOVED).max().orElse(0);
  }

  /** Their state, in a sentence. */
  public String describe(String when, String stressUnit) {
    return statistics.isEmpty()
        ? ""
        : "%s, phi is %s, the pressure P0 %s %s, the coordination %s and the share of rattlers %s."
            .formatted(
                when,
                range(PackingColumns.PHI_REACHED, 3),
                range(PackingColumns.P0, 3),
                stressUnit,
                range(PackingColumns.COORDINATION, 3),
                range(PackingColumns.RATTLERS, 2))
            .replace("..", " to ");
  }

  /** The φ_J of each that has a delta_phi. */
  public DoubleStream jammingPoints() {
    return values(PackingColumns.PHI_J);
  }

  /** Those in a sentence; empty if there are none. */
  public static String describe(DoubleStream jammingPoints) {
    String range = range(jammingPoints, 4).replace("..", " to ");
    return range.isEmpty()
        ? ""
        : "phi_J is " + range + ". Each seed and friction has its own: see phi_j in packings.";
  }

  /** What relaxing did to them; empty if there was no need. */
  String relaxation() {
    return range(PackingColumns.MOVED, 2).isEmpty()
        ? ""
        : "Relaxing moved grains by up to %s diameters; P0 went from %s to %s, the coordination from %s to %s."
            .formatted(
                range(PackingColumns.MOVED, 2),
                range(PackingColumns.P0_BEFORE, 3),
                range(PackingColumns.P0, 3),
                range(PackingColumns.COORDINATION_BEFORE, 3),
                range(PackingColumns.COORDINATION, 3));
  }

  private DoubleStream values(Column<Double> column) {
    return statistics.stream().mapToDouble(row -> row.number(column)).filter(Double::isFinite);
  }

  private String range(Column<Double> column, int digits) {
    return range(values(column), digits);
  }

  private static String range(DoubleStream values, int digits) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return all.getCount() == 0
        ? ""
        : DoubleStream.of(all.getMin(), all.getMax())
            .mapToObj(value -> NumberFormat.rounded(value, digits))
            .distinct()
            .collect(Collectors.joining(".."));
  }
}
