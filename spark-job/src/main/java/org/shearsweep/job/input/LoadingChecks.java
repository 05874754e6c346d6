package org.shearsweep.job.input;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.Hold;
import org.shearsweep.job.sweep.ConsolidationKind;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.MonotonicKind;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.TestKind;

/** Refuses a loading that cannot work with the other keys, once a grid has filled in defaults. */
final class LoadingChecks {
  private static final double LEAST_SCALE = 1e-12;

  private LoadingChecks() {}

  static void check(Grid grid, Document document) {
    Run highest = grid.last();
    refusals(grid).forEach(document::refuse);
    for (Parameter key : List.of(Parameter.ROLLING, Parameter.INTERLOCKING)) {
      if (highest.get(key) > 0 && grid.run(0).get(Parameter.ROTATION) == 0) {
        document.refuse(key, "grains that cannot turn do not roll; give rotation: true");
      }
    }
    for (Parameter key : PhysicsChecks.LOADS) {
      if (document.hasUnit(key)
          && highest.system().isManyBody()
          && !highest.contactModel().hasElasticGrains()) {
        document.refuse(
            key,
            highest.contactModel().key()
                + " contacts have it in units of their stiffness, not in pascals; give material: quartz_sand, or contact: hertz and a youngs_modulus");
      }
    }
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
    if (highest.deformation() == Deformation.TRIAXIAL) {
      if (highest.hold() == Hold.NORMAL_STRESS) {
        refused.put(
            Parameter.HOLD,
            "normal_stress is for simple shear; a triaxial test holds the volume (undrained) or the pressure (drained)");
      }
      if (grid.axis(Parameter.GAMMA0).length > 0) {
        refused.put(
            Parameter.GAMMA0,
            "it is for simple shear; drive a triaxial test by strain, stress_ratio or history");
      }
    }
    if (Arrays.stream(grid.axis(Parameter.HISTORY_SCALE))
        .anyMatch(scale -> Math.abs(scale) < LEAST_SCALE)) {
      refused.put(
          Parameter.HISTORY_SCALE, "must not be 0, or nearly so; give 1 for the file as it is");
    }
    if (Arrays.stream(grid.axis(Parameter.STRAIN)).anyMatch(strain -> strain == 0)) {
      refused.put(Parameter.STRAIN, "must not be 0; give the strain at which the test ends");
    }
    if (grid.axis(Parameter.FAILURE_STRAIN).length > 0
        && !highest.test().endsAtFailure()
        && IntStream.range(0, grid.size()).mapToObj(grid::run).noneMatch(Run::hasStaticLoad)) {
      refused.put(
          Parameter.FAILURE_STRAIN,
          "it needs stress_ratio, history, or hold: pressure with a k0 other than 1; add those, or remove it");
    }
    for (Parameter key : Parameter.ALL) {
      if (key.role().isOfAStage() && grid.axis(key).length > 0 && !highest.test().takes(key)) {
        refused.put(key, whyNotTaken(key, highest.test()));
      }
    }
    return refused;
  }

  private static String whyNotTaken(Parameter key, TestKind kind) {
    if (ConsolidationKind.TARGETS.containsValue(key)) {
      return "only a consolidation takes the sample to a new "
          + key.key().substring("to_".length())
          + "; add test: consolidation, in a stage of its own, or else move it out of stages";
    }
    if (kind instanceof ConsolidationKind) {
      return "a consolidation does not have it; remove it, or put it in a stage of its own";
    }
    if (new MonotonicKind().takes(key)) {
      return "it needs strain; give that in place of " + kind.drivingKey().key() + ", or remove it";
    }
    return "a test by "
        + kind.drivingKey().key()
        + " does not have it; remove it"
        + (key == Parameter.FRAMES ? ", and for snapshots export the ends of several stages" : "");
  }
}
