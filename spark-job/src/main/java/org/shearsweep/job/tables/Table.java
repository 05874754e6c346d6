package org.shearsweep.job.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * The tables and their columns. A row has the run's id, the parameters up to {@code frames}, the
 * values, and then the later parameters, so that no column moves when a parameter is added.
 */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
public enum Table {
  MODULI(
      Parameter.except(),
      "g_storage g_loss p0 coordination jammed:boolean cycles_run:integer drift kernel:text seconds version:text evaluations:integer unconverged:integer g_storage_limit g_loss_limit limit_error regime:text"),
  CYCLES(Parameter.except(), "cycle:integer g_storage g_loss p0 creep"),
  LOOPS(Parameter.except(), "theta gamma sigma sigma_n sigma_t pressure coordination slipping"),
  HARMONICS(Parameter.except(), "n:integer g_storage g_loss"),
  LAOS(
      Parameter.except(),
      "g_min_strain g_large_strain stiffening eta_min_rate eta_large_rate thickening i3_over_i1"),
  ENSEMBLE(
      Parameter.except(Parameter.SEED, Parameter.LOOP_SAMPLES, Parameter.FRAMES),
      "seeds:integer g_storage_mean g_storage_sem g_loss_mean g_loss_sem p0_mean p0_sem g_storage_limit_mean g_storage_limit_sem g_loss_limit_mean g_loss_limit_sem limit_error"),
  COLLAPSE(
      Parameter.except(),
      "x storage_scaled loss_scaled storage_theory loss_theory maxima_resolved:boolean fitted:boolean storage_limit_scaled loss_limit_scaled storage_limit_error loss_limit_error"),
  FITS(
      Parameter.except(
          Parameter.MU, Parameter.GAMMA0, Parameter.SEED, Parameter.LOOP_SAMPLES, Parameter.FRAMES),
      "ratio_fit ratio_fit_sem collapse_spread seeds:integer runs_fitted:integer p0_mean maxima_resolved:boolean ratio_limit_fit ratio_limit_fit_sem collapse_limit_spread"),
  LINEAR(Parameter.OF_A_PACKING, "g_stuck g_free ratio_predicted p0 coordination reason:text"),
  FORCES(Parameter.OF_A_PACKING, "quantile f_n"),
  FAILURES(Parameter.except(), "reason:text"),
  SOIL(Parameter.except(), "g_secant g_over_gmax damping g_max"),
  PACKINGS(
      Parameter.OF_A_PACKING,
      "phi_reached p0 coordination rattlers backbone_coordination k_n moved p0_before coordination_before"),
  WARNINGS(Set.of(Parameter.PACKING), "kind:text message:text about:text run_id:text");

  public static final String RUN_ID = "run_id";

  /** Tells apart packing files, or sieve curves, that had the same name at different times. */
  public static final String PACKING_HASH = "packing_hash";

  private final List<Parameter> parameters;
  private final List<Column> values;

  Table(Set<Parameter> parameters, String values) {
    this.parameters = List.copyOf(parameters);
    this.values = Arrays.stream(values.split(" ")).map(Column::parse).toList();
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
  public List<Column> valueColumns() {
    return values;
  }

  private boolean hasRunId() {
    return parameters.size() == Parameter.ALL.size();
  }

  public List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    if (hasRunId()) {
      columns.add(new Column(RUN_ID, Column.Type.TEXT));
    }
    parameters(true).map(Column::of).forEach(columns::add);
    columns.add(new Column(PACKING_HASH, Column.Type.TEXT));
    columns.addAll(values);
    parameters(false).map(Column::of).map(this::withUniqueName).forEach(columns::add);
    return columns;
  }

  /** Renames a parameter that has the name of a value column, as pressure has in {@code loops}. */
  private Column withUniqueName(Column key) {
    return values.contains(key) ? new Column(key.name() + "_set", key.type()) : key;
  }

  private Stream<Parameter> parameters(boolean ofFirstRelease) {
    return parameters.stream().filter(parameter -> parameter.isOfFirstRelease() == ofFirstRelease);
  }

  /** A row with the cells that identify it, and no values. */
  List<@Nullable Object> identify(Run run) {
    List<@Nullable Object> cells = new ArrayList<>();
    if (hasRunId()) {
      cells.add(Hash.text(run.id()));
    }
    parameters(true).forEach(parameter -> cells.add(run.cell(parameter)));
    cells.add(run.fileHash().stream().mapToObj(Hash::text).findFirst().orElse(null));
    values.forEach(value -> cells.add(null));
    parameters(false).forEach(parameter -> cells.add(run.cell(parameter)));
    return cells;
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
