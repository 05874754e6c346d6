package org.shearsweep.job.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.SweepWarning;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;

/** Collects the warnings about runs and input. Each kind is reported once, with an example. */
final class Warnings {

  /** The drift that is allowed in runs that have no tolerance or precision of their own. */
  private static final double SETTLED = 1e-2;

  /** The stated error is usually several times the true one. */
  private static final double ERRORS_ALLOWED = 3;

  private enum Kind {
    UNJAMMED(
        "not jammed, and left out of the collapse; %s, or lower gamma0 if the shear loosened the grains"),
    NEGATIVE("unstable to shear, or rearranging: G' is negative, and so is no elastic modulus"),
    INEXACT(
        "inexact: some relaxations ended short of a force balance; raise gamma0 if it is tiny, or give omega a small value above 0"),
    UNSETTLED("not settled: the moduli still drift; raise cycles, unless the grains flow"),
    TRANSIENT(
        "far from the long-time limit in the last cycle, or may be; use g_storage_limit and g_loss_limit, and give a precision"),
    IMPRECISE("short of the precision asked for; raise cycles, or accept limit_error"),
    UNRESOLVED(
        "scaled by a wrong maximum: gamma0 misses the first plateau or the peak of G''; cover x from 0.05 to 10");

    private final String message;

    Kind(String message) {
      this.message = message;
    }
  }

  /** Warnings that differ only in their subject: the first of them, and their number. */
  private record Group(SweepWarning first, long count) {}

  private final VaryingKeys varying;
  private final Consumer<SweepWarning> record;
  private final Map<String, Group> groups = new LinkedHashMap<>();

  /** Each warning goes to {@code record} too. */
  Warnings(VaryingKeys varying, Consumer<SweepWarning> record) {
    this.varying = varying;
    this.record = record;
  }

  /** A row of {@code moduli}. */
  void checkRun(Row row) {

    if (row.number("unconverged") > 0) {
      add(Kind.INEXACT, row);
    }
    if (!row.isTrue("jammed")) {
      add(Kind.UNJAMMED, row);
    } else if (row.system() != GrainSystem.THEORY) {
      if (row.number("g_storage") < 0) {
        add(Kind.NEGATIVE, row);
      }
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
    double distance = limit.driftFrom(new Moduli(row.number("g_storage"), row.number("g_loss")));
    if (distance > allowed || (Double.isNaN(precision) && error > ERRORS_ALLOWED * allowed)) {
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
    add(
        new SweepWarning(
            kind.name().toLowerCase(Locale.ROOT),
            varying.label(row, Parameter.ALL),
            kind.message.replace("%s", howToJam(row)),
            (String) row.cell(Parameter.PACKING.key()),
            (String) row.cell(Table.PACKING_HASH),
            row.text(Table.RUN_ID)));
  }

  /** Advice on how to jam a packing, in terms of a key that the run has. */
  private static String howToJam(Row row) {
    return Stream.of(Parameter.PRESSURE, Parameter.PHI, Parameter.EPSILON)
        .filter(key -> row.cell(key.key()) != null)
        .findFirst()
        .map(key -> "raise " + key.key())
        .orElse("give pressure");
  }

  void add(SweepWarning warning) {
    record.accept(warning);
    // Group runs by message, keys by name, and files by kind, as their messages hold figures.
    String groupKey =
        warning.kind()
            + (warning.runId() != null
                ? warning.message()
                : warning.packing() == null ? warning.about() : "");
    groups.merge(
        groupKey, new Group(warning, 1), (old, one) -> new Group(old.first(), old.count() + 1));
  }

  List<String> messages() {
    return groups.values().stream()
        .sorted(Comparator.comparingInt(group -> rank(group.first())))
        .map(group -> NumberText.printable(message(group.first(), group.count())))
        .toList();
  }

  /** Warnings about the input come first, since they may explain those about runs. */
  private static int rank(SweepWarning warning) {
    return warning.runId() == null
        ? -1
        : Kind.valueOf(warning.kind().toUpperCase(Locale.ROOT)).ordinal();
  }

  private static String message(SweepWarning first, long count) {
    if (first.runId() == null) {
      return first.about()
          + ": "
          + first.message()
          + (count == 1 ? "" : " (and " + (count - 1) + " more like it)");
    }
    return NumberFormat.count(count, "run")
        + (count == 1 ? " is " : " are ")
        + first.message()
        + (first.about().isEmpty() ? "" : (count == 1 ? " (" : " (e.g. ") + first.about() + ")");
  }
}
