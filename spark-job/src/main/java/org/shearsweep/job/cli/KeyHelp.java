package org.shearsweep.job.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.shearsweep.job.input.Material;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;

/** Describes the keys of a sweep file, from their declarations. */
final class KeyHelp {
  /** The keys that are no parameters of a run, with their meanings. */
  static final List<Map.Entry<String, String>> OTHER_KEYS =
      List.of(
          Map.entry(Material.KEY, Material.MEANING),
          Map.entry(
              "stages",
              "a list of loadings, such as {gamma0: 1e-3, cycles: 5}, that one sample goes through in turn"),
          Map.entry(
              "sequence",
              "a key whose values follow one another on one sample, in the order written"));

  private KeyHelp() {}

  static String[] lines() {
    return Stream.concat(
            Stream.concat(
                Stream.of("%nKeys:"),
                OTHER_KEYS.stream().map(key -> line(key.getKey(), key.getValue()))),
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
