package org.shearsweep.job.report.warnings;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.shearsweep.engine.Moduli;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.ModuliColumns;
import org.shearsweep.job.tables.SampleTables.OutcomeColumns;
import org.shearsweep.job.tables.StrengthTables.StrengthColumns;

/** Decides which warnings a run draws. */
public final class RunChecks {
  /**
   * Moduli count as settled if they change by less than this share of |G*|, or the run's own
   * tolerance if that is larger.
   */
  private static final double SETTLED = 1e-2;

  /** The stated error of a limit is usually several times the true one. */
  private static final double ERRORS_ALLOWED = 5;

  /** Above this frequency, the lowest modes of a packing of a few hundred grains are in reach. */
  private static final double SLOW_OMEGA = 1e-2;

  /**
   * The most axial strain, beyond that of an even compaction, at which a box has kept its shape.
   */
  private static final double MOST_DISTORTION = 0.1;

  /** Beyond this change of pressure, a result is no longer that of the pressure at rest. */
  public static final double MOST_PRESSURE_CHANGE = 0.2;

  private RunChecks() {}

  /** From its row of {@code moduli}, and the key that it is plotted against. */
  public static Set<RunWarning> of(Row run, Parameter axis) {
    return of(run, axis, RunTraits.lead(run));
  }

  /**
   * The same for a stage of a sequence. It is read at its last cycle, and so need not settle. Nor
   * is it on a soil's curve, which would warn of liquefaction and of the pressure.
   *
   * @param consolidated whether an earlier stage moved the pressure on purpose
   */
  public static Set<RunWarning> ofSequence(Row run, Parameter axis, boolean consolidated) {
    Set<RunWarning> found = of(run, axis, Lead.MODULI);
    found.removeAll(Set.of(RunWarning.UNSETTLED, RunWarning.TRANSIENT));
    double pressureRatio = run.number(ModuliColumns.P0) / run.number(Parameter.PRESSURE);
    if (RunTraits.isSoil(run)
        && !consolidated
        && Math.abs(pressureRatio - 1) > MOST_PRESSURE_CHANGE) {
      found.add(RunWarning.PRESSURE);
    }
    return found;
  }

  /** From the row of {@code outcomes} of a run without moduli. */
  public static Set<RunWarning> ofOutcome(Row run) {

    return run.number(OutcomeColumns.UNCONVERGED) > 0 ? Set.of(RunWarning.INEXACT_PATH) : Set.of();
  }

  /** From a monotonic run's row of {@code strength}. */
  public static Set<RunWarning> ofStrength(Row run) {
    return run.cell(StrengthColumns.PEAK_RATIO) == null
            || run.cell(StrengthColumns.FINAL_RATIO) == null
        ? Set.of(RunWarning.NO_LOAD)
        : Set.of();
  }

  private static Set<RunWarning> of(Row run, Parameter axis, Lead lead) {
    Set<RunWarning> found = EnumSet.noneOf(RunWarning.class);
    ofShape(run).ifPresent(found::add);
    if (hadOtherSteps(run)) {
      found.add(RunWarning.OUTDATED);
    }
    // A test by stress amplitude is meant to liquefy, so that draws no warning. A soil curve that
    // liquefies gets one for the whole curve, from Warnings.
    boolean liquefied =
        run.number(ModuliColumns.CYCLES_TO_FAILURE) >= 0
            || (!run.isTrue(ModuliColumns.JAMMED) && run.number(ModuliColumns.R_U) > 0.5);
    if (lead != Lead.MODULI && liquefied) {
      return found;
    }
    if (run.number(ModuliColumns.UNCONVERGED) > 0) {
      found.add(RunWarning.INEXACT);
    }
    if (!run.isTrue(ModuliColumns.JAMMED)) {
      found.add(ofState(run));
      return found;
    }

    boolean mayVibrate = mayVibrate(run);
    if (hasCyclesToJudge(run)) {
      // While no contact opens or closes, it is vibration that keeps the moduli from settling.
      boolean rings = mayVibrate && !(run.number(ModuliColumns.CONTACTS_CHANGED) > 0);
      RunWarning ofRinging = axis == Parameter.OMEGA ? RunWarning.RINGING : RunWarning.INERTIA;
      ofTime(run).ifPresent(kind -> found.add(rings ? ofRinging : kind));
    }
    // Past a resonance G' is rightly negative, which a frequency sweep is meant to show.
    boolean showsResonances = axis == Parameter.OMEGA || RunTraits.isLinearResponse(run);
    if (run.number(ModuliColumns.G_STORAGE) < 0 && !(mayVibrate && showsResonances)) {
      found.add(mayVibrate ? RunWarning.INERTIA : RunWarning.NEGATIVE);
    }
    return found;
  }

  /** For a run that is not jammed. */
  private static RunWarning ofState(Row run) {
    return switch (run.text(ModuliColumns.STATE)) {
      case "loose" -> RunWarning.LOOSE;
      case "fragile" -> RunWarning.FRAGILE;
      case "marginal" -> RunWarning.MARGINAL;
      default -> RunWarning.UNJAMMED;
    };
  }

  /** In version 0.3, whose runs have no axial strain, only the default gave today's steps. */
  private static boolean hadOtherSteps(Row run) {
    return RunTraits.test(run).drivingKey() == Parameter.STRESS_RATIO
        && Double.isNaN(run.number(ModuliColumns.AXIAL_STRAIN))
        && run.number(Parameter.FAILURE_STRAIN) != Default.FAILURE_STRAIN;
  }

  /**
   * Only a box whose sides are all free can change its shape without limit. A triaxial test is
   * meant to.
   */
  private static Optional<RunWarning> ofShape(Row run) {
    if (!run.text(Parameter.HOLD).equals("pressure")
        || RunTraits.isTriaxial(run)
        || !(run.number(ModuliColumns.CYCLES_RUN) > 0)) {
      return Optional.empty();
    }
    double distortion = distortion(run);
    if (Double.isNaN(distortion) && Math.abs(run.number(Parameter.K0) - 1) > 0) {
      return Optional.of(RunWarning.UNCHECKED);
    }
    return Math.abs(distortion) > MOST_DISTORTION
        ? Optional.of(RunWarning.DISTORTED)
        : Optional.empty();
  }

  /** A row's axial strain, less that of a compaction, which shortens every side alike. */
  public static double distortion(Row row) {
    return row.number(ModuliColumns.AXIAL_STRAIN)
        - row.number(ModuliColumns.COMPACTION) / row.number(Parameter.DIMENSION);
  }

  private static boolean mayVibrate(Row run) {
    double omega = run.number(Parameter.OMEGA);
    // Grains have mass in a system that lacks the key, too.
    return run.number(Parameter.INERTIA) != 0
        && (omega > SLOW_OMEGA || (omega > 0 && RunTraits.isLinearResponse(run)));
  }

  /** One cycle after a training is a read-out, and is not meant to settle. */
  private static boolean hasCyclesToJudge(Row run) {
    boolean isReadOut = RunTraits.followsAStage(run) && run.number(Parameter.CYCLES) == 1;
    return run.number(ModuliColumns.CYCLES_RUN) > 0
        && !isReadOut
        && RunTraits.concernsLongTimes(run);
  }

  private static Optional<RunWarning> ofTime(Row run) {
    double error = run.number(ModuliColumns.LIMIT_ERROR);
    double precision = run.number(Parameter.PRECISION);
    if (run.number(ModuliColumns.PERIOD) > 1) {
      return Optional.empty();
    }
    if (precision > 0) {
      return error >= precision ? Optional.of(RunWarning.IMPRECISE) : Optional.empty();
    }
    // A run that repeats or flows has no more to settle: its limit is a mean, with an error.
    if (Set.of("periodic", "flowing").contains(run.text(ModuliColumns.REGIME))) {
      return Optional.empty();
    }

    double allowed = Math.max(SETTLED, run.number(Parameter.TOLERANCE));
    if (!(run.number(ModuliColumns.DRIFT) < allowed)) {
      return Optional.of(RunWarning.UNSETTLED);
    }
    Moduli limit =
        new Moduli(
            run.number(ModuliColumns.G_STORAGE_LIMIT), run.number(ModuliColumns.G_LOSS_LIMIT));
    double distance =
        limit.driftFrom(
            new Moduli(run.number(ModuliColumns.G_STORAGE), run.number(ModuliColumns.G_LOSS)));
    // On the first plateau, creep that is small beside |G*| may still make up most of G''.
    double tolerance = run.number(Parameter.TOLERANCE);
    boolean lossIsCreep =
        tolerance > 0
            && distance > tolerance
            && limit.loss() < run.number(ModuliColumns.G_LOSS) / 2;
    return lossIsCreep || distance > allowed || error > ERRORS_ALLOWED * allowed
        ? Optional.of(RunWarning.TRANSIENT)
        : Optional.empty();
  }
}
