package org.shearsweep.job.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.shearsweep.job.input.Material;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;

/** Describes the keys of a sweep file, from their declarations. */
final class KeyHelp {
  private KeyHelp() {}

  static String[] lines() {
    return Stream.concat(
            Stream.of("%nKeys:", line(Material.KEY, Material.MEANING)),
            Parameter.ALL.stream().map(p -> line(p.key(), p.meaning())))
        .toArray(String[]::new);
  }

  private static String line(String key, String meaning) {
    return String.format(Locale.ROOT, "  %-16s %s", key, meaning);
  }

  /** The key at its default, as a comment in a sweep file. */
  static String commentedOut(Parameter parameter) {
    GrainSystem system =
        Arrays.stream(GrainSystem.values()).filter(parameter::appliesTo).findFirst().orElseThrow();
    double value = parameter.defaultFor(system, other -> Double.NaN);
    String shown = Double.isNaN(value) ? "..." : parameter.domain().show(value);
    return String.format(
        Locale.ROOT,
        "# %-20s # %s%s",
        parameter.key() + ": " + shown,
        system == GrainSystem.DISORDERED ? "" : system.key() + ": ",
        parameter.meaning());
  }
}
