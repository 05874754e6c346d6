package org.shearsweep.job.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * The tables and their columns. No column moves from one release to the next. So a row has the
 * run's id, the parameters of release 1, the first values, the parameters of release 2, the values
 * of release 3, its parameters, and then the values added since.
 */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
public enum Table {
  MODULI(
      Parameter.except(),
      "g_storage g_loss p0 coordination jammed:boolean cycles_run:integer drift kernel:text seconds version:text evaluations:integer unconverged:integer g_storage_limit g_loss_limit limit_error regime:text",
      "compaction r_u gamma_amplitude cycles_to_failure period:integer msd contacts_changed",
      "failure:text axial_strain"),
  CYCLES(
      Parameter.except(),
      "cycle:integer g_storage g_loss p0 creep",
      "compaction r_u gamma_amplitude msd msd_total contacts_changed",
      "axial_strain"),
  LOOPS(
      Parameter.except(),
      "theta gamma sigma sigma_n sigma_t pressure coordination slipping",
      "sigma_xx sigma_yy sigma_zz compaction"),
  HARMONICS(Parameter.except(), "n:integer g_storage g_loss"),
  LAOS(
      Parameter.except(),
      "g_min_strain g_large_strain stiffening eta_min_rate eta_large_rate thickening i3_over_i1"),
  ENSEMBLE(
      Parameter.except(Parameter.SEED, Parameter.LOOP_SAMPLES, Parameter.FRAMES),
      "seeds:integer g_storage_mean g_storage_sem g_loss_mean g_loss_sem p0_mean p0_sem g_storage_limit_mean g_storage_limit_sem g_loss_limit_mean g_loss_limit_sem limit_error",
      "unjammed:integer negative:integer",
      "failed:integer"),
  COLLAPSE(
      Parameter.except(),
      "x storage_scaled loss_scaled storage_theory loss_theory maxima_resolved:boolean fitted:boolean storage_limit_scaled loss_limit_scaled storage_limit_error loss_limit_error"),
  FITS(
      Parameter.except(
          Parameter.MU, Parameter.GAMMA0, Parameter.SEED, Parameter.LOOP_SAMPLES, Parameter.FRAMES),
      "ratio_fit ratio_fit_sem collapse_spread seeds:integer runs_fitted:integer p0_mean maxima_resolved:boolean ratio_limit_fit ratio_limit_fit_sem collapse_limit_spread"),
  LINEAR(
      PackingSpec.PARAMETERS,
      "g_stuck g_free ratio_predicted p0 coordination reason:text",
      "own_mu"),
  FORCES(PackingSpec.PARAMETERS, "quantile f_n", "own_mu"),
  FAILURES(Parameter.except(), "reason:text", "", "gave_way:boolean"),
  SOIL(Parameter.except(), "g_secant g_over_gmax damping g_max", "vs r_u compaction"),
  PACKINGS(
      PackingSpec.PARAMETERS,
      "phi_reached p0 coordination rattlers backbone_coordination k_n moved p0_before coordination_before",
      "void_ratio_reached prepare_mu_found sigma_xx sigma_yy sigma_zz own_mu",
      "sigma"),
  WARNINGS(Set.of(Parameter.PACKING), "kind:text message:text about:text run_id:text");

  public static final String RUN_ID = "run_id";

  /** Tells apart packing files, or sieve curves, that had the same name at different times. */
  public static final String PACKING_HASH = "packing_hash";

  private final List<Parameter> parameters;
  private final List<Column> values;

  /** The same, in the groups that follow the parameters of each release. */
  private final List<List<Column>> groups;

  Table(Set<Parameter> parameters, String... groups) {
    this.parameters = List.copyOf(parameters);
    this.groups = Arrays.stream(groups).map(Table::parse).toList();
    values = this.groups.stream().flatMap(List::stream).toList();
  }

  private static List<Column> parse(String names) {
    return names.isEmpty()
        ? List.of()
        : Arrays.stream(names.split(" ")).map(Column::parse).toList();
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
    return inOrder(
        new Column(RUN_ID, Column.Type.TEXT),
        () -> new Column(PACKING_HASH, Column.Type.TEXT),
        parameter -> withUniqueName(Column.of(parameter)),
        value -> value);
  }

  /** A row with the cells that identify it, and no values. */
  List<@Nullable Object> identify(Run run) {
    String hash = run.fileHash().stream().mapToObj(Hash::text).findFirst().orElse(null);
    return this.<@Nullable Object>inOrder(
        Hash.text(run.id()), () -> hash, run::cell, value -> null);
  }

  private <T extends @Nullable Object> List<T> inOrder(
      T runId,
      Supplier<T> packingHash,
      Function<Parameter, T> ofParameter,
      Function<Column, T> ofValue) {
    List<T> row = new ArrayList<>();
    if (hasRunId()) {
      row.add(runId);
    }
    for (int release = 1;
        release <= releaseOf(Parameter.ALL.get(Parameter.ALL.size() - 1));
        release++) {
      parametersOf(release).forEach(p -> row.add(ofParameter.apply(p)));
      if (release == 1) {
        row.add(packingHash.get());
      }
      if (release <= groups.size()) {
        groups.get(release - 1).forEach(value -> row.add(ofValue.apply(value)));
      }
    }
    return row;
  }

  /** Renames a parameter that has the name of a value column, as pressure has in {@code loops}. */
  private Column withUniqueName(Column key) {
    return values.contains(key) ? new Column(key.name() + "_set", key.type()) : key;
  }

  private Stream<Parameter> parametersOf(int release) {
    return parameters.stream().filter(parameter -> releaseOf(parameter) == release);
  }

  private static int releaseOf(Parameter key) {
    return key.compareTo(Parameter.FRAMES) <= 0 ? 1 : key.compareTo(Parameter.BOX_Z) <= 0 ? 2 : 3;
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
