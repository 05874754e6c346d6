package org.shearsweep.job.input;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.shearsweep.engine.Hold;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.TestKind;

/** Refuses a loading that cannot work with the other keys, once a grid has filled in defaults. */
final class LoadingChecks {
  private LoadingChecks() {}

  static void check(Grid grid, Document document) {
    Run highest = grid.last();
    refusals(grid).forEach(document::refuse);
    if (highest.get(Parameter.ROLLING) > 0 && grid.run(0).get(Parameter.ROTATION) == 0) {
      document.refuse(
          Parameter.ROLLING, "grains that cannot turn do not roll; give rotation: true");
    }
    if (document.hasUnit(Parameter.PRESSURE)
        && highest.system().isManyBody()
        && !highest.contactModel().hasElasticGrains()) {
      document.refuse(
          Parameter.PRESSURE,
          "linear contacts have it in units of k_n, not in pascals; give material: sand, or contact: hertz and a youngs_modulus");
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
    if (highest.hold() != Hold.VOLUME && !highest.isQuasistatic()) {
      refused.put(Parameter.HOLD, TestKind.slowOnly(highest));
    }
    if (grid.axis(Parameter.FAILURE_STRAIN).length > 0
        && !highest.test().endsAtFailure()
        && IntStream.range(0, grid.size()).mapToObj(grid::run).noneMatch(Run::hasStaticLoad)) {
      refused.put(
          Parameter.FAILURE_STRAIN,
          "it needs stress_ratio, or hold: pressure with a k0 other than 1; add those, or remove it");
    }
    return refused;
  }
}
