package org.shearsweep.job.report.families;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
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
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.job.report.text.SummaryKind;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.FamilyTables.FitColumns;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.ModuliColumns;
import org.shearsweep.job.tables.Table;

/**
 * What the page shows of one family: the runs that differ only in μ, the seed, and the key that
 * they are plotted against. A large family is subsampled evenly, and the page says so.
 */
public final class Family {
  /** As many as there are colours that everyone can tell apart. */
  public static final int MOST_CURVES = 8;

  private static final int MOST_POINTS_OF_A_CURVE = 120;
  private static final int MOST_SEEDS = 8;

  /** A packing's rows leave these out where they did not shape it. */
  private static final Set<Parameter> DYNAMICS =
      EnumSet.of(Parameter.DT, Parameter.ETA_N, Parameter.ETA_T, Parameter.PREPARATION);

  private static final List<Parameter> KEYS =
      Table.ENSEMBLE.parameters().stream()
          .filter(p -> p != Parameter.MU && p != Parameter.PREPARE_MU)
          .toList();

  public final Row example;
  public final Parameter axis;
  public final SummaryKind kind;

  /** NaN if each run was compressed with its own μ, or if that friction is the axis. */
  public final double fixedPrepareMu;

  /** By μ; or under the one key 0, if μ is the axis. */
  public final SortedMap<Double, PlottedCurve> curves = new TreeMap<>();

  public final PackingsAtRest packings = new PackingsAtRest();
  public @Nullable Row fit;
  public boolean thinned;
  public boolean omitsSomeMus;

  private final List<Parameter> ofItsPackings;
  private final Set<Double> mus = new TreeSet<>();
  private Set<Double> musShown = Set.of();

  /** For each friction of compression, whether any run shears such a packing with friction. */
  private final Map<Double, Boolean> prepareMus = new HashMap<>();

  /** How many runs with μ > 0 and γ0 > 0 failed or ended unjammed. A fit of R leaves them out. */
  private int failedOrUnjammed;

  private Set<Double> places = new TreeSet<>();
  private final TreeSet<Double> seeds = new TreeSet<>();
  private Set<Double> seedsShown = Set.of();

  Family(Row example, Parameter axis, double fixedPrepareMu) {
    this.example = example;
    this.axis = axis;
    this.fixedPrepareMu = fixedPrepareMu;
    kind = SummaryKind.of(example);
    ofItsPackings =
        shared(axis).stream()
            .filter(p -> PackingSpec.PARAMETERS.contains(p) && !Parameter.SOURCE.contains(p))
            .toList();
  }

  /** The parameters that the runs of a family with this axis share. */
  public static List<Parameter> shared(Parameter axis) {
    return KEYS.stream().filter(p -> p != axis).toList();
  }

  /** What identifies the family of a row. A packing file counts by its contents, not its name. */
  static List<Object> key(Row row, Parameter axis) {
    List<Object> key = new ArrayList<>(List.of(axis, row.packingHash()));
    for (Parameter p : KEYS) {
      if (p != axis && !Parameter.SOURCE.contains(p)) {
        key.add(Objects.requireNonNullElse(row.cell(p), ""));
      }
    }
    return key;
  }

  private double curveKey(Row row) {
    return axis == Parameter.MU ? 0 : row.number(Parameter.MU);
  }

  private static double prepareMu(Row run) {
    return run.number(run.system() == GrainSystem.DISORDERED ? Parameter.PREPARE_MU : Parameter.MU);
  }

  private void countIfFailedOrUnjammed(Row run) {
    if (!run.isTrue(ModuliColumns.JAMMED)
        && run.number(Parameter.MU) > 0
        && run.number(Parameter.GAMMA0) > 0) {
      failedOrUnjammed++;
    }
  }

  void addRun(Row run) {
    countIfFailedOrUnjammed(run);
    mus.add(curveKey(run));
    places.add(run.number(axis));
    seeds.add(run.number(Parameter.SEED));
    prepareMus.merge(prepareMu(run), run.number(Parameter.MU) > 0, Boolean::logicalOr);
  }

  /** A row of {@code failures}, once the curves have their runs. */
  void addFailure(Row run) {
    countIfFailedOrUnjammed(run);
    seeds.add(run.number(Parameter.SEED));
    PlottedCurve curve = curves.get(curveKey(run));
    if (curve != null) {
      curve.seeds.add(run.number(Parameter.SEED));
      curve.failed.add(run, axis);
    }
  }

  boolean hasRuns() {
    return !mus.isEmpty();
  }

  public int seeds() {
    return seeds.size();
  }

  /** Chooses what to show, so that no chart has more than about this many points. */
  void choose(int points) {
    musShown = Set.copyOf(evenly(mus, MOST_CURVES));
    int all = places.size();
    places = Set.copyOf(evenly(places, Math.min(MOST_POINTS_OF_A_CURVE, points / musShown.size())));
    seedsShown =
        seeds.stream()
            .limit(Math.max(1, Math.min(MOST_SEEDS, points / (musShown.size() * places.size()))))
            .collect(Collectors.toSet());
    omitsSomeMus = musShown.size() < mus.size();
    thinned = omitsSomeMus || places.size() < all || seedsShown.size() < seeds.size();
  }

  public static <T> List<T> evenly(Collection<T> values, int most) {
    List<T> all = List.copyOf(values);
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(
                k -> all.get((int) Math.round(k * (all.size() - 1.0) / Math.max(1, most - 1))))
            .toList();
  }

  /** The curve that a row belongs to, if its μ and its place along the axis are shown. */
  Optional<PlottedCurve> curveOf(Row row) {
    return musShown.contains(curveKey(row)) && places.contains(row.number(axis))
        ? Optional.of(curves.computeIfAbsent(curveKey(row), mu -> new PlottedCurve(this, row)))
        : Optional.empty();
  }

  /** Whether the charts of single runs have this one's seed. The means have every seed. */
  boolean showsSeedOf(Row run) {
    return seedsShown.contains(run.number(Parameter.SEED));
  }

  Stream<PlottedCurve.Sample> samples() {
    return curves.values().stream().flatMap(of -> of.samples.stream());
  }

  public Optional<PlottedCurve.Sample> smallestAmplitude() {
    return samples().min(Comparator.comparingDouble(PlottedCurve.Sample::amplitude));
  }

  /** Whether it is of disks with linear springs at a set density. */
  public boolean isOfThePaper() {
    return Default.isOfThePaper(example::number);
  }

  /** Its normal forces, in any unit. */
  public ContactLaw law() {
    return ContactLaws.normalOnly(Parameter.contactModel(example::number), example::number);
  }

  public ValueWithError fittedRatio() {
    return fit == null
            || (SummaryKind.isHeldOrTrained(example) && !fit.isTrue(FitColumns.MAXIMA_RESOLVED))
        ? ValueWithError.NONE
        : Mean.longTime(fit, FitColumns.RATIO_LIMIT_FIT, FitColumns.RATIO_LIMIT_FIT_SEM);
  }

  /** R in a sentence; empty if these runs are not after it. */
  public String ratio() {
    ValueWithError predicted = packings.predictedRatio();
    int solved = packings.seedsWithRatio();
    String some = solved < seeds() ? " of " + solved + " of the " + seeds() + " seeds" : "";
    String linear = predicted.isKnown() ? ratio(predicted) + " by linear response" + some : "";
    if (fittedRatio().isKnown()) {
      return "R = " + ratio(fittedRatio()) + fitted() + (linear.isEmpty() ? "" : ", " + linear);
    }
    boolean wanted =
        axis == Parameter.GAMMA0
            && SummaryKind.concernsLongTimes(example)
            && !SummaryKind.isHeldOrTrained(example);
    if (!wanted || mus.stream().noneMatch(mu -> mu > 0)) {
      return "";
    }
    return predicted.isKnown()
        ? "R = " + linear + "; the curves give no fit"
        : "R is not known, by a fit or by linear response";
  }

  private String fitted() {
    return failedOrUnjammed > 0
        ? " fitted without " + NumberFormat.count(failedOrUnjammed, "failed or unjammed run")
        : " fitted";
  }

  /**
   * With one packing there is no error bar, but R scatters by 10% or more, so it gets two digits.
   */
  private static String ratio(ValueWithError ratio) {
    return Double.isNaN(ratio.error()) ? NumberFormat.rounded(ratio.value(), 2) : ratio.toString();
  }

  /** What relaxing did to a file's packing; empty if there was no need. */
  public String relaxation() {
    return example.system() == GrainSystem.FILE ? packings.relaxation() : "";
  }

  /** Passes a row of the packings table to whichever of it and its curves shear that packing. */
  void addStatistics(Row packing) {
    forOwners(packing, (owner, hasFriction) -> owner.addStatistics(packing));
  }

  /** The same for a row of {@code linear}. */
  void addLinear(Row linear) {
    forOwners(linear, (owner, hasFriction) -> owner.addLinear(linear, hasFriction));
  }

  private void forOwners(Row packing, BiConsumer<PackingsAtRest, Boolean> action) {
    double prepareMu = packing.number(Parameter.PREPARE_MU);
    // A packing has a μ only if it was prepared at a density, which depends on μ.
    double mu = packing.number(Parameter.MU);
    boolean anyFriction = Double.isNaN(prepareMu) && example.system() != GrainSystem.DISORDERED;
    if ((!anyFriction && !prepareMus.containsKey(prepareMu))
        || (mu >= 0 && axis != Parameter.MU && !mus.contains(mu))
        || !sharesKeysWith(packing)) {
      return;
    }
    action.accept(
        packings,
        anyFriction ? prepareMus.containsValue(true) : prepareMus.getOrDefault(prepareMu, false));
    for (PlottedCurve curve : curves.values()) {
      if ((anyFriction || Double.compare(prepareMu, prepareMu(curve.example)) == 0)
          && (Double.isNaN(mu) || mu == curve.mu())
          && curve.seeds.contains(packing.number(Parameter.SEED))) {
        action.accept(curve.packings, curve.mu() > 0);
      }
    }
  }

  private boolean sharesKeysWith(Row packing) {
    return seeds.contains(packing.number(Parameter.SEED))
        && packing.packingHash().equals(example.packingHash())
        && ofItsPackings.stream()
            .allMatch(
                p ->
                    Objects.equals(packing.cell(p), example.cell(p))
                        || (DYNAMICS.contains(p) && packing.cell(p) == null));
  }
}
