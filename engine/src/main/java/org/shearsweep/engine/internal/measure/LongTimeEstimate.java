package org.shearsweep.engine.internal.measure;

import static org.shearsweep.engine.internal.measure.LongTimeConstants.AUTOCORRELATION_BIAS;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.CYCLES_PER_DIRECTION_CHANGE;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.HIDDEN_DRIFT;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.HIDDEN_DRIFT_PER_CHANGE;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MAX_DECAY_RATIO;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MAX_PERIOD;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MAX_PRESSURE_DRIFT_ERROR;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MAX_TAIL_RUN_LENGTHS;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_CYCLES_FOR_REARRANGEMENT;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_CYCLES_TO_AVERAGE;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_ERROR;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_FLOW_CHANGE;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_TAIL_SPANS;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_TREND_FRACTION;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_WINDOW;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.NEGLIGIBLE_RATIO;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.PERIODIC_ERROR;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.PRESSURE_DRIFT_WEIGHT;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.REARRANGEMENT_RATIO;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.REARRANGEMENT_WEIGHT;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.SPANS_PER_RUN;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Regime;

/**
 * Estimates a run's {@link Limit}, its moduli after infinitely many cycles, from the later half of
 * its cycles. Moduli with a trend are extrapolated by Aitken's Δ² method, and those that scatter
 * are averaged. "Long times" in docs/model.md lists the steps, and {@link LongTimeConstants} has
 * the thresholds and weights.
 */
public final class LongTimeEstimate {
  /** The number of cycles in the whole run. */
  private final int runLength;

  /** The cycles that the estimate uses: without a rearrangement, and averaged over any period. */
  private List<DriftCorrectedCycle> cycles;

  /** What a rearrangement adds to the error, in the units of the moduli. */
  private double rearrangementError;

  private boolean rearranging;

  private LongTimeEstimate(List<Cycle> all) {
    runLength = all.size();
    cycles = all.stream().map(DriftCorrectedCycle::of).toList();
  }

  public static Limit limit(List<Cycle> cycles) {
    if (cycles.get(cycles.size() - 1).wasCutShort()) {
      return new Limit(Regime.SETTLING, new Moduli(Double.NaN, Double.NaN), Double.NaN);
    }
    LongTimeEstimate run = new LongTimeEstimate(cycles);
    if (run.last(2).stream().allMatch(cycle -> cycle.size() == 0)) {
      return new Limit(Regime.PERIODIC, new Moduli(0, 0), 0);
    }
    if (cycles.size() == 1) {
      return run.limit(Regime.SETTLING, run.fromEnd(0), 1);
    }
    run.leaveOutAnyRearrangement();
    run.averageOverAnyPeriod();
    if (run.cycles.size() < MIN_CYCLES_TO_AVERAGE || run.hasStoppedChanging()) {
      return run.extrapolated();
    }
    boolean flows = run.isFlowing();
    return flows || !run.hasTrend(DriftCorrectedCycle::size)
        ? run.averaged(flows)
        : run.extrapolated();
  }

  private List<DriftCorrectedCycle> last(int count) {
    return cycles.subList(Math.max(0, cycles.size() - count), cycles.size());
  }

  private List<DriftCorrectedCycle> laterHalf() {
    return last(Math.max(MIN_WINDOW, (cycles.size() + 1) / 2));
  }

  private static double[] changes(List<DriftCorrectedCycle> window, int lag) {
    return IntStream.range(lag, window.size())
        .mapToDouble(k -> window.get(k).minus(window.get(k - lag)).size())
        .toArray();
  }

  /** The sum of a quantity's absolute changes from cycle to cycle, over the later half. */
  private double totalVariation(ToDoubleFunction<DriftCorrectedCycle> size) {
    List<DriftCorrectedCycle> half = laterHalf();
    return IntStream.range(1, half.size())
        .mapToObj(k -> half.get(k).minus(half.get(k - 1)))
        .mapToDouble(size)
        .sum();
  }

  /** Whether the moduli change by much in each cycle, and in directions that keep changing. */
  private boolean isFlowing() {
    List<DriftCorrectedCycle> half = last(Math.max(MIN_CYCLES_TO_AVERAGE - 1, laterHalf().size()));
    long directionChanges =
        IntStream.range(2, half.size())
            .filter(
                k ->
                    half.get(k)
                        .minus(half.get(k - 1))
                        .differsInDirection(half.get(k - 1).minus(half.get(k - 2))))
            .count();
    return CYCLES_PER_DIRECTION_CHANGE * directionChanges > half.size() - 2
        && median(Arrays.stream(changes(half, 1)))
            > MIN_FLOW_CHANGE * DriftCorrectedCycle.mean(half).size();
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private boolean hasTrend(ToDoubleFunction<DriftCorrectedCycle> size) {
    return size.applyAsDouble(fromEnd(0).minus(laterHalf().get(0)))
        >= MIN_TREND_FRACTION * totalVariation(size);
  }

  private static double largestChange(List<DriftCorrectedCycle> window, int lag) {
    return Arrays.stream(changes(window, lag)).max().orElseThrow();
  }

  /** Drops the cycles of a rearrangement: one sudden change among otherwise quiet cycles. */
  private void leaveOutAnyRearrangement() {
    double[] changes = changes(cycles, 1);
    int half = runLength / 2;
    int largest = half - 1;
    for (int k = half; k < changes.length; k++) {
      largest = changes[k] > changes[largest] ? k : largest;
    }
    double medianChange = median(Arrays.stream(changes, half - 1, changes.length));
    boolean sudden = changes[largest] > REARRANGEMENT_RATIO * medianChange;
    boolean stopped = hasStoppedChanging();
    if (runLength < MIN_CYCLES_FOR_REARRANGEMENT || largest < half || !(sudden || stopped)) {
      return;
    }
    int since = changes.length - largest - 1;
    if (stopped || since >= MIN_WINDOW) {
      cycles = last(sudden ? Math.max(MIN_WINDOW, since) : MIN_WINDOW);
      rearrangementError = REARRANGEMENT_WEIGHT * changes[largest];
    } else {
      // The rearrangement is not over, so use the cycles before it, with its whole size as error.
      cycles = cycles.subList(0, largest);
      rearrangementError = changes[largest];
      rearranging = true;
    }
  }

  private boolean hasStoppedChanging() {
    return NEGLIGIBLE_RATIO * largestChange(last(MIN_WINDOW), 1)
        < largestChange(last(Math.max(MIN_CYCLES_TO_AVERAGE, laterHalf().size())), 1);
  }

  private void averageOverAnyPeriod() {
    List<DriftCorrectedCycle> half = laterHalf();
    for (int period = 2; period <= Math.min(MAX_PERIOD, half.size() / 2); period++) {
      if (NEGLIGIBLE_RATIO * largestChange(half, period) < largestChange(half, 1)) {
        int width = period;
        cycles =
            IntStream.rangeClosed(width, half.size())
                .mapToObj(end -> DriftCorrectedCycle.mean(half.subList(end - width, end)))
                .toList();
        return;
      }
    }
  }

  /** Aitken's Δ²: sums the geometric series that the changes over the last two spans begin. */
  private Limit extrapolated() {
    DriftCorrectedCycle end = fromEnd(0);
    DriftCorrectedCycle later = end.minus(fromEnd(span()));
    DriftCorrectedCycle earlier = fromEnd(span()).minus(fromEnd(2 * span()));
    // The first cycle starts from rest, so three cycles are too few to show the decay.
    boolean decays =
        later.size() < earlier.size() && cycles.size() > MIN_WINDOW && later.dot(earlier) > 0;
    double ratio = decays ? Math.min(later.size() / earlier.size(), MAX_DECAY_RATIO) : 0;
    DriftCorrectedCycle estimate = end.plus(ratio / (1 - ratio), later);
    double error = error(estimate, tail(DriftCorrectedCycle::size), true);
    return limit(error < PERIODIC_ERROR ? Regime.PERIODIC : Regime.SETTLING, estimate, error);
  }

  private int span() {
    return Math.max(1, cycles.size() / SPANS_PER_RUN);
  }

  private DriftCorrectedCycle fromEnd(int back) {
    return cycles.get(Math.max(0, cycles.size() - 1 - back));
  }

  /** How much a quantity may yet change, if its changes decay as they did over two spans. */
  private double tail(ToDoubleFunction<DriftCorrectedCycle> size) {
    double later = size.applyAsDouble(fromEnd(0).minus(fromEnd(span())));
    double earlier = size.applyAsDouble(fromEnd(span()).minus(fromEnd(2 * span())));
    double spans = later < earlier ? earlier / (earlier - later) : Double.POSITIVE_INFINITY;
    return later
        * Math.min(MAX_TAIL_RUN_LENGTHS * runLength / span(), Math.max(MIN_TAIL_SPANS, spans));
  }

  /**
   * The mean over the later half. Its standard error is that of an AR(1) process: a lag-one
   * autocorrelation ρ multiplies the variance by (1 + ρ)/(1 − ρ). The difference between the means
   * of the window's two halves is added, in case of a trend.
   */
  private Limit averaged(boolean flows) {
    List<DriftCorrectedCycle> half = laterHalf();
    int n = half.size();
    DriftCorrectedCycle mean = DriftCorrectedCycle.mean(half);
    double squares = 0;
    double products = 0;
    for (int k = 0; k < n; k++) {
      DriftCorrectedCycle deviation = half.get(k).minus(mean);
      squares += deviation.dot(deviation);
      products += k == 0 ? 0 : deviation.dot(half.get(k - 1).minus(mean));
    }
    double correlation =
        Math.max(0, Math.min(products / squares + AUTOCORRELATION_BIAS / n, 1 - 1.0 / n));
    double scatter = Math.sqrt(squares / (n - 1));
    double standardError = scatter * Math.sqrt((1 + correlation) / (1 - correlation) / n);
    DriftCorrectedCycle first = DriftCorrectedCycle.mean(half.subList(0, n / 2));
    DriftCorrectedCycle second = DriftCorrectedCycle.mean(last(n / 2));

    // The pressure of a flowing packing scatters too, so a drift in it is no sign of ratcheting.
    boolean ratchets = !flows && hasTrend(DriftCorrectedCycle::absolutePressure);
    double error = error(mean, standardError + second.minus(first).size(), ratchets);
    boolean repeats = error < PERIODIC_ERROR + Math.min(MIN_FLOW_CHANGE, scatter / mean.size());
    return limit(flows ? Regime.FLOWING : repeats ? Regime.PERIODIC : Regime.SETTLING, mean, error);
  }

  /** The method's own error plus those of creep and unseen drift, as a fraction of |G*|. */
  private double error(DriftCorrectedCycle estimate, double methodError, boolean ratchets) {
    double size = estimate.size();
    double creep =
        Math.abs(DriftCorrectedCycle.mean(ratchets ? last(span() + 1) : laterHalf()).creep());
    double shift = ratchets ? tail(DriftCorrectedCycle::absolutePressure) : 0;
    double hidden =
        Math.min(
            HIDDEN_DRIFT,
            HIDDEN_DRIFT_PER_CHANGE * totalVariation(DriftCorrectedCycle::size) / size);
    // Dashpots pull, so the pressure of loose grains may be negative.
    double fromPressure =
        shift > 0 ? PRESSURE_DRIFT_WEIGHT * shift / fromEnd(0).absolutePressure() : 0;
    return (methodError + creep) / size
        + Math.min(MAX_PRESSURE_DRIFT_ERROR, fromPressure)
        + hidden
        + MIN_ERROR;
  }

  private Limit limit(Regime regime, DriftCorrectedCycle estimate, double error) {
    double whole = error + rearrangementError / estimate.size();
    return new Limit(
        rearranging ? Regime.SETTLING : regime,
        clipped(new Moduli(estimate.storage(), estimate.loss())),
        whole < 1 ? whole : 1);
  }

  /** With G'' at least 0, because a closed loop cannot release energy. */
  public static Moduli clipped(Moduli moduli) {
    return new Moduli(moduli.storage(), Math.max(0, moduli.loss()));
  }
}
