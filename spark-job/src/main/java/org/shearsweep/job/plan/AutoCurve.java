package org.shearsweep.job.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Chooses one curve's amplitudes, round by round, for all its seeds together. A round depends only
 * on the results of the rounds before it, so neither the machine nor a resume can change it.
 */
final class AutoCurve {
  /** Half a decade, in rungs. */
  private static final int STRIDE = AmplitudeGrid.RUNGS_PER_DECADE / 2;

  // 1e-9 and 0.32.
  private static final int LOWEST = -18 * STRIDE;
  private static final int HIGHEST = -STRIDE;

  /** They fill the widest vector, and reach down from x = 100 to 0.03. */
  private static final int FIRST_RUNS = 8;

  private static final double FIRST_TOP_X = 100;

  /** A round is filled up to a multiple of this, since an empty lane costs as much as a run. */
  private static final int LANES = 4;

  /** The runs beyond these are saved for a corner. */
  private static final int MOST_RUNS_TO_FILL = 20;

  private static final int MOST_RUNS = 32;

  // As shares of the maxima.
  private static final double MOST_BEND = 0.015;
  private static final double FLAT = 0.01;
  private static final double LOSS_ON_A_PLATEAU = 0.15;

  /** Past a loss peak and this amplitude, a packing has yielded. */
  private static final double YIELD = 0.03;

  /** Stiff grains lose their strength long before that: at this many times P0/k_n. */
  private static final double YIELD_OF_STIFF_GRAINS = 10;

  /** Where contacts open, a curve has steps that no amplitudes would resolve. */
  private static final int FINEST_WHERE_ROUGH = STRIDE / 4;

  private record Gap(int from, int to, double bend) {}

  private final Run example;
  private final double[] seeds;
  private final TreeSet<Integer> asked = new TreeSet<>();

  AutoCurve(Run example, double[] seeds) {
    this.example = example;
    this.seeds = seeds.length == 0 ? new double[] {example.get(Parameter.SEED)} : seeds;
  }

  /** The runs of the first round, about where the curve is expected. */
  Grid first() {
    return ask(IntStream.range(0, FIRST_RUNS).map(k -> firstTop() - k * STRIDE));
  }

  /** As many runs as it will probably take, where it will probably take them. */
  Grid likely() {
    int top = Math.min(HIGHEST, firstTop() + STRIDE);
    int runs = seeds.length > 1 ? MOST_RUNS : AmplitudeGrid.USUAL_RUNS;
    return grid(IntStream.range(0, runs).map(k -> top - k * FIRST_RUNS * STRIDE / (runs - 1)));
  }

  private int firstTop() {
    double pressure = OverlapEstimate.expected(example);
    // Beyond γ0 = P0, runs are dear, so those are added one at a time.
    double top = Math.min(pressure, mu() > 0 ? FIRST_TOP_X / x(1, pressure) : pressure);
    int rung = STRIDE * (int) Math.round(2 * StrictMath.log10(top));
    return Math.max(LOWEST + (FIRST_RUNS - 1) * STRIDE, Math.min(HIGHEST, rung));
  }

  private double mu() {
    return example.get(Parameter.MU);
  }

  private double x(double gamma0, double p0) {
    return Scaling.x(example.kt(), gamma0, mu(), p0);
  }

  /** The runs of the next round, if any. A run that has no reading has failed. */
  Stream<Grid> next(Map<Long, RunSummary> readings) {
    List<Run> jammed =
        Arrays.stream(seeds)
            .mapToObj(seed -> example.with(Parameter.SEED, seed))
            .filter(
                seed -> read(seed, asked.stream(), readings).stream().anyMatch(RunSummary::jammed))
            .toList();
    List<Integer> known =
        asked.stream()
            .filter(rung -> jammed.stream().allMatch(seed -> readings.containsKey(id(seed, rung))))
            .toList();
    if (jammed.isEmpty() || known.size() < 3) {
      return Stream.empty();
    }
    int[] rungs = known.stream().mapToInt(rung -> rung).toArray();
    List<List<RunSummary>> bySeed =
        jammed.stream().map(seed -> read(seed, known.stream(), readings)).toList();
    ModulusCurve mean = new ModulusCurve(rungs, bySeed);

    List<Integer> more = new ArrayList<>();
    if (!startsOnAPlateau(mean)) {
      more.addAll(List.of(rungs[0] - STRIDE, rungs[0] - 2 * STRIDE));
    }
    boolean goesUp = !hasEnded(mean) && rungs[rungs.length - 1] == asked.last();
    if (goesUp) {
      more.add(asked.last() + STRIDE);
    }
    more.removeIf(rung -> rung < LOWEST || asked.contains(rung));
    // Until the peak is known, so is not the scale that a bend is judged by.
    if (!goesUp || hasPeaked(mean)) {
      addWhereItBends(gaps(mean, bySeed), more);
    }
    return more.isEmpty() ? Stream.empty() : Stream.of(ask(more.stream().mapToInt(rung -> rung)));
  }

  private static long id(Run seed, int rung) {
    return seed.with(Parameter.GAMMA0, AmplitudeGrid.amplitude(rung)).id();
  }

  private static List<RunSummary> read(
      Run seed, Stream<Integer> rungs, Map<Long, RunSummary> readings) {
    return rungs.map(rung -> readings.get(id(seed, rung))).filter(Objects::nonNull).toList();
  }

  private boolean startsOnAPlateau(ModulusCurve mean) {
    double x = x(AmplitudeGrid.amplitude(mean.rungs[0]), mean.p0[0]);
    boolean flat =
        Math.abs(mean.storage[1] - mean.storage[0]) < FLAT * mean.largestStorage
            && Math.abs(mean.loss[1] - mean.loss[0]) < 2 * FLAT * mean.largestLoss;
    // The second plateau is flat too, but lies at large x.
    return x < 1e-3 || (flat && (x <= 0.1 || mu() == 0));
  }

  private boolean hasEnded(ModulusCurve mean) {
    int top = mean.rungs.length - 1;
    double fall = Math.abs(mean.storage[top] - mean.storage[top - 1]);
    boolean plateau =
        mean.loss[top] < LOSS_ON_A_PLATEAU * mean.largestLoss
            && fall * STRIDE / (mean.rungs[top] - mean.rungs[top - 1])
                < 2 * FLAT * mean.largestStorage;
    double yieldsAt =
        example.isOfThePaper() ? YIELD : Math.min(YIELD, YIELD_OF_STIFF_GRAINS * mean.p0[0]);
    boolean yielded =
        mean.noise[top] > 0
            || (example.system() != GrainSystem.THEORY
                && AmplitudeGrid.amplitude(mean.rungs[top]) >= yieldsAt);
    // With a tiny μ the peak lies below the ladder, and cannot be found.
    boolean longPastSlip =
        mu() > 0 && x(AmplitudeGrid.amplitude(mean.rungs[top]), mean.p0[0]) > 1e4;
    return mean.rungs[top] >= HIGHEST || longPastSlip || (hasPeaked(mean) && (plateau || yielded));
  }

  /** A peak of G'' while G' has not fallen would be only what is left of the shakedown. */
  private static boolean hasPeaked(ModulusCurve mean) {
    double peak = 0;
    for (int k = 0; k < mean.rungs.length; k++) {
      if (mean.storage[k] < (1 - 2 * FLAT) * mean.largestStorage
          && k > 0
          && mean.storage[k] < mean.storage[0]) {
        peak = Math.max(peak, mean.loss[k - 1]);
        if (peak > mean.leastPeak() && mean.loss[k] < 0.9 * peak) {
          return true;
        }
      }
    }
    return false;
  }

  /** Those that may be halved, with the worst bend of any seed, the worst first. */
  private List<Gap> gaps(ModulusCurve mean, List<List<RunSummary>> bySeed) {
    List<ModulusCurve> traces =
        bySeed.stream().map(seed -> new ModulusCurve(mean.rungs, List.of(seed))).toList();
    double smoothUpTo =
        example.system().isManyBody()
            ? mean.p0[0] * (example.system().isOrdered() ? 2 : 0.1)
            : Double.POSITIVE_INFINITY;
    return IntStream.range(0, mean.rungs.length - 1)
        .mapToObj(
            k ->
                new Gap(
                    mean.rungs[k],
                    mean.rungs[k + 1],
                    traces.stream().mapToDouble(trace -> trace.bend(k)).max().orElseThrow()))
        .filter(
            gap ->
                gap.to - gap.from
                    > (AmplitudeGrid.amplitude(gap.from) < smoothUpTo ? 1 : FINEST_WHERE_ROUGH))
        .filter(gap -> gap.bend > 0 && !asked.contains((gap.from + gap.to) / 2))
        .sorted(Comparator.comparingDouble(Gap::bend).reversed())
        .toList();
  }

  private void addWhereItBends(List<Gap> gaps, List<Integer> more) {
    for (Gap gap : gaps) {
      int runs = asked.size() + more.size();
      boolean fillsALane = more.size() % LANES != 0 && runs < MOST_RUNS_TO_FILL;
      if (gap.bend > (fillsALane ? MOST_BEND / 2 : MOST_BEND) && runs < MOST_RUNS) {
        more.add((gap.from + gap.to) / 2);
      }
    }
  }

  private Grid ask(IntStream rungs) {
    int[] all = rungs.toArray();
    Arrays.stream(all).forEach(asked::add);
    return grid(Arrays.stream(all));
  }

  private Grid grid(IntStream rungs) {
    return Grid.of(example)
        .with(Parameter.SEED, seeds)
        .with(Parameter.GAMMA0, rungs.sorted().mapToDouble(AmplitudeGrid::amplitude).toArray());
  }
}
