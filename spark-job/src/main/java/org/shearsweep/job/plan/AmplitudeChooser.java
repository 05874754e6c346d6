package org.shearsweep.job.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Chooses the amplitudes of one curve G*(γ0) by adaptive bisection, for all its seeds together.
 * Amplitudes are indices into {@link AmplitudeGrid}, and x = k_t γ0/(μ P0) is the scaled strain. A
 * round depends only on earlier results, so neither the machine nor a resume can change it.
 */
final class AmplitudeChooser {
  private static final int HALF_DECADE = AmplitudeGrid.POINTS_PER_DECADE / 2;

  // The indices of γ0 = 1e-9 and γ0 = 0.32.
  private static final int LOWEST = -18 * HALF_DECADE;
  private static final int HIGHEST = -HALF_DECADE;

  /** The first round fills the widest SIMD vector, and reaches from x = 100 down to 0.03. */
  private static final int FIRST_RUNS = 8;

  private static final double FIRST_TOP_X = 100;

  /** Rounds are padded to a multiple of this, since an empty SIMD lane costs as much as a run. */
  private static final int LANES = 4;

  /** Padding stops at this many runs, to save the rest for the kink at the onset of slip. */
  private static final int MOST_RUNS_TO_FILL = 28;

  private static final int MOST_RUNS = 32;

  // Thresholds, as fractions of the curve's largest G' or G''.
  private static final double MAX_INTERPOLATION_ERROR = 0.015;
  private static final double LEAST_ERROR_TO_FILL = MAX_INTERPOLATION_ERROR / 2;
  private static final double FLAT = 0.01;
  private static final double LOSS_ON_A_PLATEAU = 0.15;

  /**
   * Runs beyond this amplitude are expensive, so a curve that is past its peak of G'' ends here.
   */
  private static final double YIELD = 0.03;

  /** Stiff grains yield much earlier: at a strain of this many times P0/k_n. */
  private static final double YIELD_OF_STIFF_GRAINS = 10;

  /** From that amplitude on, a G'' of this share of G' means that the packing has yielded. */
  private static final double LOSS_AT_THE_YIELD = 0.5;

  /**
   * The narrowest gap where contacts open. The curve has jumps there, which bisection never ends.
   */
  private static final int FINEST_WHERE_ROUGH = HALF_DECADE / 4;

  /** One that is no wider than {@code narrowest} is not bisected. */
  private record Gap(int from, int to, int narrowest, double interpolationError) {
    int middle() {
      return (from + to) / 2;
    }

    /** The error of linear interpolation goes as the square of the width. */
    Stream<Gap> halves() {
      return Stream.of(
          new Gap(from, middle(), narrowest, interpolationError / 4),
          new Gap(middle(), to, narrowest, interpolationError / 4));
    }
  }

  private static final Comparator<Gap> WORST_FIRST =
      Comparator.comparingDouble(Gap::interpolationError).reversed().thenComparingInt(Gap::from);

  private final Run example;
  private final double[] seeds;
  private final TreeSet<Integer> requested = new TreeSet<>();
  private @Nullable CurveEnd earlyEnd;

  AmplitudeChooser(Run example, double[] seeds) {
    this.example = example;
    this.seeds = seeds.length == 0 ? new double[] {example.get(Parameter.SEED)} : seeds;
  }

  /** The runs of the first round, around the amplitudes at which contacts should begin to slip. */
  Grid first() {
    return request(IntStream.range(0, FIRST_RUNS).map(k -> firstRoundTop() - k * HALF_DECADE));
  }

  /** A guess at the runs of all rounds together. */
  Grid likely() {
    int top = Math.min(HIGHEST, firstRoundTop() + (example.isOfThePaper() ? 1 : 2) * HALF_DECADE);
    int runs = seeds.length > 1 ? MOST_RUNS : AmplitudeGrid.USUAL_RUNS;
    return grid(IntStream.range(0, runs).map(k -> top - k * FIRST_RUNS * HALF_DECADE / (runs - 1)));
  }

  private int firstRoundTop() {
    double pressure = OverlapEstimate.expected(example);
    // Runs beyond γ0 = P0/k_n are expensive, so later rounds add those one at a time.
    double top = Math.min(pressure, mu() > 0 ? FIRST_TOP_X / x(1, pressure) : pressure);
    int index = HALF_DECADE * (int) Math.round(2 * StrictMath.log10(top));
    return Math.max(LOWEST + (FIRST_RUNS - 1) * HALF_DECADE, Math.min(HIGHEST, index));
  }

  private double mu() {
    return example.get(Parameter.MU);
  }

  private double x(double gamma0, double p0) {
    return Scaling.x(example.kt(), gamma0, mu(), p0);
  }

  /** The runs of the next round, if any. A requested run that has no summary has failed. */
  Stream<Grid> next(Map<Long, RunSummary> summaries) {
    List<Run> jammed =
        Arrays.stream(seeds)
            .mapToObj(seed -> example.with(Parameter.SEED, seed))
            .filter(
                seed ->
                    read(seed, requested.stream(), summaries).stream().anyMatch(RunSummary::jammed))
            .toList();
    List<Integer> known =
        requested.stream()
            .filter(
                index -> jammed.stream().allMatch(seed -> summaries.containsKey(id(seed, index))))
            .toList();
    if (jammed.isEmpty() || known.size() < 3) {
      boolean anyFinished =
          Arrays.stream(seeds)
              .anyMatch(
                  seed ->
                      !read(example.with(Parameter.SEED, seed), requested.stream(), summaries)
                          .isEmpty());
      earlyEnd = jammed.isEmpty() && anyFinished ? CurveEnd.NOT_JAMMED : CurveEnd.RUN_FAILED;
      return Stream.empty();
    }
    int[] indices = known.stream().mapToInt(index -> index).toArray();
    List<List<RunSummary>> bySeed =
        jammed.stream().map(seed -> read(seed, known.stream(), summaries)).toList();
    ModuliSoFar mean = new ModuliSoFar(indices, bySeed);

    List<Integer> more = new ArrayList<>();
    if (!startsOnAPlateau(mean)) {
      more.addAll(List.of(indices[0] - HALF_DECADE, indices[0] - 2 * HALF_DECADE));
    }
    boolean ended = hasEnded(mean);
    earlyEnd = ended ? whyBeforeTheYield(mean) : CurveEnd.RUN_FAILED;
    boolean extendsUpwards = !ended && indices[indices.length - 1] == requested.last();
    if (extendsUpwards) {
      more.add(requested.last() + HALF_DECADE);
    }
    more.removeIf(index -> index < LOWEST || requested.contains(index));
    // Errors are relative to the peak of G'', so bisection waits until that has been found.
    PriorityQueue<Gap> gaps = gaps(mean, bySeed);
    if (!extendsUpwards || hasPeaked(mean)) {
      bisectWorstGaps(gaps, more);
    }
    fillLanes(gaps, more);
    return more.isEmpty()
        ? Stream.empty()
        : Stream.of(request(more.stream().mapToInt(index -> index)));
  }

  /** Once {@link #next} has given no runs: why the curve stops short of the yield, if it does. */
  Optional<CurveEnd> earlyEnd() {
    return Optional.ofNullable(earlyEnd);
  }

  double largestAmplitude() {
    return AmplitudeGrid.amplitude(requested.last());
  }

  private static long id(Run seed, int index) {
    return seed.with(Parameter.GAMMA0, AmplitudeGrid.amplitude(index)).id();
  }

  private static List<RunSummary> read(
      Run seed, Stream<Integer> indices, Map<Long, RunSummary> summaries) {
    return indices.map(index -> summaries.get(id(seed, index))).filter(Objects::nonNull).toList();
  }

  private boolean startsOnAPlateau(ModuliSoFar mean) {
    double x = x(AmplitudeGrid.amplitude(mean.indices[0]), mean.p0[0]);
    boolean flat =
        Math.abs(mean.storage[1] - mean.storage[0]) < FLAT * mean.largestStorage
            && Math.abs(mean.loss[1] - mean.loss[0]) < 2 * FLAT * mean.largestLoss;
    // The second plateau is flat too, but lies at large x.
    return x < 1e-3 || (flat && (x <= 0.1 || mu() == 0));
  }

  private boolean hasEnded(ModuliSoFar mean) {
    if (mean.indices[mean.top()] >= HIGHEST) {
      return true;
    }
    if (mu() == 0 && example.system().isManyBody()) {
      // Nothing slips, so a peak of G'' is only a rearrangement, and the yield is the one landmark.
      return hasYielded(mean) || (example.system().isOrdered() && nearsTheYield(mean));
    }
    // With a tiny μ the peak lies below the lowest amplitude allowed, and cannot be found.
    boolean longPastSlip =
        mu() > 0 && x(AmplitudeGrid.amplitude(mean.indices[mean.top()]), mean.p0[0]) > 1e4;
    return longPastSlip
        || (hasPeaked(mean) && (endsOnAPlateau(mean) || mean.endsFlowing || nearsTheYield(mean)));
  }

  private @Nullable CurveEnd whyBeforeTheYield(ModuliSoFar mean) {
    if (!example.system().isManyBody() || hasYielded(mean)) {
      return null;
    }
    if (mean.indices[mean.top()] >= HIGHEST) {
      return CurveEnd.LARGEST_AMPLITUDE;
    }
    if (mu() == 0) {
      return CurveEnd.FRICTIONLESS_LATTICE;
    }
    return endsOnAPlateau(mean) && !nearsTheYield(mean)
        ? CurveEnd.SECOND_PLATEAU
        : CurveEnd.PAST_THE_PEAK;
  }

  private static boolean endsOnAPlateau(ModuliSoFar mean) {
    int top = mean.top();
    double fall = Math.abs(mean.storage[top] - mean.storage[top - 1]);
    return mean.loss[top] < LOSS_ON_A_PLATEAU * mean.largestLoss
        && fall * HALF_DECADE / (mean.indices[top] - mean.indices[top - 1])
            < 2 * FLAT * mean.largestStorage;
  }

  private boolean nearsTheYield(ModuliSoFar mean) {
    double strain =
        example.isOfThePaper() ? YIELD : Math.min(YIELD, YIELD_OF_STIFF_GRAINS * mean.p0[0]);
    return example.system() != GrainSystem.THEORY
        && AmplitudeGrid.amplitude(mean.indices[mean.top()]) >= strain;
  }

  private boolean hasYielded(ModuliSoFar mean) {
    return mean.endsFlowing
        || mean.endsUnjammed
        || (nearsTheYield(mean)
            && mean.loss[mean.top()] >= LOSS_AT_THE_YIELD * mean.storage[mean.top()]);
  }

  /** Whether G'' has peaked where G' falls. An earlier peak is only a remnant of the shakedown. */
  private static boolean hasPeaked(ModuliSoFar mean) {
    double peak = 0;
    for (int k = 0; k < mean.indices.length; k++) {
      if (mean.storage[k] < (1 - 2 * FLAT) * mean.largestStorage
          && k > 0
          && mean.storage[k] < mean.storage[0]) {
        peak = Math.max(peak, mean.loss[k - 1] - mean.noise[k - 1]);
        if (peak > mean.leastPeak() && mean.loss[k] < 0.9 * peak) {
          return true;
        }
      }
    }
    return false;
  }

  /** The gaps that may be bisected, each with the worst error of any seed, the worst first. */
  private PriorityQueue<Gap> gaps(ModuliSoFar mean, List<List<RunSummary>> bySeed) {
    List<ModuliSoFar> seedCurves =
        bySeed.stream().map(seed -> new ModuliSoFar(mean.indices, List.of(seed))).toList();
    double smoothUpTo =
        example.system().isManyBody()
            ? mean.p0[0] * (example.system().isOrdered() ? 2 : 0.1)
            : Double.POSITIVE_INFINITY;
    PriorityQueue<Gap> gaps = new PriorityQueue<>(WORST_FIRST);
    for (int k = 0; k < mean.indices.length - 1; k++) {
      int point = k;
      int from = mean.indices[k];
      int to = mean.indices[k + 1];
      double error =
          seedCurves.stream().mapToDouble(c -> c.interpolationError(point)).max().orElseThrow();
      int narrowest = AmplitudeGrid.amplitude(from) < smoothUpTo ? 1 : FINEST_WHERE_ROUGH;
      Gap gap = new Gap(from, to, narrowest, error);
      if (canBisect(gap)) {
        gaps.add(gap);
      }
    }
    return gaps;
  }

  private boolean canBisect(Gap gap) {
    return gap.to - gap.from > gap.narrowest && !requested.contains(gap.middle());
  }

  /** Bisects each gap whose error is too large, and leaves its halves in its place. */
  private void bisectWorstGaps(PriorityQueue<Gap> gaps, List<Integer> more) {
    List<Gap> halves = new ArrayList<>();
    while (!gaps.isEmpty()
        && gaps.element().interpolationError > MAX_INTERPOLATION_ERROR
        && requested.size() + more.size() < MOST_RUNS) {
      Gap gap = gaps.remove();
      more.add(gap.middle());
      gap.halves().filter(this::canBisect).forEach(halves::add);
    }
    gaps.addAll(halves);
  }

  /**
   * Gives the lanes that would stay empty to the runs that later rounds are likeliest to need. Gaps
   * above the round's own amplitudes are left out, since the whole vector would wait for their
   * runs.
   */
  private void fillLanes(PriorityQueue<Gap> gaps, List<Integer> more) {
    int top = more.stream().mapToInt(index -> index).max().orElse(LOWEST);
    while (more.size() % LANES != 0
        && requested.size() + more.size() < MOST_RUNS_TO_FILL
        && !gaps.isEmpty()
        && gaps.element().interpolationError > LEAST_ERROR_TO_FILL) {
      Gap gap = gaps.remove();
      if (gap.from <= top) {
        more.add(gap.middle());
        gap.halves().filter(this::canBisect).forEach(gaps::add);
      }
    }
  }

  private Grid request(IntStream indices) {
    int[] all = indices.toArray();
    Arrays.stream(all).forEach(requested::add);
    return grid(Arrays.stream(all));
  }

  private Grid grid(IntStream indices) {
    return Grid.of(example)
        .with(Parameter.SEED, seeds)
        .with(Parameter.GAMMA0, indices.sorted().mapToDouble(AmplitudeGrid::amplitude).toArray());
  }
}
