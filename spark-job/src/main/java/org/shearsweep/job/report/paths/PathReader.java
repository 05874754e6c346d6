package org.shearsweep.job.report.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.Warnings;
import org.shearsweep.job.report.text.FailedRuns;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.warnings.RunChecks;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.report.warnings.WarningLog;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SampleTables.OutcomeColumns;
import org.shearsweep.job.tables.SampleTables.PathColumns;
import org.shearsweep.job.tables.SampleTables.StateColumns;
import org.shearsweep.job.tables.StrengthTables.StrengthColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.Table.JoinColumns;
import org.shearsweep.job.tables.TableReader;

/** Fills the {@link PathFamily}s from the tables, a row at a time, keeping only what is shown. */
public final class PathReader {
  /** Of one family. Later ones are counted and checked, but not kept. */
  private static final int MOST_GROUPS = 1000;

  /** The most states of all the paths on the page. */
  private static final int MOST_STATES = 40_000;

  // A curve of many loops needs more of them than one that goes one way.
  private static final int MOST_STATES_OF_A_CURVE = 500;
  private static final int MOST_STATES_OF_A_HISTORY = 2000;

  private final TableReader tables;
  private final Families stages;
  private final Warnings warnings;
  private final Map<List<Object>, PathFamily> families = new LinkedHashMap<>();

  /** By {@link #key}, and then by the contents of any history, which only outcomes has. */
  private final Map<List<String>, Map<String, SeedGroup>> groups = new HashMap<>();

  private final Map<String, PathRun> runs = new HashMap<>();

  private PathReader(TableReader tables, Families stages, WarningLog log) {
    this.tables = tables;
    this.stages = stages;
    warnings = new Warnings(stages, log);
  }

  /** The families of a directory, by their last stage. What is wrong goes to the log. */
  public static List<PathFamily> read(TableReader tables, Families others, WarningLog log) {
    return new PathReader(tables, others, log).read();
  }

  private List<PathFamily> read() {
    tables.forEach(Table.OUTCOMES, this::addOutcome);
    readFailures();
    if (families.isEmpty()) {
      return List.of();
    }
    tables.forEach(Table.STRENGTH, this::addStrength);
    tables.forEach(Table.STRENGTH_ENSEMBLE, row -> forGroups(row, group -> group.strength = row));
    tables.forEach(
        Table.STATES,
        columns(StateColumns.MOMENT, StateColumns.VOID_RATIO),
        toItsRun(PathRun::addState));
    families.values().forEach(family -> family.arrange(runs));
    readPaths();
    return families.values().stream()
        .sorted(Comparator.comparingLong(PathFamily::lastStage))
        .toList();
  }

  /** What the runs of a group share, in any table. */
  private static List<String> key(Row row) {
    return Stream.concat(
            Stream.of(row.packingHash(), row.text(JoinColumns.HISTORY_ID)),
            Table.STRENGTH_ENSEMBLE.parameters().stream()
                .filter(p -> !Parameter.SOURCE.contains(p))
                .map(row::text))
        .toList();
  }

  private void forGroups(Row row, Consumer<SeedGroup> action) {
    groups.getOrDefault(key(row), Map.of()).values().forEach(action);
  }

  private Consumer<Row> toItsRun(BiConsumer<PathRun, Row> action) {
    return row ->
        Optional.ofNullable(runs.get(row.runId())).ifPresent(run -> action.accept(run, row));
  }

  private static List<Column<?>> columns(Column<?>... besideThoseOfAState) {
    return Stream.concat(State.COLUMNS.stream(), Stream.of(besideThoseOfAState)).toList();
  }

  private void addOutcome(Row row) {
    PathFamily family = families.computeIfAbsent(PathFamily.key(row), key -> new PathFamily(row));
    family.runs++;
    family.varying.observe(row);
    List<String> key = key(row);
    String record = row.text(OutcomeColumns.HISTORY_HASH);
    SeedGroup group = groups.getOrDefault(key, Map.of()).get(record);
    if (group == null && family.groups.size() < MOST_GROUPS) {
      group = new SeedGroup(row, stages.positionOf(row));
      groups.computeIfAbsent(key, k -> new HashMap<>()).put(record, group);
      family.groups.add(group);
    }
    Set<RunWarning> found = RunChecks.ofOutcome(row);
    if (group != null) {
      PathRun run = new PathRun(row, group);
      group.runs.add(run);
      group.warnings.addAll(found);
      runs.put(run.id, run);
    }
    warnings.report(row, found);
  }

  private void addStrength(Row row) {
    Set<RunWarning> found = RunChecks.ofStrength(row);
    warnings.report(row, found);
    PathRun run = runs.get(row.runId());
    if (run != null) {
      double window = row.number(StrengthColumns.WINDOW);
      run.group.window = window;
      run.group.warnings.addAll(found);
      // The strain at the peak is the middle of its window.
      double left =
          Math.abs(row.number(Parameter.STRAIN) - row.number(StrengthColumns.STRAIN_AT_PEAK));
      run.endsAtPeak = left < 0.501 * window;
    }
  }

  private void readFailures() {
    Map<List<String>, Row> firstOfGroup = new LinkedHashMap<>();
    tables.forEach(
        Table.FAILURES,
        row -> {
          if (RunTraits.hasModuli(row)) {
            return;
          }
          forGroups(row, group -> group.lacksASeed = true);
          // A key may tell a curve only from one whose runs all failed.
          Optional.ofNullable(families.get(PathFamily.key(row)))
              .ifPresent(family -> family.varying.observe(row));
          if (!FailedRuns.followsAFailure(row) && firstOfGroup.size() < MOST_GROUPS) {
            firstOfGroup.putIfAbsent(key(row), row);
          }
        });
    firstOfGroup.values().forEach(warnings::noMean);
  }

  private void readPaths() {
    List<PathCurve> drawn = new ArrayList<>();
    families.values().stream()
        .flatMap(family -> family.sets().stream())
        .forEach(set -> drawn.addAll(set.curves()));
    Map<String, PathRun> wanted = new HashMap<>();
    for (PathCurve curve : drawn) {
      int most =
          RunTraits.lead(curve.example()) == Lead.HISTORY
              ? MOST_STATES_OF_A_HISTORY
              : MOST_STATES_OF_A_CURVE;
      for (PathRun run : curve.runs()) {
        run.draw(Math.min(most, MOST_STATES / drawn.size()) / curve.runs().size());
        wanted.put(run.id, run);
      }
    }
    tables.forRuns(
        Table.PATH,
        wanted.keySet(),
        columns(PathColumns.GAMMA, PathColumns.AXIAL_STRAIN),
        toItsRun(PathRun::addStep));
  }
}
