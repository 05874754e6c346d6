package org.shearsweep.job.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * The tables, and the order of their columns. No column moves from one release to the next, so a
 * row is made of blocks. Each block has the parameters that were added in one period, and then the
 * values. The columns that join runs close the fourth block, and whatever is added now follows
 * them.
 */
@SuppressWarnings("ImmutableEnumChecker") // Nothing changes after the constructor.
public enum Table {
  MODULI(Parameter.except(), RunTables.ModuliColumns.ALL, 16, 7, 2),
  CYCLES(Parameter.except(), RunTables.CycleColumns.ALL, 5, 6, 1),
  LOOPS(Parameter.except(), RunTables.LoopColumns.ALL, 8, 4, 0),
  HARMONICS(Parameter.except(), RunTables.HarmonicColumns.ALL, 3, 0, 0),
  LAOS(Parameter.except(), RunTables.LaosColumns.ALL, 7, 0, 0),
  ENSEMBLE(exceptSeedAnd(), FamilyTables.EnsembleColumns.ALL, 12, 2, 1),
  COLLAPSE(Parameter.except(), FamilyTables.CollapseColumns.ALL, 11, 0, 0),
  FITS(exceptSeedAnd(Parameter.MU, Parameter.GAMMA0), FamilyTables.FitColumns.ALL, 10, 0, 0),
  LINEAR(PackingSpec.PARAMETERS, PackingTables.LinearColumns.ALL, 6, 1, 0),
  FORCES(PackingSpec.PARAMETERS, PackingTables.ForceColumns.ALL, 2, 1, 0),
  FAILURES(Parameter.except(), RunTables.FailureColumns.ALL, 1, 0, 1),
  SOIL(Parameter.except(), SoilTables.SoilColumns.ALL, 4, 3, 0),
  SOIL_CURVES(exceptSeedAnd(), SoilTables.SoilCurveColumns.ALL),
  PACKINGS(PackingSpec.PARAMETERS, PackingTables.PackingColumns.ALL, 9, 6, 1),
  WARNINGS(Set.of(), WarningTable.WarningColumns.ALL),
  STATES(Parameter.except(), SampleTables.StateColumns.ALL),
  PATH(Parameter.except(), SampleTables.PathColumns.ALL),
  OUTCOMES(Parameter.except(), SampleTables.OutcomeColumns.ALL),
  STRENGTH(Parameter.except(), StrengthTables.StrengthColumns.ALL),
  STRENGTH_ENSEMBLE(exceptSeedAnd(), StrengthTables.MeanColumns.ALL);

  /** The columns that join a run to the stages before it, and to its packing. */
  public interface JoinColumns {
    Column<Long> STAGE = new Column<>("stage", Column.Type.INTEGER);
    Column<String> HISTORY_ID = new Column<>("history_id", Column.Type.TEXT);
    Column<String> PARENT_ID = new Column<>("parent_id", Column.Type.TEXT);
    Column<String> PACKING_ID = new Column<>("packing_id", Column.Type.TEXT);
  }

  /** Each run has a row in one of these. */
  public static final List<Table> OF_EVERY_RUN = List.of(MODULI, OUTCOMES, FAILURES);

  public static final String RUN_ID = "run_id";

  /** Tells apart packing files, or sieve curves, that had the same name at different times. */
  public static final String PACKING_HASH = "packing_hash";

  private final List<Parameter> parameters;
  private final List<Column<?>> columns = new ArrayList<>();

  /** The columns that identify a row. */
  final Columns<Run> keyCells = new Columns<>();

  private final Columns<?> valueCells;

  /**
   * Lays out the columns.
   *
   * @param closedBlocks how many of the values stand in each of the first three blocks; none for a
   *     table that is newer than those blocks
   */
  Table(Set<Parameter> parameters, Columns<?> values, int... closedBlocks) {
    this.parameters = List.copyOf(parameters);
    valueCells = values;
    if (parameters.size() == Parameter.ALL.size()) {
      columns.add(keyCells.text(RUN_ID, run -> Hash.text(run.id())));
    }
    Iterator<Column<?>> rest = values.cells.keySet().iterator();
    for (int block = 0; block <= blockOf(Parameter.PATH_SAMPLES); block++) {
      for (Parameter parameter : parameters) {
        if (blockOf(parameter) == block) {
          columns.add(declare(parameter));
        }
      }
      if (block == 0 && !parameters.isEmpty()) {
        columns.add(keyCells.text(PACKING_HASH, Table::packingHash));
      }
      for (int v = 0; block < closedBlocks.length && v < closedBlocks[block]; v++) {
        columns.add(rest.next());
      }
    }
    int placed = Arrays.stream(closedBlocks).sum();
    for (int v = placed; v < values.beforeJoins && rest.hasNext(); v++) {
      columns.add(rest.next());
    }
    if (parameters.contains(Parameter.OMEGA)) {
      columns.add(keyCells.integer(JoinColumns.STAGE.name(), Run::stage));
      columns.add(keyCells.text(JoinColumns.HISTORY_ID.name(), Table::historyId));
    }
    if (parameters.size() == Parameter.ALL.size()) {
      columns.add(
          keyCells.text(
              JoinColumns.PARENT_ID.name(),
              run -> run.hasParent() ? Hash.text(run.parentId()) : null));
      columns.add(keyCells.text(JoinColumns.PACKING_ID.name(), Table::packingId));
    }
    parameters.stream()
        .filter(p -> p.compareTo(Parameter.PATH_SAMPLES) > 0)
        .forEach(p -> columns.add(declare(p)));
    rest.forEachRemaining(columns::add);
  }

  /** The parameters of a mean over seeds, less these. */
  private static Set<Parameter> exceptSeedAnd(Parameter... others) {
    Set<Parameter> left = new LinkedHashSet<>(Parameter.except(others));
    left.removeIf(p -> p == Parameter.SEED || Parameter.OUTPUT.contains(p));
    return left;
  }

  private static long blockOf(Parameter parameter) {
    return Stream.of(
            Parameter.FRAMES, Parameter.BOX_Z, Parameter.PRESHEAR_CYCLES, Parameter.PATH_SAMPLES)
        .filter(lastOfBlock -> lastOfBlock.compareTo(parameter) < 0)
        .count();
  }

  /** A parameter is renamed if a value has its name, as pressure has in {@code loops}. */
  private Column<?> declare(Parameter parameter) {
    return keyCells.add(
        parameter.key() + (valueCells.has(parameter.key()) ? "_set" : ""),
        Column.of(parameter).type(),
        run -> run.cell(parameter));
  }

  private static @Nullable String historyId(Run run) {
    return run.history().stages() == 0 ? null : Hash.text(run.history().id());
  }

  static @Nullable String packingId(Run run) {
    return run.system().isManyBody() ? Hash.text(new PackingSpec(run).id()) : null;
  }

  private static @Nullable String packingHash(Run run) {
    return run.grainFile().map(file -> Hash.text(file.hash())).orElse(null);
  }

  /** The table that has these values. */
  static Table of(Columns<?> values) {
    return Arrays.stream(values()).filter(t -> t.valueCells == values).findFirst().orElseThrow();
  }

  public static List<String> keys() {
    return Arrays.stream(values()).map(Table::key).toList();
  }

  /** Its name, and that of its directory. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /** The columns that do not identify a row. */
  public List<Column<?>> valueColumns() {
    return List.copyOf(valueCells.cells.keySet());
  }

  public List<Column<?>> columns() {
    return List.copyOf(columns);
  }

  String file(int part) {
    return String.format(Locale.ROOT, "%s/part-%05d.parquet", key(), part);
  }

  /** Its files, which a reader takes in this order. */
  List<String> files(Storage storage) {
    return storage.list(key()).stream()
        .filter(name -> name.matches("part-\\d{5}\\.parquet"))
        .map(name -> key() + "/" + name)
        .toList();
  }
}
