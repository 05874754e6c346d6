package org.shearsweep.job.report.families;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.VaryingKeys;
import org.shearsweep.job.sweep.Domain;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/**
 * Chooses the key that a run is plotted against. The first of these rules that applies decides:
 *
 * <ol>
 *   <li>A run in a sequence of stages is plotted against the key that moves along it.
 *   <li>A linear response is plotted against ω, if such runs differ in it.
 *   <li>A test with a chart of its own, such as a soil's, is plotted against the key that drives
 *       it.
 *   <li>If the directory is mainly a sweep of γ0, so is every run that has a curve against γ0.
 *   <li>Any other run takes the key with the most values among the runs that are left like it.
 * </ol>
 */
final class AxisChoice {
  /** This many amplitudes make a curve, however many values another key has. */
  private static final int AMPLITUDES_OF_A_CURVE = 4;

  /** With more families against γ0, none is looked at singly, so that memory stays bounded. */
  private static final int MOST_FAMILIES = 1000;

  /** Numbers that name a case, or say when to stop, and so make no axis. */
  private static final Set<Parameter> NO_AXIS =
      EnumSet.of(Parameter.SEED, Parameter.DIMENSION, Parameter.TOLERANCE, Parameter.PRECISION);

  /** Of keys with equally many values, the earliest wins. */
  static final List<Parameter> CANDIDATES =
      Stream.concat(
              Stream.of(
                  Parameter.GAMMA0,
                  Parameter.OMEGA,
                  Parameter.PHI,
                  Parameter.PRESSURE,
                  Parameter.DELTA_PHI),
              Parameter.ALL.stream())
          .distinct()
          .filter(
              p ->
                  p.domain().type() == Domain.Type.REAL || p.domain().type() == Domain.Type.INTEGER)
          .filter(p -> !NO_AXIS.contains(p) && !Parameter.SOURCE.contains(p))
          .toList();

  /** For each family that there would be against γ0, its only γ0; NaN if it has several. */
  private final Map<List<Object>, Double> onlyAmplitudes = new HashMap<>();

  private final StageTree stages;
  private final boolean hasSpectra;
  private final boolean sweepsAmplitude;

  // The keys of the last rule.
  private final Parameter ofLinearRuns;
  private final Parameter ofStrainedRuns;

  AxisChoice(TableReader tables, StageTree stages) {
    this.stages = stages;
    VaryingKeys linear = new VaryingKeys();
    VaryingKeys strained = new VaryingKeys();
    tables.forEach(
        Table.MODULI,
        run -> {
          if (stages.positionOf(run).isInSequence()) {
            return;
          }
          double gamma0 = run.number(Parameter.GAMMA0);
          if (RunTraits.test(run).drivingKey() == Parameter.GAMMA0) {
            (RunTraits.isLinearResponse(run) ? linear : strained).observe(run);
          }
          if (onlyAmplitudes.size() < MOST_FAMILIES) {
            onlyAmplitudes.merge(
                Family.key(run, Parameter.GAMMA0, stages.positionOf(run)),
                gamma0,
                (old, next) -> old.equals(next) ? old : Double.NaN);
          }
        });
    hasSpectra = linear.varies(Parameter.OMEGA);
    sweepsAmplitude = strained.varies(Parameter.GAMMA0) && mostVaried(strained) == Parameter.GAMMA0;

    VaryingKeys leftOver = new VaryingKeys();
    if (sweepsAmplitude && onlyAmplitudes.values().stream().anyMatch(Double::isFinite)) {
      tables.forEach(
          Table.MODULI,
          run -> {
            if (byFirstRules(run).isEmpty()) {
              leftOver.observe(run);
            }
          });
    }
    ofLinearRuns = mostVaried(sweepsAmplitude ? leftOver : linear);
    ofStrainedRuns = mostVaried(sweepsAmplitude ? leftOver : strained);
  }

  /** For a row of any table that has the amplitude. */
  Parameter of(Row row) {
    Parameter most = RunTraits.isLinearResponse(row) ? ofLinearRuns : ofStrainedRuns;
    return byFirstRules(row).orElse(row.cell(most) == null ? Parameter.GAMMA0 : most);
  }

  private Optional<Parameter> byFirstRules(Row row) {
    Parameter ofSequence = stages.positionOf(row).sequenceKey();
    if (ofSequence != null) {
      return Optional.of(ofSequence);
    }
    if (hasSpectra && RunTraits.isLinearResponse(row)) {
      return Optional.of(Parameter.OMEGA);
    }
    Parameter driving = RunTraits.test(row).drivingKey();
    if (driving != Parameter.GAMMA0 || RunTraits.lead(row) != Lead.MODULI) {
      return Optional.of(driving);
    }
    return sweepsAmplitude && !hasOneAmplitude(row)
        ? Optional.of(Parameter.GAMMA0)
        : Optional.empty();
  }

  /** Whether its curve against γ0 would be one point, as in a sweep of ω beside sweeps of γ0. */
  private boolean hasOneAmplitude(Row row) {
    return onlyAmplitudes.size() < MOST_FAMILIES
        && Double.isFinite(
            onlyAmplitudes.getOrDefault(
                Family.key(row, Parameter.GAMMA0, stages.positionOf(row)), Double.NaN));
  }

  private static Parameter mostVaried(VaryingKeys keys) {
    return keys.count(Parameter.GAMMA0) >= AMPLITUDES_OF_A_CURVE
        ? Parameter.GAMMA0
        : CANDIDATES.stream()
            .reduce((best, next) -> keys.count(next) > keys.count(best) ? next : best)
            .orElseThrow();
  }
}
