package org.shearsweep.job.report.families;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.VaryingKeys;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.ModuliColumns;
import org.shearsweep.job.tables.Table;

/**
 * The runs that share a chart: they differ only in the key on its axis, in μ and in the seed. There
 * is a {@link PlottedCurve} for each μ, whose points are means over the seeds.
 *
 * <p>{@link FamilyReader} fills it in three steps: it adds every run, has the family {@link #thin}
 * them, and then passes the results of those that are left to their curves.
 */
public final class Family {
  /** As many as there are colours that everyone can tell apart. */
  public static final int MOST_CURVES = 8;

  /** A packing's rows leave these out where they did not shape it. */
  private static final Set<Parameter> DYNAMICS =
      EnumSet.of(Parameter.DT, Parameter.ETA_N, Parameter.ETA_T, Parameter.PREPARATION);

  /** {@link Families} tells families apart by prepare_mu too, unless that follows μ. */
  private static final List<Parameter> KEYS =
      Table.ENSEMBLE.parameters().stream()
          .filter(p -> p != Parameter.MU && p != Parameter.PREPARE_MU)
          .toList();

  /** Any one of its rows of {@code moduli}, from which the keys that they share are read. */
  public final Row example;

  public final Parameter axis;
  public final StagePosition position;
  public final Lead kind;

  /** NaN if each run was compressed with its own μ, or if that friction is the axis. */
  public final double fixedPrepareMu;

  /** By μ; or under the one key 0, if μ is the axis. */
  public final SortedMap<Double, PlottedCurve> curves = new TreeMap<>();

  /** Those of the whole directory. */
  public final VaryingKeys varying;

  public final PackingsAtRest packings = new PackingsAtRest();

  /** Its row of {@code fits}. */
  public @Nullable Row fit;

  /** How many runs with μ > 0 and γ0 > 0 failed or ended unjammed. A fit of R leaves them out. */
  int failedOrUnjammed;

  // The values that its runs have, whether they are drawn or not. A place is a value on the axis.
  private final Set<Double> mus = new TreeSet<>();
  private final Set<Double> places = new TreeSet<>();
  private final Set<Double> seeds = new TreeSet<>();
  private @Nullable Subsample drawn;

  /** For each friction of compression, whether any run shears such a packing with friction. */
  private final Map<Double, Boolean> prepareMus = new HashMap<>();

  Family(
      Row example,
      Parameter axis,
      StagePosition position,
      double fixedPrepareMu,
      VaryingKeys varying) {
    this.varying = varying;
    this.position = position;
    this.example = example;
    this.axis = axis;
    this.fixedPrepareMu = fixedPrepareMu;
    // A sample changes along a sequence, so no one G_max would serve a curve of G/G_max.
    kind = position.isInSequence() ? Lead.MODULI : RunTraits.lead(example);
  }

  /** The parameters that its runs share. */
  public List<Parameter> sharedKeys() {
    return KEYS.stream().filter(p -> p != axis && !RunTraits.isDerived(example, p)).toList();
  }

  /** What identifies the family of a row. A packing file counts by its contents, not its name. */
  static List<Object> key(Row row, Parameter axis, StagePosition position) {
    List<Object> key = new ArrayList<>(List.of(axis, position.id(), row.packingHash()));
    for (Parameter p : KEYS) {
      if (p != axis && !Parameter.SOURCE.contains(p) && !RunTraits.isDerived(row, p)) {
        key.add(Objects.requireNonNullElse(row.cell(p), ""));
      }
    }
    return key;
  }

  private double curveKey(Row row) {
    return axis == Parameter.MU ? 0 : row.number(Parameter.MU);
  }

  /** A row of {@code moduli}. */
  void addRun(Row run) {
    count(run);
    mus.add(curveKey(run));
    places.add(run.number(axis));
    prepareMus.merge(prepareMu(run), run.number(Parameter.MU) > 0, Boolean::logicalOr);
  }

  /** A row of {@code failures}, once the curves have their runs. */
  void addFailure(Row run) {
    count(run);
    PlottedCurve curve = curves.get(curveKey(run));
    if (curve != null) {
      curve.seeds.add(run.number(Parameter.SEED));
      curve.failed.add(run, axis);
    }
  }

  private void count(Row run) {
    seeds.add(run.number(Parameter.SEED));
    if (!run.isTrue(ModuliColumns.JAMMED)
        && run.number(Parameter.MU) > 0
        && run.number(Parameter.GAMMA0) > 0) {
      failedOrUnjammed++;
    }
  }

  boolean hasRuns() {
    return !mus.isEmpty();
  }

  boolean hasFriction() {
    return mus.stream().anyMatch(mu -> mu > 0);
  }

  public int seeds() {
    return seeds.size();
  }

  /** Chooses the runs to draw, so that no chart has more than about this many points. */
  void thin(int points) {
    drawn = new Subsample(mus, places, seeds, points);
  }

  public Subsample drawn() {
    return Objects.requireNonNull(drawn, "the family is not thinned yet");
  }

  /** The curve that a row belongs to, if its μ and its place are drawn. */
  Optional<PlottedCurve> curveOf(Row row) {
    return drawn().mus.contains(curveKey(row)) && drawn().places.contains(row.number(axis))
        ? Optional.of(curves.computeIfAbsent(curveKey(row), mu -> new PlottedCurve(this, row)))
        : Optional.empty();
  }

  /** The runs whose loops and cycles are drawn. */
  public Stream<PlottedCurve.Sample> samples() {
    return curves.values().stream().flatMap(curve -> curve.samples.stream());
  }

  /** Whether it is of disks with linear springs at a set density. */
  public boolean isOfThePaper() {
    return Default.isOfThePaper(example::number);
  }

  /** What relaxing did to a file's packing; empty if there was no need. */
  public String relaxation() {
    return example.system() == GrainSystem.FILE ? packings.relaxation() : "";
  }

  /**
   * Passes a row of {@code packings} or {@code linear} to the family and to each of its curves, if
   * they shear that packing.
   */
  void offerPacking(Row packing, Table table) {
    double seed = packing.number(Parameter.SEED);
    double prepareMu = packing.number(Parameter.PREPARE_MU);
    // A packing has a μ only if it was prepared at a density, which depends on μ.
    double mu = packing.number(Parameter.MU);
    boolean servesAnyMu = Double.isNaN(prepareMu) && example.system() != GrainSystem.DISORDERED;
    if (!seeds.contains(seed)
        || (!servesAnyMu && !prepareMus.containsKey(prepareMu))
        || (mu >= 0 && axis != Parameter.MU && !mus.contains(mu))
        || !sharesKeysWith(packing)) {
      return;
    }
    packings.add(
        table,
        packing,
        servesAnyMu ? prepareMus.containsValue(true) : prepareMus.getOrDefault(prepareMu, false));
    for (PlottedCurve curve : curves.values()) {
      if ((servesAnyMu || Double.compare(prepareMu, prepareMu(curve.example)) == 0)
          && (Double.isNaN(mu) || mu == curve.mu())
          && curve.seeds.contains(seed)) {
        curve.packings.add(table, packing, curve.mu() > 0);
      }
    }
  }

  private static double prepareMu(Row run) {
    return run.number(run.system() == GrainSystem.DISORDERED ? Parameter.PREPARE_MU : Parameter.MU);
  }

  private boolean sharesKeysWith(Row packing) {
    return packing.packingHash().equals(example.packingHash())
        && sharedKeys().stream()
            .filter(p -> PackingSpec.PARAMETERS.contains(p) && !Parameter.SOURCE.contains(p))
            .allMatch(
                p ->
                    Objects.equals(packing.cell(p), example.cell(p))
                        || (DYNAMICS.contains(p) && packing.cell(p) == null));
  }
}
