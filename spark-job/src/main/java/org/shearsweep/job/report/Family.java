package org.shearsweep.job.report;

import static org.shearsweep.job.report.FamilyReader.longTime;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;

/**
 * What the page shows of one family: the runs that differ only in μ, γ0 and seed. A large family is
 * subsampled evenly, and the page says so.
 */
final class Family {
  /** As many as there are colours that everyone can tell apart. */
  private static final int MOST_CURVES = 8;

  /** Loops are shown nearest these scaled strains, from stuck to slipping. */
  private static final double[] LOOPS_AT_X = {0.1, 1.2, 2, 4.3, 12, 100};

  /** The parameters that a family's runs share. */
  static final List<Parameter> PARAMETERS =
      Table.FITS.parameters().stream().filter(p -> p != Parameter.PREPARE_MU).toList();

  /** The columns that identify a family. A packing file counts by its contents, not its name. */
  static final List<String> KEY_COLUMNS = columns(PARAMETERS.stream());

  private static final List<String> PACKING_COLUMNS =
      columns(PARAMETERS.stream().filter(PackingSpec.PARAMETERS::contains));

  /** One run's loop and its cycles. */
  record Sample(
      String runId,
      double gamma0,
      double x,
      double p0,
      List<double[]> loop,
      List<double[]> cycles) {}

  /** One μ: rows of numbers for each chart, as figures.js reads them. */
  static final class Series {
    final List<double[]> moduli = new ArrayList<>();
    final List<double[]> collapse = new ArrayList<>();
    final List<double[]> harmonics = new ArrayList<>();
    final List<double[]> soil = new ArrayList<>();
    List<Sample> samples = new ArrayList<>();
  }

  final Row example;
  final double fixedPrepareMu;
  final SortedMap<Double, Series> series = new TreeMap<>();
  final List<Double> predictedRatios = new ArrayList<>();
  final List<Row> packings = new ArrayList<>();
  @Nullable Row fit;
  boolean thinned;
  boolean omitsSomeMus;

  private final Set<Double> mus = new TreeSet<>();

  /** For each prepare_mu, whether any run shears such a packing with friction. */
  private final Map<Double, Boolean> prepareMus = new HashMap<>();

  private Set<Double> gamma0s = new TreeSet<>();
  private final TreeSet<Double> seeds = new TreeSet<>();
  private Set<Double> seedsShown = Set.of();

  /** For each μ, the lowest seed that has it. */
  private final Map<Double, Double> firstSeed = new HashMap<>();

  Family(Row example, double fixedPrepareMu) {
    this.example = example;
    this.fixedPrepareMu = fixedPrepareMu;
  }

  private static List<String> columns(Stream<Parameter> parameters) {
    Stream<String> keys = parameters.filter(p -> !Parameter.SOURCE.contains(p)).map(Parameter::key);
    return Stream.concat(Stream.of(Table.PACKING_HASH), keys).toList();
  }

  void addRun(Row run) {
    double mu = run.number(Parameter.MU);
    mus.add(mu);
    gamma0s.add(run.number(Parameter.GAMMA0));
    seeds.add(run.number(Parameter.SEED));
    firstSeed.merge(mu, run.number(Parameter.SEED), Math::min);
    prepareMus.merge(
        run.system() != GrainSystem.DISORDERED ? mu : run.number(Parameter.PREPARE_MU),
        mu > 0,
        Boolean::logicalOr);
  }

  boolean hasRuns() {
    return !mus.isEmpty();
  }

  int seeds() {
    return seeds.size();
  }

  /** Chooses what to show, so that no chart has more than about this many points. */
  void choose(int points) {
    evenly(mus, MOST_CURVES).forEach(mu -> series.put(mu, new Series()));
    int amplitudes = gamma0s.size();
    gamma0s = new HashSet<>(evenly(gamma0s, Math.min(120, points / series.size())));
    seedsShown =
        seeds.stream()
            .limit(Math.max(1, Math.min(8, points / (series.size() * gamma0s.size()))))
            .collect(Collectors.toSet());
    omitsSomeMus = series.size() < mus.size();
    thinned = omitsSomeMus || gamma0s.size() < amplitudes || seedsShown.size() < seeds.size();
  }

  static <T> List<T> evenly(Collection<T> values, int most) {
    List<T> all = List.copyOf(values);
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(k -> all.get((int) Math.round(k * (all.size() - 1.0) / (most - 1))))
            .toList();
  }

  /** Where a row belongs, if its μ, its γ0 and its seed (if it has one) are shown. */
  Optional<Series> seriesOf(Row row) {
    boolean shown =
        gamma0s.contains(row.number(Parameter.GAMMA0))
            && (row.cell(Parameter.SEED.key()) == null
                || seedsShown.contains(row.number(Parameter.SEED)));
    return Optional.ofNullable(shown ? series.get(row.number(Parameter.MU)) : null);
  }

  /** Notes a row of {@code moduli} as a run whose loop might be shown. */
  void addCandidateSample(Row run, double x) {
    double mu = run.number(Parameter.MU);
    double gamma0 = run.number(Parameter.GAMMA0);
    Series to = series.get(mu);
    boolean isFirstSeed = Double.valueOf(run.number(Parameter.SEED)).equals(firstSeed.get(mu));
    if (to != null && gamma0s.contains(gamma0) && isFirstSeed) {
      String id = run.text(Table.RUN_ID);
      to.samples.add(
          new Sample(id, gamma0, x, run.number("p0"), new ArrayList<>(), new ArrayList<>()));
    }
  }

  void chooseSamples() {
    series.forEach((mu, of) -> of.samples = chooseSamples(mu, of.samples));
  }

  private static List<Sample> chooseSamples(double mu, List<Sample> candidates) {
    candidates.sort(Comparator.comparingDouble(Sample::gamma0));
    Set<Sample> nearest = new LinkedHashSet<>();
    if (mu != 0 && candidates.size() > LOOPS_AT_X.length) {
      for (double x : LOOPS_AT_X) {
        nearest.add(
            Collections.min(
                candidates, Comparator.comparingDouble(s -> Math.abs(Math.log(s.x / x)))));
      }
    }
    return evenly(nearest.size() > LOOPS_AT_X.length / 2 ? nearest : candidates, LOOPS_AT_X.length);
  }

  Stream<Sample> samples() {
    return series.values().stream().flatMap(of -> of.samples.stream());
  }

  Optional<Sample> smallestAmplitude() {
    return samples().min(Comparator.comparingDouble(Sample::gamma0));
  }

  /** Whether it is of disks with linear springs at a set density. */
  boolean isOfThePaper() {
    return Default.isOfThePaper(example::number);
  }

  /** Its normal forces, in any unit. */
  ContactLaw law() {
    return ContactLaws.normalOnly(Parameter.contactModel(example::number), example::number);
  }

  /** R by linear response, and its standard error. */
  double[] predictedRatio() {
    SummaryStatistics ratios = new SummaryStatistics();
    predictedRatios.forEach(ratios::addValue);
    return new double[] {
      ratios.getMean(),
      ratios.getN() < 2 ? Double.NaN : Math.sqrt(ratios.getVariance() / ratios.getN())
    };
  }

  /** R in a sentence; empty if there is no fit. */
  String ratio() {
    if (fit == null || Double.isNaN(longTime(fit, "ratio_limit_fit"))) {
      return "";
    }
    double[] predicted = predictedRatio();
    String fitted = ratio(longTime(fit, "ratio_limit_fit"), longTime(fit, "ratio_limit_fit_sem"));
    String linear = ", " + ratio(predicted[0], predicted[1]) + " by linear response";
    return "R = " + fitted + " fitted" + (Double.isNaN(predicted[0]) ? "" : linear);
  }

  /**
   * With one packing there is no error bar, but R scatters by 10% or more, so it gets two digits.
   */
  private static String ratio(double value, double error) {
    return Double.isNaN(error)
        ? NumberFormat.rounded(value, 2)
        : NumberFormat.withError(value, error);
  }

  /** Its packings at rest, in a sentence. */
  String atRest() {
    return packings.isEmpty()
        ? ""
        : "At rest, phi is %s, P0 %s, the coordination %s and the share of rattlers %s."
            .formatted(
                range("phi_reached", 3),
                range("p0", 3),
                range("coordination", 3),
                range("rattlers", 2));
  }

  /** What relaxing did to a file's packing; empty if there was no need. */
  String relaxation() {
    return example.system() != GrainSystem.FILE || range("moved", 2).isEmpty()
        ? ""
        : "Relaxing moved grains by up to %s diameters; P0 went from %s to %s, the coordination from %s to %s."
            .formatted(
                range("moved", 2),
                range("p0_before", 3),
                range("p0", 3),
                range("coordination_before", 3),
                range("coordination", 3));
  }

  /** The farthest that relaxing moved a grain. */
  double moved() {
    return ofPackings("moved").max().orElse(0);
  }

  private DoubleStream ofPackings(String column) {
    return packings.stream().mapToDouble(row -> row.number(column)).filter(Double::isFinite);
  }

  private String range(String column, int digits) {
    DoubleSummaryStatistics all = ofPackings(column).summaryStatistics();
    return all.getCount() == 0
        ? ""
        : DoubleStream.of(all.getMin(), all.getMax())
            .mapToObj(value -> NumberFormat.rounded(value, digits))
            .distinct()
            .collect(Collectors.joining(".."));
  }

  /** Whether a row is of a packing that this family shears, {@code withFriction} or at all. */
  boolean shears(Row packing, boolean withFriction) {
    Boolean hasFriction = prepareMus.get(packing.number(Parameter.PREPARE_MU));
    return PACKING_COLUMNS.stream()
            .allMatch(c -> packing.cell(c) == null || packing.text(c).equals(example.text(c)))
        && (Double.isNaN(packing.number(Parameter.PREPARE_MU))
            || (hasFriction != null && (hasFriction || !withFriction)))
        && seeds.contains(packing.number(Parameter.SEED));
  }
}
