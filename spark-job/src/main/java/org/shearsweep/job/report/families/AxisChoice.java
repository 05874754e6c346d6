package org.shearsweep.job.report.families;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.job.report.text.SummaryKind;
import org.shearsweep.job.report.text.VaryingKeys;
import org.shearsweep.job.sweep.Domain;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Chooses the key that each run is plotted against: whichever its sweep varies most. */
public final class AxisChoice {
  /** This many amplitudes make a curve, however many values another key has. */
  private static final int AMPLITUDES_OF_A_CURVE = 4;

  /** With more groups, none gets an axis of its own, so that memory stays bounded. */
  private static final int MOST_GROUPS = 1000;

  /** Numbers that name a case, or say when to stop, and so make no axis. */
  private static final Set<Parameter> NO_AXIS =
      EnumSet.of(Parameter.SEED, Parameter.DIMENSION, Parameter.TOLERANCE, Parameter.PRECISION);

  /** Of keys with equally many values, the earliest wins. */
  private static final List<Parameter> CANDIDATES =
      Stream.concat(
              Stream.of(Parameter.GAMMA0, Parameter.OMEGA, Parameter.PHI, Parameter.PRESSURE),
              Parameter.ALL.stream())
          .distinct()
          .filter(
              p ->
                  p.domain().type() == Domain.Type.REAL || p.domain().type() == Domain.Type.INTEGER)
          .filter(p -> !NO_AXIS.contains(p) && !Parameter.SOURCE.contains(p))
          .toList();

  private final VaryingKeys ofAll = new VaryingKeys();
  private final VaryingKeys ofStrained = new VaryingKeys();
  private final VaryingKeys ofLinear = new VaryingKeys();
  private final VaryingKeys ofLoneAmplitudes = new VaryingKeys();
  private final Map<VaryingKeys, Parameter> chosen = new HashMap<>();

  /** For each group of runs that would make a family against γ0, its one γ0; NaN if it has more. */
  private final Map<List<Object>, Double> amplitudes = new HashMap<>();

  public AxisChoice(TableReader tables) {
    tables.forEach(Table.MODULI, this::observe);
    // A key may tell a curve only from one whose runs all failed.
    tables.forEach(Table.FAILURES, ofAll::observe);
    if (hasCurvesOfAmplitude() && amplitudes.values().stream().anyMatch(Double::isFinite)) {
      tables.forEach(
          Table.MODULI,
          run -> {
            if (isLoneAmplitude(run) && !isSpectrum(run)) {
              ofLoneAmplitudes.observe(run);
            }
          });
    }
  }

  private void observe(Row run) {
    ofAll.observe(run);
    double gamma0 = run.number(Parameter.GAMMA0);
    if (gamma0 >= 0) {
      (gamma0 == 0 ? ofLinear : ofStrained).observe(run);
    }
    if (amplitudes.size() < MOST_GROUPS) {
      amplitudes.merge(
          Family.key(run, Parameter.GAMMA0),
          gamma0,
          (old, next) -> old.equals(next) ? old : Double.NaN);
    }
  }

  /** Whether its group has no other γ0, as in a sweep over ω among sweeps over γ0. */
  private boolean isLoneAmplitude(Row row) {
    return amplitudes.size() < MOST_GROUPS
        && SummaryKind.of(row) == SummaryKind.MODULI
        && Double.isFinite(amplitudes.getOrDefault(Family.key(row, Parameter.GAMMA0), Double.NaN));
  }

  VaryingKeys varying() {
    return ofAll;
  }

  /** For a row of any table that has the amplitude. */
  Parameter of(Row row) {
    if (row.number(Parameter.STRESS_RATIO) > 0) {
      return Parameter.STRESS_RATIO;
    }
    if (isSpectrum(row)) {
      return Parameter.OMEGA;
    }
    if (SummaryKind.isSoil(row) || (hasCurvesOfAmplitude() && !isLoneAmplitude(row))) {
      return Parameter.GAMMA0;
    }
    boolean linear = row.number(Parameter.GAMMA0) == 0;
    VaryingKeys peers = hasCurvesOfAmplitude() ? ofLoneAmplitudes : linear ? ofLinear : ofStrained;
    Parameter most = chosen.computeIfAbsent(peers, AxisChoice::mostVaried);
    return row.cell(most) == null ? Parameter.GAMMA0 : most;
  }

  private boolean isSpectrum(Row row) {
    return row.number(Parameter.GAMMA0) == 0 && ofLinear.varies(Parameter.OMEGA);
  }

  private boolean hasCurvesOfAmplitude() {
    return chosen.computeIfAbsent(ofStrained, AxisChoice::mostVaried) == Parameter.GAMMA0
        && ofStrained.varies(Parameter.GAMMA0);
  }

  private static Parameter mostVaried(VaryingKeys keys) {
    return keys.count(Parameter.GAMMA0) >= AMPLITUDES_OF_A_CURVE
        ? Parameter.GAMMA0
        : CANDIDATES.stream()
            .reduce((best, next) -> keys.count(next) > keys.count(best) ? next : best)
            .orElseThrow();
  }
}
