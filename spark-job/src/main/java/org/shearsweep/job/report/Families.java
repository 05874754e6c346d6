package org.shearsweep.job.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/** Sorts the rows of any table into the families that the page shows, as the fits table does. */
final class Families {
  /** With more, the page would be too large to send, and too long to read. */
  private static final int MAX_FAMILIES = 40;

  /** By {@link Family#KEY_COLUMNS}, then by a fixed prepare_mu, or NaN for each run's own μ. */
  private final Map<List<Object>, SortedMap<Double, Family>> families = new LinkedHashMap<>();

  private int count;
  private boolean leftOut;
  private long runs;

  private static List<Object> key(Row row) {
    return Family.KEY_COLUMNS.stream()
        .map(column -> Objects.requireNonNullElse(row.cell(column), ""))
        .toList();
  }

  /** The first pass over {@code moduli}, which finds the families. */
  void observe(Row row) {
    runs++;
    double prepareMu = row.number(Parameter.PREPARE_MU);
    double fixed = prepareMu == row.number(Parameter.MU) ? Double.NaN : prepareMu;
    List<Object> key = key(row);
    if (!families.getOrDefault(key, Collections.emptySortedMap()).containsKey(fixed)) {
      leftOut |= count == MAX_FAMILIES;
      if (!leftOut) {
        count++;
        families.computeIfAbsent(key, k -> new TreeMap<>()).put(fixed, new Family(row, fixed));
      }
    }
  }

  /** The family of a row, if it is shown. */
  Optional<Family> of(Row row) {
    SortedMap<Double, Family> byPrepareMu =
        families.getOrDefault(key(row), Collections.emptySortedMap());
    double prepareMu = row.number(Parameter.PREPARE_MU);
    return Optional.ofNullable(
        byPrepareMu.containsKey(prepareMu) || prepareMu != row.number(Parameter.MU)
            ? byPrepareMu.get(prepareMu)
            : byPrepareMu.get(Double.NaN));
  }

  /** The families that have runs. It is valid after the second pass over {@code moduli}. */
  List<Family> all() {
    return families.values().stream()
        .flatMap(byPrepareMu -> byPrepareMu.values().stream())
        .filter(Family::hasRuns)
        .toList();
  }

  long runs() {
    return runs;
  }

  boolean anyLeftOut() {
    return leftOut;
  }

  /** Names a family by its density or file, and by what differs among its system's families. */
  String label(Family family, Set<Parameter> omitted) {
    Row own = family.example;
    List<Row> peers =
        all().stream().map(f -> f.example).filter(row -> row.system() == own.system()).toList();
    Predicate<Parameter> differs =
        p -> peers.stream().anyMatch(row -> !row.text(p.key()).equals(own.text(p.key())));
    Set<Parameter> always = Set.of(Parameter.PHI, Parameter.PRESSURE, Parameter.PACKING);
    Stream<Parameter> shown = Family.PARAMETERS.stream().filter(differs.or(always::contains));
    String label = Labels.of(own, shown.filter(p -> !omitted.contains(p)));
    return label
        + (Double.isNaN(family.fixedPrepareMu)
            ? ""
            : ", prepare_mu = " + NumberFormat.exact(family.fixedPrepareMu));
  }
}
