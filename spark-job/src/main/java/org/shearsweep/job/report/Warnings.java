package org.shearsweep.job.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.Moduli;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/** What a reader should know before trusting the numbers. Each kind is told once, with examples. */
final class Warnings {
  private static final int EXAMPLES = 3;

  /** For runs that were given no tolerance of their own. */
  private static final double SETTLED = 1e-2;

  /** The stated error is usually several times the true one. */
  private static final double ERRORS_ALLOWED = 3;

  private enum Kind {
    UNJAMMED(
        "not jammed, and left out of the collapse; raise phi or the pressure, or lower gamma0 if the shear has loosened the packing"),
    UNBALANCED(
        "inexact: some relaxations ended short of a force balance (see unconverged); raise gamma0 if it is tiny, move away from the jamming point, or give omega a small value above 0"),
    UNSETTLED(
        "not settled: the last cycle's moduli still differ from the one before (see drift); raise cycles, unless the grains flow and never repeat"),
    TRANSIENT(
        "far from the long-time limit in the last cycle, or may be; use g_storage_limit and g_loss_limit with their limit_error, which the key precision sets"),
    IMPRECISE(
        "short of the precision asked for (see limit_error and regime); raise cycles, or accept the error"),
    UNRESOLVED(
        "scaled by a wrong maximum, since gamma0 misses the first plateau or the peak of G''; extend gamma0 to cover x from 0.05 to 10, as auto does if that lies between 1e-9 and 0.32");

    private final String message;

    Kind(String message) {
      this.message = message;
    }
  }

  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
  private final Map<Kind, List<String>> examples = new EnumMap<>(Kind.class);
  private long runs;

  /** A row of {@code moduli}. */
  void checkRun(Row row) {
    runs++;
    if (row.number("unconverged") > 0) {
      add(Kind.UNBALANCED, row);
    }
    if (!row.isTrue("jammed")) {
      add(Kind.UNJAMMED, row);
    } else if (row.system() != GrainSystem.THEORY) {
      checkTime(row);
    }
  }

  private void checkTime(Row row) {
    double precision = row.number(Parameter.PRECISION);
    double tolerance = row.number(Parameter.TOLERANCE);
    double allowed = precision > 0 ? precision : tolerance > 0 ? tolerance : SETTLED;
    double error = row.number("limit_error");
    if (error >= precision) {
      add(Kind.IMPRECISE, row);
      return;
    }
    if (Double.isNaN(precision) && !(row.number("drift") < allowed)) {
      add(Kind.UNSETTLED, row);
    }
    Moduli limit = new Moduli(row.number("g_storage_limit"), row.number("g_loss_limit"));
    double away = limit.driftFrom(new Moduli(row.number("g_storage"), row.number("g_loss")));
    if (away > allowed || (Double.isNaN(precision) && error > ERRORS_ALLOWED * allowed)) {
      add(Kind.TRANSIENT, row);
    }
  }

  /** A row of {@code collapse}. */
  void checkScaling(Row row) {
    if (!row.isTrue("maxima_resolved")) {
      add(Kind.UNRESOLVED, row);
    }
  }

  private void add(Kind kind, Row row) {
    if (counts.merge(kind, 1L, Long::sum) <= EXAMPLES) {
      examples.computeIfAbsent(kind, k -> new ArrayList<>()).add(Labels.ofRun(row));
    }
  }

  long runs() {
    return runs;
  }

  List<String> messages() {
    return counts.entrySet().stream()
        .map(
            found ->
                NumberFormat.count(found.getValue(), "run")
                    + (found.getValue() == 1 ? " is " : " are ")
                    + found.getKey().message
                    + (found.getValue() > EXAMPLES ? ". For example:" : ":")
                    + "\n  "
                    + String.join("\n  ", examples.getOrDefault(found.getKey(), List.of())))
        .toList();
  }
}
