package org.shearsweep.job.report.text;

import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/**
 * Finds the parameters that differ between runs. One that differs only because its default depends
 * on another parameter does not count.
 */
public final class VaryingKeys {
  /** Counting stops here, so that a huge sweep needs no more memory than a small one. */
  private static final int MOST_VALUES = 200;

  private final Map<Parameter, Set<String>> values = new EnumMap<>(Parameter.class);
  private final Set<Parameter> nonDefault = EnumSet.of(Parameter.SYSTEM);
  private final Map<Parameter, Object> previous = new EnumMap<>(Parameter.class);

  public final FileVersions files = new FileVersions();

  /** A row of {@code moduli}, {@code outcomes} or {@code failures}. */
  public void observe(Row row) {
    files.observe(row);
    GrainSystem system = row.system();
    for (Parameter p : Parameter.ALL) {
      if (p.appliesTo(system) && !Parameter.OUTPUT.contains(p)) {
        Object cell = Objects.requireNonNullElse(row.cell(p), "");
        Set<String> seen = values.computeIfAbsent(p, key -> new HashSet<>());
        if (!cell.equals(previous.put(p, cell)) && seen.size() < MOST_VALUES) {
          seen.add(cell.toString());
        }
        if (!nonDefault.contains(p)
            && !cell.equals("")
            && !RunTraits.isDerived(row, p)
            && row.number(p) != p.defaultFor(system, row::number)) {
          nonDefault.add(p);
        }
      }
    }
  }

  public boolean varies(Parameter p) {
    return nonDefault.contains(p) && values.getOrDefault(p, Set.of()).size() > 1;
  }

  /** How many values it takes; at most 1 if it does not vary. */
  public int count(Parameter p) {
    return varies(p)
        ? (int) values.getOrDefault(p, Set.of()).stream().filter(value -> !value.isEmpty()).count()
        : 1;
  }

  /** Those of these parameters that vary, with the row's values for people to read. */
  public Map<String, String> of(Row row, Collection<Parameter> among) {
    Map<Parameter, String> found = new EnumMap<>(Parameter.class);
    among.stream()
        .filter(p -> varies(p) && row.cell(p) != null && !RunTraits.isDerived(row, p))
        .forEach(p -> found.put(p, Labels.value(row, p, p == Parameter.GAMMA0 ? 3 : 6)));
    for (Parameter file : FileVersions.keysOf(row)) {
      if (among.contains(file) && !files.suffix(row, file).isEmpty()) {
        found.put(file, Labels.value(row, file, 6) + files.suffix(row, file));
      }
    }
    Map<String, String> named = new LinkedHashMap<>();
    found.forEach((p, value) -> named.put(p.key(), value));
    return named;
  }
}
