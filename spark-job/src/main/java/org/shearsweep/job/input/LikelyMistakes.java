package org.shearsweep.job.input;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.TurningPoints;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.Attachment;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.LoadRecord;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Warns of values that are allowed, but are far more often a mistake in the unit or the key. */
final class LikelyMistakes {
  /** In pascals: a tenth of a metre of sand. Pressures in kPa are mostly below this number. */
  private static final double LEAST_SOIL_PRESSURE = 2000;

  /** Cyclic tests of soil end below this strain, but exceed it in percent. */
  private static final double MOST_SOIL_STRAIN = 0.03;

  /** A sand has reached its critical state well before this shear strain. */
  private static final double MOST_SOIL_SHEAR = 5;

  /** No earthquake strains a soil further without its failing. */
  private static final double MOST_RECORDED_STRAIN = 0.1;

  /** No sand bears a shear stress above its vertical stress. */
  private static final double MOST_STRESS_RATIO = 1;

  /** With more, over a quarter of the grains are rattlers at the jamming point. */
  private static final double MOST_FRICTION_WITHOUT_ROTATION = 0.2;

  private LikelyMistakes() {}

  static void check(Grid grid, Document document) {
    Run lowest = grid.run(0);
    if (lowest.isInPascals()) {
      for (Parameter key : PhysicsChecks.LOADS) {
        double pressure = lowest.get(key);
        if (pressure < LEAST_SOIL_PRESSURE && document.has(key) && !document.hasUnit(key)) {
          document.warn(
              key,
              "%1$s is read as %1$s Pa; if you mean kilopascals, write %1$s kPa"
                  .formatted(NumberFormat.exact(pressure)));
        }
      }
      checkAmplitudes(grid.last(), document);
      checkPrepareMu(grid, document);
      if (grid.axis(Parameter.TO_PHI).length > 0) {
        document.warn(
            Parameter.TO_PHI,
            "stiff grains pressed to a packing fraction can reach hundreds of MPa; for a soil give a pressure instead");
      }
      if (grid.last().get(Parameter.SHEAR_RATE) > 0) {
        document.warn(
            Parameter.SHEAR_RATE,
            "it is not in 1/s, but for the time in which a contact responds, some microseconds in a sand; a laboratory's test is in the slow limit, so remove it, or give an inertial_number");
      }
      if (lowest.get(Parameter.PHI) > 0) {
        document.warn(
            Parameter.PHI,
            "stiff grains pressed to a packing fraction can reach hundreds of MPa; for a soil give a pressure instead, with a void_ratio");
      }
    }
    checkStrain(grid, document);
    checkJamming(grid.last(), document);
    checkHistoryScale(grid, document);
    if (document.material() != null
        && !document.has(Parameter.HOLD)
        && lowest.isQuasistatic()
        && !grid.last().isQuasistatic()) {
      document.warn(
          Parameter.OMEGA,
          "a value above 0 makes all these runs undrained, even those at 0; give hold: pressure or hold: volume to choose");
    }
    if (lowest.grading() != null && !document.has(Parameter.DIMENSION)) {
      document.warn(
          Parameter.SIZES,
          "this sieve curve will be made of disks; for spheres give dimension: 3, and to keep disks, dimension: 2");
    }
    double angle =
        Arrays.stream(grid.axis(Parameter.MU)).filter(mu -> mu >= 15).min().orElse(Double.NaN);
    if (angle <= 50) {
      document.warn(
          Parameter.MU,
          "%s is a coefficient, not an angle; if you mean degrees, give their tangent, %s"
              .formatted(
                  NumberFormat.exact(angle),
                  NumberFormat.rounded(Math.tan(Math.toRadians(angle)), 2)));
    }
  }

  /**
   * A triaxial test to a strain of 1 leaves a third of the height, and soil tests end well before.
   */
  private static void checkStrain(Grid grid, Document document) {
    double strain = Arrays.stream(grid.axis(Parameter.STRAIN)).map(Math::abs).max().orElse(0);
    double most =
        grid.last().deformation() == Deformation.TRIAXIAL
            ? 1
            : grid.last().isInPascals() ? MOST_SOIL_SHEAR : Double.POSITIVE_INFINITY;
    if (strain >= most && !document.hasUnit(Parameter.STRAIN)) {
      warnOfPercent(Parameter.STRAIN, strain, document);
    }
  }

  private static void checkHistoryScale(Grid grid, Document document) {
    double scale = Arrays.stream(grid.axis(Parameter.HISTORY_SCALE)).map(Math::abs).max().orElse(1);
    for (Attachment file : grid.attachments()) {
      if (scale > 1 && file instanceof LoadRecord record) {
        boolean ofStrains = record.turns().quantity() == TurningPoints.Quantity.STRAIN;
        double peak = scale * record.turns().peak();
        if (peak > (ofStrains ? MOST_RECORDED_STRAIN : MOST_STRESS_RATIO)) {
          document.warn(
              Parameter.HISTORY_SCALE,
              "it takes %s to a %s; it is a factor, not a percentage"
                  .formatted(
                      NumberText.quote(record.name()),
                      ofStrains
                          ? "strain of " + NumberFormat.rounded(100 * peak, 3) + "%"
                          : "stress ratio of " + NumberFormat.rounded(peak, 3)));
        }
      }
    }
  }

  private static void warnOfPercent(Parameter key, double strain, Document document) {
    document.warn(
        key,
        "%1$s is a strain of %2$s%%; if you mean percent, write %1$s%%"
            .formatted(NumberFormat.exact(strain), NumberFormat.rounded(100 * strain, 6)));
  }

  private static void checkAmplitudes(Run highest, Document document) {
    for (Parameter key : List.of(Parameter.GAMMA0, Parameter.PRESHEAR)) {
      double strain = highest.get(key);
      if (strain > MOST_SOIL_STRAIN && !document.hasUnit(key)) {
        warnOfPercent(key, strain, document);
      }
    }
    double ratio = highest.get(Parameter.STRESS_RATIO);
    if (ratio > MOST_STRESS_RATIO) {
      document.warn(
          Parameter.STRESS_RATIO,
          "%1$s is a shear stress of %1$s times the vertical stress, which no sand bears; if you mean percent, write %2$s"
              .formatted(NumberFormat.exact(ratio), NumberFormat.rounded(ratio / 100, 6)));
    }
  }

  private static void checkJamming(Run highest, Document document) {
    if (highest.hasDeltaPhi()
        && highest.get(Parameter.PREPARE_MU) > MOST_FRICTION_WITHOUT_ROTATION
        && highest.get(Parameter.ROTATION) == 0) {
      document.warn(
          Parameter.DELTA_PHI,
          "grains that have friction and cannot turn jam in a few chains, among rattlers; for the packings of jamming studies give rotation: true, or prepare_mu: 0");
    }
  }

  private static void checkPrepareMu(Grid grid, Document document) {
    double highest = Arrays.stream(grid.axis(Parameter.PREPARE_MU)).max().orElse(0);
    double least =
        Arrays.stream(grid.axis(Parameter.MU)).filter(mu -> mu > 0).min().orElse(highest);
    if (least < highest) {
      document.warn(
          Parameter.PREPARE_MU,
          "%s is above mu, which is %s, so the packing will collapse as soon as it is sheared; lower it to mu or less"
              .formatted(NumberFormat.exact(highest), NumberFormat.exact(least)));
    }
  }
}
