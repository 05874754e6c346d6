package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Table;

/**
 * Small random sweeps, from loose to dense, must give tables that keep to docs/tables.md and agree
 * with one another.
 */
class RandomSweepsTest {
  private static final int DOCUMENTS = 24;

  /** A table, and what must hold in each of its rows. A null breaks no rule. */
  private static final String RANGES =
      """
      moduli: limit_error between 0 and 1
      moduli: g_loss_limit >= 0 or gamma0 = 0
      moduli: regime in ('periodic', 'settling', 'flowing')
      moduli: failure in ('liquefied', 'strain')
      moduli: period between 1 and least(8, cycles_run)
      moduli: cycles_run between 1 and cycles
      moduli: cycles_to_failure between 0 and cycles_run
      moduli: drift >= 0 and seconds >= 0 and evaluations > 0 and unconverged >= 0
      moduli: p0 >= 0 or (omega > 0 and not jammed)
      moduli: coordination between 0 and 14
      cycles: contacts_changed between 0 and 1
      cycles: msd >= 0 and msd_total >= 0 and gamma_amplitude > 0
      cycles: msd_total > 0 or contacts_changed = 0
      cycles: r_u <= 1 or omega > 0
      cycles: hold <> 'volume' or (compaction = 0 and axial_strain = 0)
      loops: theta between 0 and 2 * pi() and slipping between 0 and 1
      loops: abs(gamma) <= coalesce(gamma0, failure_strain)
      loops: abs(sigma - sigma_n - sigma_t) <= 1e-12 * (abs(sigma_n) + abs(sigma_t))
      harmonics: n between 1 and 15
      laos: i3_over_i1 >= 0
      ensemble: seeds >= unjammed + negative and limit_error between 0 and 1
      ensemble: g_storage_sem >= 0 and g_loss_sem >= 0 and p0_sem >= 0
      ensemble: failed = 0 or g_storage_mean is null
      collapse: x >= 0
      soil: g_secant > 0 and g_max > 0 and g_over_gmax > 0
      packings: phi_reached between 0 and 1.2 and rattlers between 0 and 1 and p0 >= 0 and k_n > 0
      packings: backbone_coordination >= 2
      linear: g_stuck > 0 and g_free > 0
      linear: (reason is null) = (g_stuck is not null and g_free is not null)
      forces: quantile between 0 and 1 and f_n >= 0
      """;

  /** Rules for the runs. Here {@code warned} lists a run's kinds of warning. */
  private static final String AGREEMENT =
      """
      (failure is null) = (cycles_to_failure is null)
      failure <> 'strain' or (stress_ratio > 0 and g_storage is null and coalesce(r_u, 0) < 0.95)
      g_storage is not null or (failure is not null and stress_ratio > 0)
      (g_storage is null) = (regime is null) and (regime is null) = (limit_error is null)
      g_storage is not null or (period is null and g_loss is null and drift is null)
      jammed or list_has_any(warned, ['unjammed', state]) or failure is not null or r_u > 0.5
      not jammed or (p0 > 0 and coordination > 0 and 'unjammed' not in warned)
      state is not null and jammed = (state = 'jammed')
      not (state = 'loose' and omega = 0) or coalesce(g_storage, 0) = 0
      failure is null or bore_load
      period is null or (p0 > 0 and msd is not null)
      period is null or regime <> 'flowing'
      coalesce(period, 0) < 2 or regime = 'periodic'
      period <> 1 or contacts_changed < 0.5
      regime <> 'flowing' or cycles_run >= 6
      regime <> 'periodic' or period is not null or limit_error < 0.1
      regime = 'settling' or not list_has_any(warned, ['unsettled', 'transient'])
      not (jammed and regime = 'settling' and drift > 0.01 and stress_ratio is null) or len(warned) > 0
      'negative' not in warned or g_storage < 0
      not (jammed and g_storage < 0 and omega = 0 and failure is null) or 'negative' in warned
      'inexact' not in warned or unconverged > 0
      gamma0 <> 0 or jammed or (g_storage = 0 and g_loss = 0)
      """;

  private static final String RUNS =
      """
      (select *,
        coalesce((select list(kind) from $warnings w where w.run_id = m.run_id), []) as warned,
        (select max(p.rattlers) < 0.9 from $packings p where p.seed = m.seed) as bore_load
      from $moduli m)""";

  @TempDir Path temp;

  @Test
  void theTablesKeepTheirRules() throws IOException {
    check(1);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4, 5})
  void andSoDoThoseOfMoreSweeps(long seed) throws IOException {
    check(seed);
  }

  private void check(long seed) throws IOException {
    Random random = new Random(seed);
    String sweep =
        IntStream.range(0, DOCUMENTS)
            .mapToObj(k -> document(random, k % 4 == 0, k % 12 == 0))
            .collect(Collectors.joining("\n---\n"));
    Path out = temp.resolve("out");
    Cli.Result result = Cli.run(sweep, out);

    assertThat(result.status()).as(result.err()).isIn(0, 3);
    assertThat(Duck.column(out, "select distinct jammed from $moduli")).containsOnly(true, false);
    // The rules need rows to act on.
    for (String column :
        List.of(
            "period) from $moduli",
            "failure) from $moduli",
            "k0) from $packings",
            "g_storage_sem) from $ensemble",
            "x) from $collapse",
            "g_max) from $soil",
            "kind) from $warnings")) {
      assertThat(Duck.number(out, "select count(" + column)).as(column).isPositive();
    }
    SoftAssertions all = new SoftAssertions();
    RANGES
        .lines()
        .map(line -> line.split(": "))
        .forEach(rule -> require(all, out, "$" + rule[0], rule[1]));
    AGREEMENT.lines().forEach(rule -> require(all, out, RUNS, rule));
    require(all, out, "$failures", "not gave_way or (k0 <> 1 and hold = 'pressure')");
    require(all, out, "$failures", "reason not like '%not at rest%'");
    for (Table table : Table.values()) {
      for (Column<?> column : table.valueColumns()) {
        if (column.type() == Column.Type.REAL) {
          require(all, out, "$" + table.key(), "isfinite(" + column.name() + ")");
        }
      }
    }
    all.assertAll();
  }

  private static void require(SoftAssertions all, Path out, String rows, String rule) {
    all.assertThat(
            Duck.column(
                out, "select to_json(r) from " + rows + " r where not (" + rule + ") limit 2"))
        .as(rule)
        .isEmpty();
  }

  /** Each document has seeds of its own, by which its runs find their packing. */
  private static String document(Random random, boolean atPressure, boolean hasK0) {
    boolean spheres = random.nextInt(4) == 0;
    double omega = atPressure || random.nextBoolean() ? 0 : pick(random, 1e-2, 3e-3);
    double mu = hasK0 ? 0.3 : pick(random, 0.0, 0.01, 0.3, 1.0);
    int seed = 2 * random.nextInt(1, 1_000_000);
    List<String> lines =
        new ArrayList<>(
            List.of(
                "seed: " + (random.nextInt(4) == 0 ? List.of(seed, seed + 1) : seed),
                "dimension: " + (spheres ? 3 : 2),
                "particles: " + (spheres ? 40 : pick(random, 16, 24, 32)),
                "mu: " + mu,
                "prepare_mu: 0",
                "rotation: " + random.nextBoolean(),
                "preparation: quasistatic",
                "omega: " + omega,
                "cycles: " + pick(random, 1, 2, 3, 7)));
    if (random.nextInt(4) == 0) {
      lines.add("contact: hertz\nyoungs_modulus: 1");
    }
    lines.add(
        atPressure
            ? "pressure: 1e-3\nhold: " + pick(random, "volume", "pressure", "normal_stress")
            : "phi: " + ((spheres ? 540 : 740) + random.nextInt(150)) / 1000.0);
    if (hasK0) {
      lines.add("k0: 0.8");
    }
    lines.add(
        atPressure && random.nextBoolean()
            ? "stress_ratio: [0.02, 0.3]"
            : "gamma0: [0, " + pick(random, 1e-6, 1e-4) + ", " + pick(random, 1e-2, 0.05) + "]");
    return String.join("\n", lines);
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... values) {
    return values[random.nextInt(values.length)];
  }
}
