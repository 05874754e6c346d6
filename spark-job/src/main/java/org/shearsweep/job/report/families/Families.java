package org.shearsweep.job.report.families;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.VaryingKeys;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Sorts the rows of any table into the families that the page shows. */
public final class Families {
  /** With more, the page would be too large to send, and too long to read. */
  private static final int MAX_FAMILIES = 40;

  /**
   * By the shared keys, then by a fixed prepare_mu, or NaN for each run's own μ, as in {@code
   * fits}.
   */
  private final Map<List<Object>, SortedMap<Double, Family>> families = new LinkedHashMap<>();

  private final StageTree stages;
  private final AxisChoice axes;
  private final VaryingKeys varying = new VaryingKeys();

  /** Kept apart, or every curve of moduli would be named by the keys that those tests lack. */
  private final VaryingKeys varyingWithoutModuli = new VaryingKeys();

  private int count;
  private boolean leftOut;
  private long runs;
  private long runsWithoutModuli;

  /** Finds the families, and gives each its runs. */
  Families(TableReader tables) {
    stages = new StageTree(tables);
    axes = new AxisChoice(tables, stages);
    tables.forEach(Table.MODULI, this::observe);
    // A key may tell a curve only from one whose runs all failed.
    tables.forEach(Table.FAILURES, run -> varyingAmong(run).observe(run));
    tables.forEach(
        Table.OUTCOMES,
        run -> {
          runsWithoutModuli++;
          varyingWithoutModuli.observe(run);
        });
    // A run's family is known only now: its μ may equal a fixed prepare_mu that came later.
    tables.forEach(Table.MODULI, run -> of(run).ifPresent(family -> family.addRun(run)));
  }

  private VaryingKeys varyingAmong(Row peer) {
    return RunTraits.hasModuli(peer) ? varying : varyingWithoutModuli;
  }

  public StagePosition positionOf(Row row) {
    return stages.positionOf(row);
  }

  /**
   * Those of these keys that vary, and the row's place among any stages, as in "mu=0.1 stage=2".
   */
  public String name(Row row, Collection<Parameter> among) {
    Map<String, String> keys = varyingAmong(row).of(row, among);
    keys.putAll(positionOf(row).keys());
    return Labels.of(keys);
  }

  Parameter axisOf(Row row) {
    return axes.of(row);
  }

  private void observe(Row row) {
    runs++;
    varying.observe(row);
    Parameter axis = axes.of(row);
    double prepareMu = row.number(Parameter.PREPARE_MU);
    double fixed =
        axis == Parameter.PREPARE_MU || prepareMu == row.number(Parameter.MU)
            ? Double.NaN
            : prepareMu;
    List<Object> key = Family.key(row, axis, positionOf(row));
    if (!families.getOrDefault(key, Collections.emptySortedMap()).containsKey(fixed)) {
      leftOut |= count == MAX_FAMILIES;
      if (!leftOut) {
        count++;
        families
            .computeIfAbsent(key, k -> new TreeMap<>())
            .put(fixed, new Family(row, axis, positionOf(row), fixed, varying));
      }
    }
  }

  /** The family of a row, if it is shown. */
  Optional<Family> of(Row row) {
    return of(row, axes.of(row));
  }

  /** The same for a row of the fits table, which is of curves against γ0. */
  Optional<Family> ofFit(Row fit) {
    return of(fit, Parameter.GAMMA0);
  }

  private Optional<Family> of(Row row, Parameter axis) {
    SortedMap<Double, Family> byPrepareMu =
        families.getOrDefault(Family.key(row, axis, positionOf(row)), Collections.emptySortedMap());
    double prepareMu = axis == Parameter.PREPARE_MU ? Double.NaN : row.number(Parameter.PREPARE_MU);
    return Optional.ofNullable(
        byPrepareMu.containsKey(prepareMu) || prepareMu != row.number(Parameter.MU)
            ? byPrepareMu.get(prepareMu)
            : byPrepareMu.get(Double.NaN));
  }

  /** The families that have runs. */
  public List<Family> all() {
    return families.values().stream()
        .flatMap(byPrepareMu -> byPrepareMu.values().stream())
        .filter(Family::hasRuns)
        .sorted(
            Comparator.<Family>comparingLong(family -> family.position.firstStage())
                .thenComparing(family -> family.position.order(), Arrays::compare))
        .toList();
  }

  public List<PlottedCurve> curves() {
    return all().stream().flatMap(family -> family.curves.values().stream()).toList();
  }

  VaryingKeys varying() {
    return varying;
  }

  /** How many have finished, of any kind of test. */
  public long runs() {
    return runs + runsWithoutModuli;
  }

  public long runsWithModuli() {
    return runs;
  }

  public boolean anyLeftOut() {
    return leftOut;
  }

  /** Names a family by its density or file, and by what differs among its system's families. */
  public String label(Family family, Set<Parameter> omitted) {
    Row own = family.example;
    List<Row> peers =
        all().stream().map(f -> f.example).filter(row -> row.system() == own.system()).toList();
    Predicate<Parameter> differs =
        p -> varying.varies(p) && peers.stream().anyMatch(row -> !row.text(p).equals(own.text(p)));
    Set<Parameter> always =
        Set.of(
            Parameter.PHI,
            Parameter.DELTA_PHI,
            Parameter.PRESSURE,
            Parameter.VERTICAL_STRESS,
            Parameter.PACKING);
    Stream<Parameter> shown =
        family.sharedKeys().stream()
            .filter(
                differs
                    .or(always::contains)
                    .or(p -> p == Parameter.TEST && RunTraits.isTriaxial(own)));
    return Labels.of(own, shown.filter(p -> !omitted.contains(p)))
        + compression(family)
        + varying.files.clause(own)
        + family.position.clause();
  }

  private String compression(Family family) {
    if (!Double.isNaN(family.fixedPrepareMu)) {
      return ", prepare_mu = " + NumberFormat.exact(family.fixedPrepareMu);
    }
    if (family.axis == Parameter.PREPARE_MU
        || !varying.varies(Parameter.PREPARE_MU)
        || family.example.cell(Parameter.PREPARE_MU) == null) {
      return "";
    }
    return ", prepare_mu = "
        + (varying.varies(Parameter.MU) ? "mu" : family.example.text(Parameter.MU));
  }
}
