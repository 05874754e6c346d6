package org.shearsweep.job.report;

import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/**
 * Finds the parameters that differ between a directory's runs. One that differs only because its
 * default depends on another parameter does not count.
 */
final class VaryingKeys {
  private final Map<Parameter, Optional<Object>> first = new EnumMap<>(Parameter.class);
  private final Set<Parameter> differing = EnumSet.noneOf(Parameter.class);
  private final Set<Parameter> nonDefault = EnumSet.of(Parameter.SYSTEM);

  /** A row of {@code moduli}. */
  void observe(Row row) {
    GrainSystem system = row.system();
    for (Parameter p : Parameter.ALL) {
      if (!varies(p) && p.appliesTo(system) && !Parameter.OUTPUT.contains(p)) {
        Optional<Object> cell = Optional.ofNullable(row.cell(p.key()));
        Optional<Object> before = first.putIfAbsent(p, cell);
        if (before != null && !before.equals(cell)) {
          differing.add(p);
        }
        if ((before == null || differing.contains(p))
            && cell.isPresent()
            && row.number(p) != p.defaultFor(system, row::number)) {
          nonDefault.add(p);
        }
      }
    }
  }

  boolean varies(Parameter p) {
    return differing.contains(p) && nonDefault.contains(p);
  }

  /** Such as "mu=0.01 seed=2"; empty if none of these vary. */
  String label(Row row, Collection<Parameter> among) {
    return among.stream()
        .filter(p -> varies(p) && row.cell(p.key()) != null)
        .map(p -> p.key() + "=" + Labels.value(row, p, p == Parameter.GAMMA0 ? 3 : 6))
        .collect(Collectors.joining(" "));
  }
}
