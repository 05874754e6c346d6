package org.shearsweep.job.input;

import java.util.List;
import java.util.stream.IntStream;
import org.shearsweep.engine.Hold;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Refuses a loading, or a state of soil, that cannot work with the other keys. */
record LoadingChecks(Document document, InputProblems problems) {
  static void checkKeys(Document document, InputProblems problems) {
    LoadingChecks keys = new LoadingChecks(document, problems);
    keys.excludes(Parameter.STRESS_RATIO, Parameter.GAMMA0, "either sets the amplitude");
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
    keys.refuseIf(
        document.has(Parameter.STRESS_RATIO)
            && document.any(Parameter.FRAMES, frames -> frames > 0),
        Parameter.FRAMES,
        "a run with a stress_ratio has none, since its phases are known only once a cycle has ended; remove it");
    keys.refuseIf(
        document.has(Parameter.STRESS_RATIO)
            && document.systems().stream().anyMatch(GrainSystem::isManyBody)
            && !document.systems().stream().allMatch(GrainSystem::isManyBody),
        Parameter.STRESS_RATIO,
        "theory and three-body take only a gamma0; put them in a document of their own");
    keys.checkLinearResponse();
  }

  private void checkLinearResponse() {
    boolean linear = document.any(Parameter.GAMMA0, gamma0 -> gamma0 == 0);
    refuseIf(
        linear && !document.systems().stream().allMatch(GrainSystem::isManyBody),
        Parameter.GAMMA0,
        "must be positive for theory and three-body; give a tiny one, such as 1e-9");

    refuseIf(
        document.any(Parameter.INERTIA, inertia -> inertia == 0)
            && (!linear || document.any(Parameter.GAMMA0, gamma0 -> gamma0 != 0)),
        Parameter.INERTIA,
        "false works only with gamma0: 0; for slow shear at a finite amplitude, give omega: 0");
  }

  /** The checks that depend on defaults, which a grid has filled in. */
  static void checkGrid(Grid grid, Document document, InputProblems problems) {
    LoadingChecks keys = new LoadingChecks(document, problems);
    Run highest = grid.last();
    String slowOnly =
        "it works only in the quasistatic limit, but omega is "
            + NumberFormat.rounded(highest.get(Parameter.OMEGA), 6)
            + "; give omega: 0";
    keys.refuseIf(
        !highest.isQuasistatic() && highest.hold() != Hold.VOLUME, Parameter.HOLD, slowOnly);
    keys.refuseIf(
        !highest.isQuasistatic() && highest.isStressControlled(), Parameter.STRESS_RATIO, slowOnly);
    keys.refuseIf(
        document.has(Parameter.FAILURE_STRAIN)
            && !highest.isStressControlled()
            && !mayGiveWay(grid),
        Parameter.FAILURE_STRAIN,
        "it needs stress_ratio, or hold: pressure with a k0 other than 1; add those, or remove it");
    keys.refuseIf(
        highest.get(Parameter.ROLLING) > 0 && grid.run(0).get(Parameter.ROTATION) == 0,
        Parameter.ROLLING,
        "grains that cannot turn do not roll; give rotation: true");
    keys.refuseIf(
        document.hasUnit(Parameter.PRESSURE) && !highest.contactModel().hasElasticGrains(),
        Parameter.PRESSURE,
        "linear contacts have it in units of k_n, not in pascals; give material: sand, or contact: hertz and a youngs_modulus");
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
