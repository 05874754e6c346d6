package org.shearsweep.job.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.TimeStep;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Whether a many-body grid can be prepared and integrated, and is slow enough to be quasistatic.
 */
final class PhysicsChecks {
  // Contacts of the lightest grain. It has at least the first number, so a step that fails there
  // must fail. The second counts neighbours that move against it, and was safe in our trials.
  private static final double[] DISORDERED_CONTACTS = {3, 8};
  private static final double[] LATTICE_CONTACTS = {6, 12};

  private static final double[] CONTACTS_OF_SPHERES = {4, 12};

  private static final double TINY_STEP = 0.01;
  private static final double MOST_OVERLAP = 0.1;

  /** Below this, rounding swamps the forces. */
  private static final double LEAST_OVERLAP = 2e-8;

  private PhysicsChecks() {}

  static void check(Grid grid, double smallestDiameter, Document document, InputProblems findings) {
    Run gentlest = grid.run(0);
    Run hardest = grid.run(grid.size() - 1);
    PackingSpec recipe = new PackingSpec(gentlest);
    if (!recipe.isQuasistatic() && !gentlest.isOfThePaper()) {
      findings.mistake(
          document.whereIs(Parameter.PREPARATION),
          "preparation: the paper's is only for disks with linear contacts, and for no set pressure; remove the key");
    }
    if (hardest.disks() > Packing.MOST_DISKS) {
      findings.mistake(
          document.whereIs(Parameter.NY),
          "ny: the lattice would have more than the limit of "
              + hardest.grains(Packing.MOST_DISKS)
              + "; lower nx or ny");
    }
    if (gentlest.hasPressure()) {
      checkPressure(gentlest, hardest, document.whereIs(Parameter.PRESSURE), findings);
    }
    if (!hardest.isQuasistatic() || isPreparedInTime(gentlest)) {
      checkTimeStep(hardest, smallestDiameter, document.whereIs(Parameter.DT), findings);
    }

    String where = document.whereIs(Parameter.OMEGA);
    double slowest =
        Arrays.stream(grid.axis(Parameter.OMEGA))
            .filter(omega -> omega > 0)
            .min()
            .orElse(hardest.get(Parameter.OMEGA));
    if (slowest > 0
        && 2 * Math.PI / (slowest * gentlest.get(Parameter.DT)) > Shear.MOST_STEPS_PER_CYCLE) {
      findings.mistake(
          where,
          "omega: a cycle would take more than the limit of 1e9 steps; raise omega or dt, or set omega to 0 for the slow limit");
    }
    // The box's lowest shear mode is near 2/√N, and the dashpots relax at a rate near 1.
    double quasistatic = Math.min(1e-2, 0.2 / Math.sqrt(hardest.disks()));
    if (hardest.get(Parameter.OMEGA) > quasistatic) {
      findings.warning(
          where,
          "omega: "
              + NumberFormat.exact(hardest.get(Parameter.OMEGA))
              + " is not quasistatic, so viscosity and inertia will show in the moduli; for "
              + hardest.grains(hardest.disks())
              + " keep it at or below "
              + roundedDown(quasistatic));
    }
  }

  private static void checkPressure(
      Run gentlest, Run hardest, String where, InputProblems findings) {
    double highest = hardest.get(Parameter.PRESSURE);
    double lowest = gentlest.get(Parameter.PRESSURE);
    String unit =
        gentlest.isHertzian()
            ? "it is in the unit of youngs_modulus, so for pascals give that too, as in youngs_modulus: 70e9"
            : "linear contacts have it in units of k_n, so for pascals give contact: hertz and a youngs_modulus";
    if (gentlest.law().overlapAt(highest) > MOST_OVERLAP) {
      findings.mistake(
          where,
          "pressure: "
              + NumberFormat.exact(highest)
              + " would mean overlaps above a tenth of a diameter; "
              + unit);
    }
    if (hardest.law().overlapAt(lowest) < LEAST_OVERLAP) {
      findings.mistake(
          where,
          "pressure: "
              + NumberFormat.exact(lowest)
              + " would mean overlaps below "
              + NumberFormat.exact(LEAST_OVERLAP)
              + " of a diameter, which rounding swamps; raise it"
              + (hardest.isHertzian() ? ", and check that it has the unit of youngs_modulus" : ""));
    }
  }

  /**
   * The longest step that was always stable in our trials, or else the one beyond which none can
   * be.
   */
  private static double longestStep(Run run, double smallestDiameter, boolean safe) {
    ContactLaw law =
        run.get(Parameter.PREPARE_MU) > 0 || run.isQuasistatic()
            ? new PackingSpec(run).law()
            : run.law();
    double[] contacts =
        run.system() == GrainSystem.LATTICE
            ? DoubleStream.of(LATTICE_CONTACTS)
                .map(count -> count * (run.dimension() - 1))
                .toArray()
            : run.dimension() == 2 ? DISORDERED_CONTACTS : CONTACTS_OF_SPHERES;
    return TimeStep.limit(law, smallestDiameter, contacts[safe ? 1 : 0], run.dimension());
  }

  /**
   * Where the default step is too long, a shorter one; or at ω = 0 the preparation that takes none.
   * The paper's disks keep their step, and so their ids.
   */
  static Grid suitedToLightGrains(Grid grid, double smallestDiameter) {
    Run hardest = grid.run(grid.size() - 1);
    boolean asReleased = hardest.isOfThePaper() && !(hardest.get(Parameter.SIZES) > 0);
    boolean mayChange =
        hardest.isQuasistatic()
            ? grid.axis(Parameter.PREPARATION).length == 0 && isPreparedInTime(hardest)
            : !asReleased;
    if (!mayChange || grid.axis(Parameter.DT).length > 0) {
      return grid;
    }
    double safe = longestStep(hardest, smallestDiameter, true);
    if (!(hardest.get(Parameter.DT) > safe)) {
      return grid;
    }
    return hardest.isQuasistatic()
        ? grid.with(Parameter.PREPARATION, 1)
        : grid.with(Parameter.DT, Double.parseDouble(roundedDown(0.9 * safe)));
  }

  private static boolean isPreparedInTime(Run run) {
    PackingSpec recipe = new PackingSpec(run);
    return recipe.needsPreparing() && !recipe.isQuasistatic();
  }

  private static void checkTimeStep(
      Run run, double smallestDiameter, String where, InputProblems findings) {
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
      findings.mistake(where, "dt: " + NumberFormat.exact(dt) + " cannot be stable" + remedy);
    } else if (dt > safe) {
      findings.warning(where, "dt: " + NumberFormat.exact(dt) + " may be unstable" + remedy);
    }
  }

  private static String roundedDown(double value) {
    return NumberFormat.exact(
        BigDecimal.valueOf(value).round(new MathContext(1, RoundingMode.DOWN)).doubleValue());
  }
}
