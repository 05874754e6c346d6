package org.shearsweep.job.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.SoilDynamics;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * The runs of one soil, which differ only in γ0 and the seed. This is the one rule for a soil's
 * curve: it ends at the first strain that a seed does not survive, and a mean needs every seed.
 */
final class SoilRuns {
  /** A row of {@code soil}. */
  record Result(SoilSample sample, Point point) {
    double reduction() {
      return point.secant() / sample.gMax();
    }

    double damping() {
      return SoilDynamics.dampingRatio(point.moduli().loss(), point.secant());
    }

    double compaction() {
      return point.compaction();
    }

    double pressureRatio() {
      return point.p0() / point.startPressure();
    }
  }

  /** A row of {@code soil_curves}. */
  record Strain(Run run, List<SoilSample> seeds, double gamma0, SoilStatus status) {
    /** A mean that lacked a seed would put a step in the curve, and favour the stronger samples. */
    SeedMean mean(ToDoubleFunction<Result> quantity) {
      return status != SoilStatus.OK
          ? SeedMean.NONE
          : atRest(
              s -> quantity.applyAsDouble(new Result(s, requireNonNull(s.finished.get(gamma0)))));
    }

    SeedMean atRest(ToDoubleFunction<SoilSample> quantity) {
      return SeedMean.of(seeds.stream().mapToDouble(quantity));
    }

    /** The seeds that have no G/G_max here, as in "2 5". */
    @Nullable String lackingSeeds() {
      String lacking =
          seeds.stream()
              .filter(seed -> gamma0 > 0 && seed.statusAt(gamma0) != SoilStatus.OK)
              .map(
                  seed ->
                      String.valueOf(Objects.requireNonNullElse(seed.run.cell(Parameter.SEED), "")))
              .collect(Collectors.joining(" "));
      return lacking.isEmpty() ? null : lacking;
    }

    /** When the first seed liquefied at this strain. */
    double cyclesToEnd() {
      return seeds.stream()
          .flatMap(seed -> Stream.ofNullable(seed.finished.get(gamma0)))
          .filter(point -> status.endsCurve() && point.liquefied())
          .mapToDouble(Point::cyclesToFailure)
          .min()
          .orElse(Double.NaN);
    }
  }

  private final Run example;
  private final Map<Long, double[]> plateaus;
  private final SortedMap<Double, SoilSample> samples = new TreeMap<>();
  private final SortedSet<Double> strains = new TreeSet<>();

  /** The seeds that were run at a strain above 0. */
  private final SortedMap<Double, SoilSample> strained = new TreeMap<>();

  private SoilRuns(Run example, Map<Long, double[]> plateaus) {
    this.example = example;
    this.plateaus = plateaus;
  }

  /** The soils of a family. The plateaus are those of {@link FamilyTables#plateaus}. */
  static List<SoilRuns> of(RunFamily family, Map<Long, double[]> plateaus) {
    SortedMap<Run, SoilRuns> soils = new TreeMap<>();
    BiFunction<Double, Double, SoilRuns> withFriction =
        (mu, prepareMu) ->
            soils.computeIfAbsent(
                family.example().with(Parameter.MU, mu).with(Parameter.PREPARE_MU, prepareMu),
                run -> new SoilRuns(run, plateaus));
    for (Point p : family.points()) {
      withFriction
          .apply(p.mu(), p.prepareMu())
          .sample(p.seed(), p.gamma0())
          .finished
          .put(p.gamma0(), p);
    }
    for (FailedPoint p : family.failed()) {
      withFriction
          .apply(p.mu(), p.prepareMu())
          .sample(p.seed(), p.gamma0())
          .failed
          .put(p.gamma0(), p);
    }
    return List.copyOf(soils.values());
  }

  private SoilSample sample(double seed, double gamma0) {
    SoilSample sample =
        samples.computeIfAbsent(
            seed, s -> new SoilSample(example.with(Parameter.SEED, s), plateaus));
    strains.add(gamma0);
    if (gamma0 > 0) {
      strained.put(seed, sample);
    }
    return sample;
  }

  /** Each seed's own results, up to the curve's end. */
  List<Result> results() {
    List<Result> results = new ArrayList<>();
    for (double gamma0 : strains.tailSet(Double.MIN_VALUE)) {
      if (strained.values().stream().anyMatch(sample -> cutsShort(sample, gamma0))) {
        break;
      }
      for (SoilSample sample : strained.values()) {
        Point point = sample.finished.get(gamma0);
        if (point != null && point.survives()) {
          results.add(new Result(sample, point));
        }
      }
    }
    return results;
  }

  /** A seed that never bore any shear leaves no mean, but the other seeds keep their own rows. */
  private static boolean cutsShort(SoilSample sample, double gamma0) {
    SoilStatus status = sample.statusAt(gamma0);
    return status == SoilStatus.GAVE_WAY || (status.endsCurve() && sample.bearsShear());
  }

  /** The mean curve, with every strain that was run. */
  List<Strain> curve() {
    List<SoilSample> seeds = List.copyOf((strained.isEmpty() ? samples : strained).values());
    List<Strain> curve = new ArrayList<>();
    SoilStatus status = SoilStatus.NO_STRAIN;
    for (double gamma0 : strains) {
      if (gamma0 > 0 && !status.endsCurve()) {
        status = Collections.min(seeds.stream().map(seed -> seed.statusAt(gamma0)).toList());
      }
      curve.add(new Strain(example.with(Parameter.GAMMA0, gamma0), seeds, gamma0, status));
    }
    return curve;
  }
}
