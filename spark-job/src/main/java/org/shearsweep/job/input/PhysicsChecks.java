package org.shearsweep.job.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.TimeStep;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Recipe;
import org.shearsweep.job.sweep.Run;

/** Whether a many-body grid can be integrated, and is slow enough to be quasistatic. */
final class PhysicsChecks {
  // Contacts of the lightest disk. It has at least the first number, so a step that fails there
  // must fail. The second counts neighbours that move against it, and was safe in our trials.
  private static final double[] DISORDERED_CONTACTS = {3, 8};
  private static final double[] LATTICE_CONTACTS = {6, 12};

  private PhysicsChecks() {}

  static void check(Grid grid, double smallestDiameter, Document document, Findings findings) {
    Run gentlest = grid.run(0);
    Run hardest = grid.run(grid.size() - 1);
    Recipe recipe = new Recipe(gentlest);
    if (!hardest.isQuasistatic() || (recipe.needsPreparing() && !recipe.isQuasistatic())) {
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
              + NumberFormat.count(hardest.disks(), "disk")
              + " keep it at or below "
              + roundedDown(quasistatic));
    }
  }

  private static void checkTimeStep(
      Run run, double smallestDiameter, String where, Findings findings) {
    ContactLaw law =
        run.get(Parameter.PREPARE_MU) > 0 || run.isQuasistatic()
            ? new Recipe(run).law()
            : run.law();
    double[] contacts =
        run.system() == GrainSystem.LATTICE ? LATTICE_CONTACTS : DISORDERED_CONTACTS;
    double dt = run.get(Parameter.DT);
    double safe = TimeStep.limit(law, smallestDiameter, contacts[1]);
    String remedy =
        " for these masses, stiffnesses and viscosities; dt: "
            + roundedDown(0.9 * safe)
            + " would do";
    if (dt > TimeStep.limit(law, smallestDiameter, contacts[0])) {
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
