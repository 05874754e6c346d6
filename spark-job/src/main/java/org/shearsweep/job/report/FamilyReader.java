package org.shearsweep.job.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Fills the families from the tables, a row at a time, keeping only what is shown. */
record FamilyReader(TableReader tables, Families families, Warnings warnings) {
  /** The most points in each kind of chart, summed over the whole page. */
  private static final int MOST_POINTS = 12_000;

  private static final int MOST_LOOP_POINTS = 80_000;

  private static final int MOST_PACKINGS = 1000;

  void read() {
    tables.forEach(
        Table.MODULI,
        row -> {
          warnings.checkRun(row);
          families.of(row).ifPresent(family -> family.addRun(row));
        });
    List<Family> all = families.all();
    all.forEach(family -> family.choose(MOST_POINTS / all.size()));

    forSeries(Table.ENSEMBLE, (series, row) -> series.moduli.add(means(row)));
    all.stream()
        .flatMap(family -> family.series.values().stream())
        .forEach(series -> series.moduli.sort(Comparator.comparingDouble(row -> row[0])));

    Map<String, Double> xByRun = new HashMap<>();
    tables.forEach(
        Table.COLLAPSE,
        row -> {
          warnings.checkScaling(row);
          Family.Series series = series(row).orElse(null);
          if (series != null) {
            series.collapse.add(scaled(row));
            xByRun.put(row.text(Table.RUN_ID), row.number("x"));
          }
        });
    ToDoubleFunction<Row> x = row -> xByRun.getOrDefault(row.text(Table.RUN_ID), Double.NaN);
    forSeries(Table.LAOS, (series, row) -> series.harmonics.add(laos(row, x.applyAsDouble(row))));
    tables.forEach(Table.FITS, row -> families.of(row).ifPresent(family -> family.fit = row));
    tables.forEach(
        Table.LINEAR,
        row ->
            all.stream()
                .filter(family -> row.cell("ratio_predicted") != null && family.shears(row, true))
                .forEach(family -> family.predictedRatios.add(row.number("ratio_predicted"))));
    tables.forEach(
        Table.PACKINGS,
        row ->
            all.stream()
                .filter(
                    family -> family.packings.size() < MOST_PACKINGS && family.shears(row, false))
                .forEach(family -> family.packings.add(row)));
    forSeries(
        Table.SOIL,
        (series, row) -> series.soil.add(numbers(row, "gamma0", "g_over_gmax", "damping")));
    tables.forEach(
        Table.MODULI,
        row -> families.of(row).ifPresent(of -> of.addCandidateSample(row, x.applyAsDouble(row))));
    readSamples(all);
  }

  /** Passes on each row that is shown, with the series that it belongs to. */
  private void forSeries(Table table, BiConsumer<Family.Series, Row> action) {
    tables.forEach(table, row -> series(row).ifPresent(series -> action.accept(series, row)));
  }

  private static double[] scaled(Row row) {
    return new double[] {
      row.number("x"),
      longTime(row, "storage_limit_scaled"),
      longTime(row, "loss_limit_scaled"),
      row.isTrue("fitted") ? 1 : 0,
      row.number("storage_limit_error"),
      row.number("loss_limit_error")
    };
  }

  private static double[] laos(Row row, double x) {
    double[] measures = numbers(row, "i3_over_i1", "stiffening", "thickening");
    return new double[] {row.number(Parameter.GAMMA0), x, measures[0], measures[1], measures[2]};
  }

  /** A long-time column, or its last-cycle counterpart in a table that release 1 wrote. */
  static double longTime(Row row, String column) {
    return row.number(row.has(column) ? column : column.replace("_limit", ""));
  }

  private static double[] means(Row row) {
    double storage = longTime(row, "g_storage_limit_mean");
    double loss = longTime(row, "g_loss_limit_mean");
    double limitError = row.number("limit_error") * Math.hypot(storage, loss);
    return new double[] {
      row.number(Parameter.GAMMA0),
      storage,
      combined(longTime(row, "g_storage_limit_sem"), limitError),
      loss,
      combined(longTime(row, "g_loss_limit_sem"), limitError),
      row.number("g_storage_mean"),
      row.number("g_loss_mean")
    };
  }

  /** Adds two errors in quadrature; either may be unknown (NaN). */
  private static double combined(double a, double b) {
    return Double.isNaN(a) ? b : Double.isNaN(b) ? a : Math.hypot(a, b);
  }

  private Optional<Family.Series> series(Row row) {
    return families.of(row).flatMap(family -> family.seriesOf(row));
  }

  private void readSamples(List<Family> all) {
    all.forEach(Family::chooseSamples);
    Map<String, Family.Sample> samples =
        all.stream()
            .flatMap(Family::samples)
            .collect(Collectors.toMap(Family.Sample::runId, sample -> sample));
    int pointsEach = Math.min(256, MOST_LOOP_POINTS / Math.max(1, samples.size()));
    Map<String, Long> seen = new HashMap<>();
    tables.forRuns(
        Table.LOOPS,
        samples.keySet(),
        Set.of(Parameter.LOOP_SAMPLES.key(), "gamma", "sigma"),
        row -> {
          Family.Sample sample = requireNonNull(samples.get(row.text(Table.RUN_ID)));
          long every = (long) Math.ceil(row.number(Parameter.LOOP_SAMPLES) / pointsEach);
          if ((seen.merge(sample.runId(), 1L, Long::sum) - 1) % every == 0) {
            double gamma0 = sample.gamma0();
            sample
                .loop()
                .add(new double[] {row.number("gamma") / gamma0, row.number("sigma") / gamma0});
          }
        });
    tables.forRuns(
        Table.CYCLES,
        samples.keySet(),
        Set.of("cycle", "g_storage", "g_loss"),
        row -> {
          // A run of thousands of cycles shows its first ones, and then ever fewer.
          int cycle = (int) row.number("cycle");
          if (cycle <= 20 || cycle % (Integer.highestOneBit(cycle) / 2) == 0) {
            requireNonNull(samples.get(row.text(Table.RUN_ID)))
                .cycles()
                .add(numbers(row, "cycle", "g_storage", "g_loss"));
          }
        });
  }

  private static double[] numbers(Row row, String... columns) {
    return Arrays.stream(columns).mapToDouble(row::number).toArray();
  }
}
