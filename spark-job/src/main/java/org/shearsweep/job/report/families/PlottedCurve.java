package org.shearsweep.job.report.families;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.report.soil.SoilCurve;
import org.shearsweep.job.report.text.FailedRuns;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;

/** One curve of a {@link Family}: its runs of one μ, or all of them if μ is the axis. */
public final class PlottedCurve {
  /** Loops are shown nearest these scaled strains, from stuck to slipping. */
  private static final double[] LOOPS_AT_X = {0.1, 1.2, 2, 4.3, 12, 100};

  /** A run in the collapse. The page's types.d.ts has the meanings, here and below. */
  public record Scaled(
      double x,
      ValueWithError storage,
      ValueWithError loss,
      boolean fitted,
      Set<RunWarning> warnings) {}

  /** A run's measures of large amplitude. */
  record Harmonics(
      double at,
      double x,
      double third,
      double stiffening,
      double thickening,
      Set<RunWarning> warnings) {}

  /** One run's loop and its cycles. */
  public record Sample(
      String runId,
      double at,
      double x,
      double amplitude,
      List<double[]> loop,
      List<double[]> cycles) {}

  public final Family family;

  /** Any one of its rows of {@code moduli}. */
  public final Row example;

  public final SortedMap<Double, Mean> means = new TreeMap<>();

  /** Every seed that was run, whether it finished or failed. */
  final Set<Double> seeds = new HashSet<>();

  final FailedRuns failed = new FailedRuns();
  public final List<Scaled> collapse = new ArrayList<>();
  public final List<Harmonics> harmonics = new ArrayList<>();
  final PackingsAtRest packings = new PackingsAtRest();
  public List<Sample> samples = new ArrayList<>();

  /** Null for the paper's grains against γ0, and for moduli against any other key. */
  private @Nullable SoilCurve soil;

  /** Whether any of its runs ended jammed. */
  public boolean everJammed;

  /** The lowest seed, whose loops are shown. */
  double firstSeed = Double.NaN;

  PlottedCurve(Family family, Row example) {
    this.family = family;
    this.example = example;
  }

  /** A row of {@code ensemble}. */
  void addMean(Row row) {
    double at = row.number(family.axis);
    // The next stage goes on from the last cycle, and not from where more cycles would have led.
    means.put(at, family.position.isInSequence() ? Mean.ofLastCycle(at, row) : Mean.of(at, row));
  }

  /** Runs without a strain give G_max and V_s too, but count only if they have every seed. */
  void addSoil(SoilCurve found) {
    if (found.hasStrains() || (soil == null && found.seeds() >= seeds.size())) {
      soil = found;
    }
  }

  /** Whether the charts of single runs have this one's seed. */
  boolean showsSeedOf(Row run) {
    return family.drawn().seeds.contains(run.number(Parameter.SEED));
  }

  public double mu() {
    return example.number(Parameter.MU);
  }

  public List<Mean> points() {
    return List.copyOf(means.values());
  }

  public List<SoilCurve.Point> soilPoints() {
    return soil == null ? List.of() : soil.points();
  }

  public Optional<SoilCurve.End> soilEnd() {
    return soil == null ? Optional.empty() : soil.end();
  }

  /**
   * Drops the means at which a seed failed, and returns the places that so lack a result. The
   * seeds' resistances differ so widely that such a curve also needs the same seeds at every point.
   */
  SortedSet<Double> dropIncomplete() {
    SortedSet<Double> places = new TreeSet<>(failed.places);
    if (family.kind == Lead.RESISTANCE) {
      points().stream()
          .filter(mean -> mean.runs() < seeds.size())
          .forEach(mean -> places.add(mean.at));
    }
    means.keySet().removeAll(places);
    // That is an outcome, with a warning of its own.
    places.removeAll(failed.gaveWay);
    return places;
  }

  public double gMax() {
    return soil == null ? Double.NaN : soil.gMax();
  }

  /** At rest: as it was prepared, or as its test began if it was consolidated since. */
  public double voidRatio() {
    return ofEverySeed(
        family.position.consolidated() ? packings.voidRatioAtStart() : packings.voidRatio());
  }

  /** Likewise. */
  public double pressure() {
    return ofEverySeed(
        family.position.consolidated() ? packings.pressureAtStart() : packings.pressure());
  }

  private double ofEverySeed(double meanOfPackings) {
    return packings.seeds() < seeds.size() ? Double.NaN : meanOfPackings;
  }

  /** Of the dry soil, in m/s; NaN unless stresses are in pascals. */
  public double shearWaveVelocity() {
    return soil == null ? Double.NaN : soil.vs();
  }

  /** The keys that tell it from the directory's other curves. */
  public Map<String, String> keys() {
    Map<String, String> keys = family.varying.of(example, Table.ENSEMBLE.parameters());
    keys.remove(family.axis.key());
    keys.putAll(family.position.keys());
    // Along an axis of μ, a friction of compression that follows μ has no single value.
    if (family.axis == Parameter.MU && Double.isNaN(family.fixedPrepareMu)) {
      keys.remove(Parameter.PREPARE_MU.key());
    }
    return keys;
  }

  /** Its keys in a line; or its μ or its system, if nothing else varies. */
  public String name() {
    Map<String, String> keys = keys();
    return !keys.isEmpty()
        ? Labels.of(keys)
        : family.axis == Parameter.MU
            ? example.system().key()
            : "mu=" + Labels.value(example, Parameter.MU, 6);
  }

  /** Only a curve against γ0 has any, and only of samples that start alike. */
  public Landmarks landmarks() {
    if (family.axis != Parameter.GAMMA0
        || family.kind != Lead.MODULI
        || family.position.isInSequence()) {
      return Landmarks.NONE;
    }
    List<Mean> strained = means.values().stream().filter(mean -> mean.at > 0).toList();
    double leastX = collapse.stream().mapToDouble(Scaled::x).min().orElse(Double.NaN);
    // Contacts open at γ0 = P0/k_n, which is x = k_t/μ. In a crystal they stay closed longer.
    double openingX =
        example.system().isOrdered()
            ? Double.POSITIVE_INFINITY
            : ContactLaws.of(example::number).kt() / mu();
    return Landmarks.of(strained, leastX, openingX);
  }

  /** Keeps a few of the samples, spread over the curve. */
  void chooseSamples() {
    samples.sort(Comparator.comparingDouble(Sample::at));
    Set<Sample> nearest = new LinkedHashSet<>();
    if (family.axis == Parameter.GAMMA0
        && family.kind == Lead.MODULI
        && mu() != 0
        && samples.size() > LOOPS_AT_X.length) {
      for (double x : LOOPS_AT_X) {
        nearest.add(
            Collections.min(samples, Comparator.comparingDouble(s -> Math.abs(Math.log(s.x / x)))));
      }
    }
    samples =
        Subsample.evenly(
            nearest.size() > LOOPS_AT_X.length / 2 ? nearest : samples, LOOPS_AT_X.length);
  }
}
