package org.shearsweep.engine.internal.measure;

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
 * Estimates a run's {@link Limit} from the later half of its cycles. The weights in the error were
 * chosen on other runs than those of {@code HonestyTest}, which holds them to account.
 */
public final class LongTime {
  private static final int LONGEST_PERIOD = 8;

  /** A change this many times smaller than another is next to nothing. */
  private static final double QUIET = 50;

  /** A change this many times the usual one is a rearrangement. */
  private static final double SUDDEN = 8;

  /** The slowest decay, from one span to the next, that the estimate dares to follow. */
  private static final double BOLDEST_DECAY = 0.6;

  /** A decay that looks fast may hide a slow one, so the error is at least this many spans. */
  private static final double FEWEST_SPANS = 3;

  /** Where nothing decays, the error is the change in this many times the run's length. */
  private static final double LONGEST_REACH = 5;

  /** Grains that ratchet shift the pressure, long before they rearrange and shift the moduli. */
  private static final double PER_PRESSURE = 20;

  /** Rearrangements seldom shift the moduli by more than three times this. */
  private static final double MOST_FORETOLD = 0.12;

  /** Of a rearrangement, since another may follow. */
  private static final double PER_JUMP = 0.1;

  // A loop that stirs at all may hide a drift. One that repeats to the last digits does not.
  private static final double HIDDEN_DRIFT = 2e-4;
  private static final double PER_STIR = 1000;
  private static final double ROUNDING = 1e-6;

  /** With a smaller error, as a share of |G*|, the loop counts as repeating. */
  private static final double REPEATING = 5e-4;

  /** Smaller steps, as a share of |G*|, come from single contacts and from the relaxations. */
  private static final double LEAST_FLOW = 5e-3;

  private static final int FEWEST_TO_AVERAGE = 6;

  /** Of the whole run, in cycles. */
  private final int length;

  /** The cycles that say where it is going. */
  private List<Closed> cycles;

  /** What a rearrangement adds to the error. */
  private double doubt;

  private boolean rearranging;

  private LongTime(List<Cycle> all) {
    length = all.size();
    cycles = all.stream().map(Closed::of).toList();
  }

  public static Limit limit(List<Cycle> cycles) {
    LongTime run = new LongTime(cycles);
    if (run.last(2).stream().allMatch(cycle -> cycle.size() == 0)) {
      return new Limit(Regime.PERIODIC, new Moduli(0, 0), 0);
    }
    if (cycles.size() == 1) {
      return run.limit(Regime.SETTLING, run.fromEnd(0), 1);
    }
    run.leaveOutAnyRearrangement();
    run.averageOverAnyPeriod();
    if (run.cycles.size() < FEWEST_TO_AVERAGE || run.hasComeToRest()) {
      return run.extrapolated();
    }
    boolean flows = run.isJagged();
    return flows || !run.headsOneWay(Closed::size) ? run.averaged(flows) : run.extrapolated();
  }

  private List<Closed> last(int count) {
    return cycles.subList(Math.max(0, cycles.size() - count), cycles.size());
  }

  private List<Closed> laterHalf() {
    return last(Math.max(3, (cycles.size() + 1) / 2));
  }

  private static double[] changes(List<Closed> over, int apart) {
    return IntStream.range(apart, over.size())
        .mapToDouble(k -> over.get(k).minus(over.get(k - apart)).size())
        .toArray();
  }

  /** The sum of a quantity's changes over the later half. */
  private double path(ToDoubleFunction<Closed> size) {
    List<Closed> half = laterHalf();
    return IntStream.range(1, half.size())
        .mapToObj(k -> half.get(k).minus(half.get(k - 1)))
        .mapToDouble(size)
        .sum();
  }

  /** Whether the moduli take large steps, in ever other directions. */
  private boolean isJagged() {
    List<Closed> half = last(Math.max(FEWEST_TO_AVERAGE - 1, laterHalf().size()));
    long turns =
        IntStream.range(2, half.size())
            .filter(
                k ->
                    half.get(k)
                        .minus(half.get(k - 1))
                        .turnsFrom(half.get(k - 1).minus(half.get(k - 2))))
            .count();
    return 3 * turns > half.size() - 2
        && median(Arrays.stream(changes(half, 1))) > LEAST_FLOW * Closed.mean(half).size();
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private boolean headsOneWay(ToDoubleFunction<Closed> size) {
    return size.applyAsDouble(fromEnd(0).minus(laterHalf().get(0))) >= path(size) / 2;
  }

  private static double largestChange(List<Closed> over, int apart) {
    return Arrays.stream(changes(over, apart)).max().orElseThrow();
  }

  /** A sudden change among quiet cycles is no flow. Its own cycles say nothing of the limit. */
  private void leaveOutAnyRearrangement() {
    double[] changes = changes(cycles, 1);
    int half = length / 2;
    int largest = half - 1;
    for (int k = half; k < changes.length; k++) {
      largest = changes[k] > changes[largest] ? k : largest;
    }
    double usual = median(Arrays.stream(changes, half - 1, changes.length));
    boolean sudden = changes[largest] > SUDDEN * usual;
    boolean rests = hasComeToRest();
    if (length < 8 || largest < half || !(sudden || rests)) {
      return;
    }
    int since = changes.length - largest - 1;
    if (rests || since >= 3) {
      cycles = last(sudden ? Math.max(3, since) : 3);
      doubt = PER_JUMP * changes[largest];
    } else {
      // It is not over, so the cycles before it are the better guess, and a poor one.
      cycles = cycles.subList(0, largest);
      doubt = changes[largest];
      rearranging = true;
    }
  }

  private boolean hasComeToRest() {
    return QUIET * largestChange(last(3), 1)
        < largestChange(last(Math.max(FEWEST_TO_AVERAGE, laterHalf().size())), 1);
  }

  private void averageOverAnyPeriod() {
    List<Closed> half = laterHalf();
    for (int period = 2; period <= Math.min(LONGEST_PERIOD, half.size() / 2); period++) {
      if (QUIET * largestChange(half, period) < largestChange(half, 1)) {
        int width = period;
        cycles =
            IntStream.rangeClosed(width, half.size())
                .mapToObj(end -> Closed.mean(half.subList(end - width, end)))
                .toList();
        return;
      }
    }
  }

  /** Continues the last two spans of cycles as a geometric series. */
  private Limit extrapolated() {
    Closed end = fromEnd(0);
    Closed later = end.minus(fromEnd(span()));
    Closed earlier = fromEnd(span()).minus(fromEnd(2 * span()));
    // The first cycle sets out from rest, so it says nothing of the decay.
    boolean followed = later.size() < earlier.size() && cycles.size() > 3 && later.dot(earlier) > 0;
    double ratio = followed ? Math.min(later.size() / earlier.size(), BOLDEST_DECAY) : 0;
    Closed estimate = end.plus(ratio / (1 - ratio), later);
    double error = error(estimate, tail(Closed::size), true);
    return limit(error < REPEATING ? Regime.PERIODIC : Regime.SETTLING, estimate, error);
  }

  private int span() {
    return Math.max(1, cycles.size() / 6);
  }

  private Closed fromEnd(int back) {
    return cycles.get(Math.max(0, cycles.size() - 1 - back));
  }

  /** How much a quantity may yet change, if its changes decay as they did over two spans. */
  private double tail(ToDoubleFunction<Closed> size) {
    double later = size.applyAsDouble(fromEnd(0).minus(fromEnd(span())));
    double earlier = size.applyAsDouble(fromEnd(span()).minus(fromEnd(2 * span())));
    double spans = later < earlier ? earlier / (earlier - later) : Double.POSITIVE_INFINITY;
    return later * Math.min(LONGEST_REACH * length / span(), Math.max(FEWEST_SPANS, spans));
  }

  /** The mean, whose error allows for the correlation of successive cycles, and for a trend. */
  private Limit averaged(boolean flows) {
    List<Closed> half = laterHalf();
    int n = half.size();
    Closed mean = Closed.mean(half);
    double squares = 0;
    double products = 0;
    for (int k = 0; k < n; k++) {
      Closed away = half.get(k).minus(mean);
      squares += away.dot(away);
      products += k == 0 ? 0 : away.dot(half.get(k - 1).minus(mean));
    }
    // A short series understates its correlation, by about 2/n.
    double correlation = Math.max(0, Math.min(products / squares + 2.0 / n, 1 - 1.0 / n));
    double scatter = Math.sqrt(squares / (n - 1));
    double ofTheMean = scatter * Math.sqrt((1 + correlation) / (1 - correlation) / n);
    Closed first = Closed.mean(half.subList(0, n / 2));
    Closed second = Closed.mean(last(n / 2));

    // The pressure of a flowing packing scatters too, and foretells nothing.
    boolean ratchets = !flows && headsOneWay(Closed::pressureSize);
    double error = error(mean, ofTheMean + second.minus(first).size(), ratchets);
    boolean repeats = error < REPEATING + Math.min(LEAST_FLOW, scatter / mean.size());
    return limit(flows ? Regime.FLOWING : repeats ? Regime.PERIODIC : Regime.SETTLING, mean, error);
  }

  /** As a share of |G*|, with what every estimate may have missed. */
  private double error(Closed estimate, double own, boolean ratchets) {
    double size = estimate.size();
    double creep = Math.abs(Closed.mean(ratchets ? last(span() + 1) : laterHalf()).creep());
    double shift = ratchets ? tail(Closed::pressureSize) : 0;
    double hidden = Math.min(HIDDEN_DRIFT, PER_STIR * path(Closed::size) / size);
    double foretold = shift > 0 ? PER_PRESSURE * shift / fromEnd(0).pressure() : 0;
    return (own + creep) / size + Math.min(MOST_FORETOLD, foretold) + hidden + ROUNDING;
  }

  private Limit limit(Regime regime, Closed estimate, double error) {
    double whole = error + doubt / estimate.size();
    // A loop that closes cannot give out work.
    return new Limit(
        rearranging ? Regime.SETTLING : regime,
        new Moduli(estimate.storage(), Math.max(0, estimate.loss())),
        whole < 1 ? whole : 1);
  }
}
