package org.shearsweep.job.input;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shearsweep.engine.Hold;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.TestKind;

/** Refuses a loading, or a state of soil, that cannot work with the other keys. */
record LoadingChecks(Document document, InputProblems problems) {
  static void checkKeys(Document document, InputProblems problems) {
    LoadingChecks keys = new LoadingChecks(document, problems);
    List<Parameter> driving = TestKind.drivingKeys().stream().filter(document::has).toList();
    if (driving.size() > 1) {
      keys.excludes(driving.get(0), driving.get(1), "either sets the amplitude");
    }
    for (Parameter key : driving) {
      keys.refuseIf(
          document.systems().stream().anyMatch(key::appliesTo)
              && !document.systems().stream().allMatch(key::appliesTo),
          key,
          "theory and three-body take only a gamma0; put them in a document of their own");
    }
    keys.excludes(Parameter.VOID_RATIO, Parameter.RELATIVE_DENSITY, "either sets the density");
    for (Parameter density : List.of(Parameter.VOID_RATIO, Parameter.RELATIVE_DENSITY)) {
      keys.excludes(density, Parameter.PREPARE_MU, "either sets the density");
      keys.needs(density, Parameter.PRESSURE);
      keys.refuseIf(
          document.has(density) && document.any(Parameter.MU, mu -> mu == 0),
          density,
          "grains without friction have only one density; remove it, or take 0 out of mu");
    }
    keys.needs(Parameter.K0, Parameter.PRESSURE);
    keys.needs(Parameter.PRESHEAR_CYCLES, Parameter.PRESHEAR);
    keys.refuseIf(
        document.has(Parameter.K0) && document.any(Parameter.MU, mu -> mu == 0),
        Parameter.K0,
        "grains without friction bear only equal stresses; remove it, or take 0 out of mu");
  }

  /** The checks that depend on defaults, which a grid has filled in. */
  static void checkGrid(Grid grid, Document document, InputProblems problems) {
    LoadingChecks keys = new LoadingChecks(document, problems);
    Run highest = grid.last();
    refusals(grid).forEach((key, why) -> keys.refuseIf(true, key, why));
    keys.refuseIf(
        highest.get(Parameter.ROLLING) > 0 && grid.run(0).get(Parameter.ROTATION) == 0,
        Parameter.ROLLING,
        "grains that cannot turn do not roll; give rotation: true");
    keys.refuseIf(
        document.hasUnit(Parameter.PRESSURE)
            && highest.system().isManyBody()
            && !highest.contactModel().hasElasticGrains(),
        Parameter.PRESSURE,
        "linear contacts have it in units of k_n, not in pascals; give material: sand, or contact: hertz and a youngs_modulus");
  }

  /** The keys of the loading that some of the grid's runs cannot use, each with the reason. */
  static Map<Parameter, String> refusals(Grid grid) {
    Map<Parameter, String> refused = new EnumMap<>(Parameter.class);
    Run highest = grid.last();
    // The driving key alone tells the kinds apart, and the corners have the extremes of the rest.
    Parameter driving = highest.test().drivingKey();
    Map<TestKind, Grid> byKind = new HashMap<>();
    for (double value : grid.axis(driving)) {
      byKind.putIfAbsent(highest.with(driving, value).test(), grid.with(driving, value));
    }
    byKind.forEach(
        (kind, own) -> {
          refused.putAll(kind.refusals(own.run(0)));
          refused.putAll(kind.refusals(own.last()));
        });
    if (highest.hold() != Hold.VOLUME && !highest.isQuasistatic()) {
      refused.put(Parameter.HOLD, TestKind.slowOnly(highest));
    }
    if (grid.axis(Parameter.FAILURE_STRAIN).length > 0
        && !highest.test().endsAtFailure()
        && !mayGiveWay(grid)) {
      refused.put(
          Parameter.FAILURE_STRAIN,
          "it needs stress_ratio, or hold: pressure with a k0 other than 1; add those, or remove it");
    }
    return refused;
  }

  private static boolean mayGiveWay(Grid grid) {
    return IntStream.range(0, grid.size()).mapToObj(grid::run).anyMatch(Run::hasStaticLoad);
  }

  private void excludes(Parameter key, Parameter other, String why) {
    refuseIf(
        document.has(key) && document.has(other),
        key,
        "it excludes %s (at %s), since %s; remove one of them"
            .formatted(other.key(), document.whereIs(other), why));
  }

  private void needs(Parameter key, Parameter other) {
    refuseIf(
        document.has(key) && !document.has(other),
        key,
        "it needs %s; add that, or remove it".formatted(other.key()));
  }

  private void refuseIf(boolean wrong, Parameter key, String why) {
    if (wrong) {
      problems.mistake(document.whereIs(key), key.key() + ": " + why);
    }
  }
}
