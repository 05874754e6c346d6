package org.shearsweep.job.report.warnings;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.SweepWarning;

/** Gathers warnings, so that each kind is said once, with a count and an example. */
public final class WarningLog {
  /** Warnings that differ only in their subject: the first of them, and their number. */
  private record Group(SweepWarning first, long count) {}

  private final Consumer<SweepWarning> record;
  private final Map<String, Group> groups = new LinkedHashMap<>();

  /** Each warning goes to {@code record} too. */
  public WarningLog(Consumer<SweepWarning> record) {
    this.record = record;
  }

  /** Whether there is a warning of this kind, which is not about single runs. */
  public boolean has(String kind) {
    return groups.containsKey(kind);
  }

  public void add(SweepWarning warning) {
    record.accept(warning);
    groups.merge(
        warning.kind() + subgroup(warning),
        new Group(warning, 1),
        (old, one) -> new Group(old.first(), old.count() + 1));
  }

  /**
   * Warnings about runs are grouped by message, those about keys by the key, and those about
   * plateaus by their cause, less its figures. Those about files and soils hold figures throughout,
   * so they are grouped by kind alone.
   */
  private static String subgroup(SweepWarning warning) {
    if (warning.runId() != null) {
      return warning.message();
    }
    return switch (warning.kind()) {
      case "sweep" -> warning.about();
      case MissingPlateau.KIND -> StringUtils.substringBefore(warning.message(), " (");
      default -> "";
    };
  }

  public List<String> messages() {
    return groups.values().stream()
        .sorted(Comparator.comparingInt(group -> rank(group.first())))
        .map(group -> NumberText.printable(message(group.first(), group.count())))
        .toList();
  }

  /** Warnings about the input come first, since they may explain those about runs. */
  private static int rank(SweepWarning warning) {
    return warning.runId() == null
        ? -1
        : RunWarning.valueOf(warning.kind().toUpperCase(Locale.ROOT)).ordinal();
  }

  private static String message(SweepWarning first, long count) {
    if (first.runId() == null) {
      return first.about()
          + ": "
          + first.message()
          + (count == 1 ? "" : " (and " + (count - 1) + " more like it)");
    }
    String example =
        first.about().isEmpty() ? "" : (count == 1 ? " (" : " (e.g. ") + first.about() + ")";
    return NumberFormat.count(count, "run")
        + (count == 1 ? " is " : " are ")
        + first.message()
        + "."
        + example;
  }
}
