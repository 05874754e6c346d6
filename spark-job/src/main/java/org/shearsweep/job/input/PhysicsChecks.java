package org.shearsweep.job.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.JammingPoint;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.TimeStep;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.LinearKind;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Whether a many-body grid can be prepared and integrated, and is slow enough to be quasistatic.
 */
final class PhysicsChecks {
  // The number of contacts of the lightest grain, which limits the time step, as {fewest, most}. A
  // step that is unstable with the fewest is refused. The most also counts neighbours that move in
  // antiphase; a step that is stable with those was always stable in trials.
  private static final double[] DISORDERED_CONTACTS = {3, 8};
  private static final double[] LATTICE_CONTACTS = {6, 12};

  private static final double[] CONTACTS_OF_SPHERES = {4, 12};

  private static final double TINY_STEP = 0.01;
  private static final double MOST_OVERLAP = 0.1;

  /** In diameters. Below this overlap, the rounding of positions swamps the forces. */
  private static final double LEAST_OVERLAP = 2e-8;

  /** The keys that give a load. */
  static final List<Parameter> LOADS =
      List.of(
          Parameter.PRESSURE,
          Parameter.VERTICAL_STRESS,
          Parameter.TO_PRESSURE,
          Parameter.TO_VERTICAL_STRESS);

  private PhysicsChecks() {}

  static void check(Grid grid, double smallestDiameter, Document document) {
    Run lowestRun = grid.run(0);
    Run highestRun = grid.last();
    PackingSpec spec = new PackingSpec(lowestRun);
    if (!spec.isQuasistatic() && !lowestRun.isOfThePaper()) {
      document.refuse(
          Parameter.PREPARATION,
          "the paper's is only for disks with linear contacts, and for no set pressure or delta_phi; remove the key");
    }
    if (highestRun.grainCount() > Packing.MOST_DISKS) {
      document.refuse(
          Parameter.NY,
          "the lattice would have more than the limit of "
              + highestRun.grains(Packing.MOST_DISKS)
              + "; lower nx or ny");
    }
    if (Arrays.stream(grid.axis(Parameter.DELTA_PHI)).anyMatch(d -> !JammingPoint.resolves(d))) {
      document.refuse(
          Parameter.DELTA_PHI,
          "rounding swamps a distance from jamming below %s; give a larger one, or 0"
              .formatted(NumberFormat.exact(JammingPoint.LEAST_DISTANCE)));
    }
    LOADS.stream()
        .filter(key -> grid.axis(key).length > 0)
        .forEach(key -> checkLoad(key, lowestRun, highestRun, document));
    // The linear response is solved for, and takes no time steps.
    boolean steps =
        !highestRun.isQuasistatic()
            && !(highestRun.test() instanceof LinearKind && lowestRun.test() instanceof LinearKind);
    if (steps || isPreparedInTime(lowestRun)) {
      checkTimeStep(highestRun, smallestDiameter, document);
    }

    double omega = highestRun.get(Parameter.OMEGA);
    double slowest =
        Arrays.stream(grid.axis(Parameter.OMEGA)).filter(w -> w > 0).min().orElse(omega);
    if (steps
        && slowest > 0
        && 2 * Math.PI / (slowest * lowestRun.get(Parameter.DT)) > Shear.MOST_STEPS_PER_CYCLE) {
      document.refuse(
          Parameter.OMEGA,
          "a cycle would take more than the limit of 1e9 steps; raise omega or dt, or set omega to 0 for the slow limit");
    }
    // The lowest shear mode has a frequency near 2/√N, and the dashpots relax at a rate near 1.
    double quasistatic = Math.min(1e-2, 0.2 / Math.sqrt(highestRun.grainCount()));
    // Several frequencies are asked for in order to see just that.
    if (steps && omega > quasistatic && slowest == omega) {
      document.warn(
          Parameter.OMEGA,
          "%s is not quasistatic, so viscosity and inertia will show in the moduli; for %s keep it at or below %s"
              .formatted(
                  NumberFormat.exact(omega),
                  highestRun.grains(highestRun.grainCount()),
                  roundedDown(quasistatic)));
    }
  }

  private static void checkLoad(Parameter key, Run lowestRun, Run highestRun, Document document) {
    double highest = highestRun.get(key);
    double lowest = lowestRun.get(key);
    boolean elastic = lowestRun.contactModel().hasElasticGrains();
    String unit =
        elastic
            ? "it is in the unit of youngs_modulus, which is "
                + NumberFormat.exact(lowestRun.get(Parameter.YOUNGS_MODULUS))
                + ", so for pascals give that too, as in youngs_modulus: 70e9"
            : lowestRun.contactModel().key()
                + " contacts have it in units of their stiffness, so for pascals give contact: hertz and a youngs_modulus";
    if (lowestRun.law().overlapAt(highest) > MOST_OVERLAP) {
      document.refuse(
          key,
          "%s would mean overlaps above a tenth of a diameter; %s"
              .formatted(NumberFormat.exact(highest), unit));
    }
    if (highestRun.law().overlapAt(lowest) < LEAST_OVERLAP) {
      String hint = elastic ? ", and check that it has the unit of youngs_modulus" : "";
      document.refuse(
          key,
          "%s would mean overlaps below %s of a diameter, which rounding swamps; raise it%s"
              .formatted(NumberFormat.exact(lowest), NumberFormat.exact(LEAST_OVERLAP), hint));
    }
  }

  /**
   * If {@code safe}, the longest step that was always stable in trials; otherwise the step beyond
   * which no run can be stable.
   */
  private static double longestStep(Run run, double smallestDiameter, boolean safe) {
    ContactLaw law =
        run.get(Parameter.PREPARE_MU) > 0 || run.isQuasistatic()
            ? new PackingSpec(run).law()
            : run.law();
    int bound = safe ? 1 : 0;
    double contacts =
        run.system() == GrainSystem.LATTICE
            ? LATTICE_CONTACTS[bound] * (run.dimension() - 1)
            : (run.dimension() == 2 ? DISORDERED_CONTACTS : CONTACTS_OF_SPHERES)[bound];
    return TimeStep.limit(law, smallestDiameter, contacts, run.dimension());
  }

  /**
   * If the default time step is too long for the lightest grain, shortens it, or at ω = 0 chooses
   * the quasistatic preparation, which needs none. The paper's model keeps its step, and so its run
   * ids.
   */
  static Grid withStableTimeStep(Grid grid, double smallestDiameter) {
    Run highestRun = grid.last();
    boolean keepsPaperStep = highestRun.isOfThePaper() && !(highestRun.get(Parameter.SIZES) > 0);
    boolean mayChange =
        highestRun.isQuasistatic()
            ? grid.axis(Parameter.PREPARATION).length == 0 && isPreparedInTime(highestRun)
            : !keepsPaperStep;
    if (!mayChange || grid.axis(Parameter.DT).length > 0) {
      return grid;
    }
    double safe = longestStep(highestRun, smallestDiameter, true);
    if (!(highestRun.get(Parameter.DT) > safe)) {
      return grid;
    }
    return highestRun.isQuasistatic()
        ? grid.with(Parameter.PREPARATION, 1)
        : grid.with(Parameter.DT, Double.parseDouble(roundedDown(0.9 * safe)));
  }

  private static boolean isPreparedInTime(Run run) {
    PackingSpec spec = new PackingSpec(run);
    return spec.needsPreparing() && !spec.isQuasistatic();
  }

  private static void checkTimeStep(Run run, double smallestDiameter, Document document) {
    double dt = run.get(Parameter.DT);
    double safe = longestStep(run, smallestDiameter, true);
    String remedy =
        " for these masses, stiffnesses and viscosities; dt: "
            + roundedDown(0.9 * safe)
            + " would do"
            + (safe > TINY_STEP
                ? ""
                : ", or omega: 0"
                    + (new PackingSpec(run).needsPreparing()
                        ? " with preparation: quasistatic"
                        : "")
                    + ", which takes no time steps");
    if (dt > longestStep(run, smallestDiameter, false)) {
      document.refuse(Parameter.DT, NumberFormat.exact(dt) + " cannot be stable" + remedy);
    } else if (dt > safe) {
      document.warn(Parameter.DT, NumberFormat.exact(dt) + " may be unstable" + remedy);
    }
  }

  private static String roundedDown(double value) {
    return NumberFormat.exact(
        BigDecimal.valueOf(value).round(new MathContext(1, RoundingMode.DOWN)).doubleValue());
  }
}
