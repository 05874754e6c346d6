package org.shearsweep.job.report.warnings;

import java.util.stream.Stream;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.ModuliColumns;

/** Fits the advice of a warning to the keys of the run that drew it. */
public final class Remedies {
  /** Up to this scaled strain, contacts slip only if the preparation left them at their limit. */
  private static final double FIRST_PLATEAU = 0.01;

  /** The two solvers have been seen to differ where the strain makes the grains rearrange. */
  private static final double LARGE_AMPLITUDE = 0.01;

  private Remedies() {}

  /** What is wrong with this run and what to do, in words that follow "the run is". */
  public static String message(RunWarning kind, Row run) {
    return kind.message(howToJam(run))
        + switch (kind) {
          case LOOSE ->
              mayJamInTime(run)
                  ? ". Below the jamming point, the slow limit can lose a stress that time stepping keeps, so compare omega: 1e-3"
                  : "";
          case UNSETTLED, TRANSIENT, IMPRECISE ->
              shakesDownSlowly(run)
                  ? ". The likely cause is preparation: quasistatic, which leaves many contacts at their Coulomb limit; with preparation: paper or prepare_mu: 0, a few cycles are enough"
                  : "";
          default -> "";
        };
  }

  /** In terms of a key that the run has. */
  static String howToJam(Row run) {
    return Stream.of(
            Parameter.DELTA_PHI,
            Parameter.VERTICAL_STRESS,
            Parameter.PRESSURE,
            Parameter.PHI,
            Parameter.EPSILON)
        .filter(key -> run.cell(key) != null)
        .findFirst()
        .map(key -> "raise " + key.key())
        .orElse("give pressure");
  }

  /** Only friction lets a strain jam loose grains. */
  private static boolean mayJamInTime(Row run) {
    return run.number(Parameter.OMEGA) == 0
        && run.number(Parameter.MU) > 0
        && run.number(Parameter.GAMMA0) >= LARGE_AMPLITUDE
        && run.cell(Parameter.PRESSURE) == null
        && !(run.number(Parameter.DELTA_PHI) > 0);
  }

  /** A compression to a pressure ends by reloading, which takes the contacts off their limit. */
  private static boolean shakesDownSlowly(Row run) {
    double x =
        Scaling.x(
            run.number(Parameter.KT),
            run.number(Parameter.GAMMA0),
            run.number(Parameter.MU),
            run.number(ModuliColumns.P0));
    // The advice names the paper's preparation, which only its grains have.
    return Default.hasPaperGrains(run::number)
        && run.text(Parameter.PREPARATION).equals("quasistatic")
        && run.cell(Parameter.PHI) != null
        && run.number(Parameter.PREPARE_MU) >= run.number(Parameter.MU)
        && !RunTraits.followsAStage(run)
        && x <= FIRST_PLATEAU;
  }
}
