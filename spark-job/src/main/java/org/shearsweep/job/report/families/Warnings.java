package org.shearsweep.job.report.families;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.report.soil.EarlierStages;
import org.shearsweep.job.report.soil.SoilCurve;
import org.shearsweep.job.report.text.FailedRuns;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.warnings.MissingPlateau;
import org.shearsweep.job.report.warnings.Remedies;
import org.shearsweep.job.report.warnings.RunChecks;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.report.warnings.SandMiss;
import org.shearsweep.job.report.warnings.WarningLog;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.SweepWarning;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.FamilyTables.CollapseColumns;
import org.shearsweep.job.tables.PackingTables.PackingColumns;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.FailureColumns;
import org.shearsweep.job.tables.RunTables.ModuliColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Checks runs, curves and packings as they are read, and logs each warning under their name. */
public record Warnings(Families families, WarningLog log) {
  /** A sweep with fewer amplitudes is not after R. */
  private static final int AMPLITUDES_TO_FIT = 3;

  private static final String NOT_RUN = "not_run";
  private static final String INCOMPLETE = "incomplete";

  /** Reports and returns the warnings of a row of {@code moduli}. */
  Set<RunWarning> checkRun(Row row) {
    Set<RunWarning> found =
        families.positionOf(row).isInSequence()
            ? RunChecks.ofSequence(
                row, families.axisOf(row), families.positionOf(row).consolidated())
            : RunChecks.of(row, families.axisOf(row));
    report(row, found);
    return found;
  }

  /** Reports these warnings of a run, and any that goes with its material. */
  public void report(Row row, Set<RunWarning> found) {
    found.forEach(kind -> add(kind, row));
    SandMiss.of(row).forEach(this::addOnce);
  }

  /** For all runs: a loose soil, named as the example, would seem to clear the dense ones. */
  private void addOnce(SandMiss miss) {
    if (!log.has(miss.kind())) {
      addOfCurve(miss.kind(), miss.runs(), miss.message());
    }
  }

  /** Finds any consolidation of a sand that has liquefied. */
  void checkSettlement(TableReader tables) {
    Set<String> parents = new HashSet<>();
    tables.forEach(
        Table.OUTCOMES,
        run -> {
          if (SandMiss.isQuartzSand(run)
              && RunTraits.lead(run) == Lead.CONSOLIDATION
              && RunTraits.followsAStage(run)) {
            parents.add(run.text(Table.JoinColumns.PARENT_ID));
          }
        });
    tables.forRuns(
        Table.MODULI,
        parents,
        List.of(ModuliColumns.CYCLES_TO_FAILURE),
        run -> {
          if (run.number(ModuliColumns.CYCLES_TO_FAILURE) >= 0) {
            addOnce(SandMiss.SETTLEMENT);
          }
        });
  }

  /** The same for a row of {@code collapse}. */
  Set<RunWarning> checkScaling(Row row) {
    Set<RunWarning> found = EnumSet.noneOf(RunWarning.class);
    if (row.isTrue(CollapseColumns.FITTED)
        && !row.isTrue(CollapseColumns.MAXIMA_RESOLVED)
        && RunTraits.concernsLongTimes(row)
        && PlateauRatio.isAsInThePaper(row, families.positionOf(row))
        && families.axisOf(row) == Parameter.GAMMA0
        && families.varying().count(Parameter.GAMMA0) >= AMPLITUDES_TO_FIT) {
      found.add(RunWarning.UNRESOLVED);
      add(RunWarning.UNRESOLVED, row);
    }
    return found;
  }

  /** Names what cuts a soil's curve short, or makes it that of another pressure. */
  void checkSoil(SoilCurve soil) {
    Row row = soil.example();
    String name = name(row, SoilCurve.KEYS, RunTraits.isSoil(row) ? "the soil" : "the packing");
    soil.ratchetWarning().ifPresent(message -> addOfCurve("ratcheting", name, message));
    if (!RunTraits.isSoil(row)) {
      return;
    }
    // Grains that ended unjammed at once draw a warning for each run instead.
    soil.end()
        .filter(
            at ->
                !soil.points().isEmpty()
                    || at.cycles() >= 0
                    || at.cause() == SoilCurve.Cause.GAVE_WAY)
        .ifPresent(at -> addOfCurve(at.cause().kind, name, soil.endWarning().orElseThrow()));
    soil.incompleteWarning().ifPresent(message -> addOfCurve(INCOMPLETE, name, message));
    soil.softeningWarning().ifPresent(message -> addOfCurve("softening", name, message));
    soil.pressureWarning()
        .ifPresent(message -> addOfCurve(RunWarning.PRESSURE.kind(), name, message));
  }

  /** Names the samples that gave way, and counts the stages that were not run. */
  void checkFailures(TableReader tables) {
    SortedMap<String, Long> notRun = new TreeMap<>();
    tables.forEach(
        Table.FAILURES,
        run -> {
          if (FailedRuns.followsAFailure(run)) {
            notRun.merge(run.text(FailureColumns.REASON), 1L, Long::sum);
          } else {
            checkFailure(run);
          }
        });
    if (!notRun.isEmpty()) {
      long count = notRun.values().stream().mapToLong(each -> each).sum();
      addOfCurve(
          NOT_RUN,
          NumberFormat.count(count, "later stage"),
          notRun.firstKey()
              + (notRun.size() > 1 ? "; the failures table has the other causes" : ""));
    }
  }

  /** A soil's curve names its own end, and {@link #noMean} the reason of a test without moduli. */
  private void checkFailure(Row run) {
    if (run.isTrue(FailureColumns.GAVE_WAY)
        && RunTraits.hasModuli(run)
        && (RunTraits.lead(run) != Lead.SOIL || families.positionOf(run).isInSequence())) {
      addOfCurve(
          SoilCurve.Cause.GAVE_WAY.kind,
          name(run, Parameter.ALL, "the run"),
          run.text(FailureColumns.REASON));
    }
  }

  /** Names the points that a curve leaves out. A soil's curve has said so already. */
  void checkIncomplete(PlottedCurve curve, Set<Double> leftOut) {
    if (!leftOut.isEmpty() && curve.family.kind != Lead.SOIL) {
      addOfCurve(
          INCOMPLETE,
          curve.name(),
          "Its curve leaves out %s = %s, where a seed failed or was not run; a mean needs every seed.%s"
              .formatted(
                  curve.family.axis.key(),
                  FailedRuns.list(leftOut, at -> NumberFormat.rounded(at, 3)),
                  curve.failed.reason()));
    }
  }

  /** Names a test without moduli that has no mean, by its first row of {@code failures}. */
  public void noMean(Row failure) {
    addOfCurve(
        INCOMPLETE,
        name(failure, Table.STRENGTH_ENSEMBLE.parameters(), "the test"),
        "It has no result, since a mean needs every seed." + FailedRuns.reason(failure));
  }

  /** Names what is wrong with the packings that the runs start from. */
  void checkPackings(TableReader tables) {
    tables.forEach(
        Table.LINEAR,
        row ->
            MissingPlateau.warning(row)
                .ifPresent(message -> addOfPacking(MissingPlateau.KIND, row, message)));
    tables.forEach(Table.PACKINGS, this::checkExtrapolation);
    for (EarlierStages earlier : EarlierStages.all(tables).values()) {
      Row row = earlier.example();
      if (RunTraits.isSoil(row) && !families.positionOf(row).isInSequence()) {
        String name = name(row, EarlierStages.KEYS, "the soil");
        earlier.warning().ifPresent(message -> addOfCurve("preshear", name, message));
      }
    }
  }

  private void checkExtrapolation(Row packing) {
    double asked = packing.number(Parameter.DELTA_PHI);
    double searched = packing.number(PackingColumns.SEARCH_DELTA_PHI);
    if (asked > 0 && asked < searched) {
      addOfPacking(
          "extrapolated",
          packing,
          "is scaled down from a packing at delta_phi = %s, since grains with a friction of %s keep giving way under less pressure. It has that packing's contacts, so it cannot show how they change below there"
              .formatted(
                  NumberFormat.rounded(searched, 2),
                  NumberFormat.exact(packing.number(Parameter.PREPARE_MU))));
    }
  }

  private void addOfPacking(String kind, Row packing, String message) {
    String name = name(packing, Table.LINEAR.parameters(), "the packing");
    add(kind, name, "it " + message, packing);
  }

  private String name(Row row, List<Parameter> keys, String ifNoneVaries) {
    return StringUtils.defaultIfEmpty(families.name(row, keys), ifNoneVaries);
  }

  private void addOfCurve(String kind, String name, String message) {
    log.add(new SweepWarning(kind, name, StringUtils.uncapitalize(message), null, null, null));
  }

  private void add(RunWarning kind, Row run) {
    add(kind.kind(), families.name(run, Parameter.ALL), Remedies.message(kind, run), run);
  }

  private void add(String kind, String name, String message, Row row) {
    String packing = (String) row.cell(Parameter.PACKING);
    String hash = StringUtils.defaultIfEmpty(row.packingHash(), null);
    String runId = StringUtils.defaultIfEmpty(row.runId(), null);
    log.add(new SweepWarning(kind, name, message, packing, hash, runId));
  }
}
