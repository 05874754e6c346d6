package org.shearsweep.engine.internal.measure;

import java.util.Arrays;
import java.util.List;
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

  /** The slowest decay, from one span to the next, that the estimate dares to follow. */
  private static final double BOLDEST_DECAY = 0.6;

  /** A decay that looks fast may hide a slow one, so the error is at least this many spans. */
  private static final double FEWEST_SPANS = 3;

  /** Where nothing decays, the error is the change in this many times the run's length. */
  private static final double LONGEST_REACH = 5;

  /** Grains that ratchet shift the pressure, long before they rearrange and shift the moduli. */
  private static final double PER_PRESSURE = 20;

  /** Of a rearrangement, since another may follow. */
  private static final double PER_JUMP = 0.1;

  // A loop that stirs at all may hide a drift. One that repeats to the last digits does not.
  private static final double HIDDEN_DRIFT = 2e-4;
  private static final double PER_STIR = 1000;
  private static final double ROUNDING = 1e-6;

  /** With a smaller error, as a share of |G*|, the loop counts as repeating. */
  private static final double REPEATING = 5e-4;

  /** A smaller scatter may be that of the relaxations. */
  private static final double LEAST_FLOW = 2e-3;

  /** A cycle as it would be if its loop closed, and by how much it did not. */
  private record Closed(double storage, double loss, double pressure, double creep) {
    /** An even creep c adds −c/π to G'. */
    static Closed of(Cycle cycle) {
      double creep = Double.isNaN(cycle.creep()) ? 0 : cycle.creep();
      Moduli moduli = cycle.moduli();
      return new Closed(moduli.storage() + creep / Math.PI, moduli.loss(), cycle.pressure(), creep);
    }

    static Closed mean(List<Closed> cycles) {
      Closed sum = new Closed(0, 0, 0, 0);
      for (Closed cycle : cycles) {
        sum = sum.plus(1.0 / cycles.size(), cycle);
      }
      return sum;
    }

    Closed plus(double weight, Closed other) {
      return new Closed(
          storage + weight * other.storage,
          loss + weight * other.loss,
          pressure + weight * other.pressure,
          creep + weight * other.creep);
    }

    Closed minus(Closed other) {
      return plus(-1, other);
    }

    double dot(Closed other) {
      return storage * other.storage + loss * other.loss;
    }

    double size() {
      return Math.sqrt(dot(this));
    }
  }

  /** Of the whole run, in cycles. */
  private final int length;

  /** The cycles that say where it is going. */
  private List<Closed> cycles;

  private double jump;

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
      return new Limit(Regime.SETTLING, moduli(run.cycles.get(0)), 1);
    }
    run.startAfterAnyRearrangement();
    run.averageOverAnyPeriod();
    List<Closed> half = run.laterHalf();
    boolean headsOneWay = half.get(half.size() - 1).minus(half.get(0)).size() >= path(half) / 2;
    return headsOneWay || run.cycles.size() < 5 ? run.extrapolated() : run.averaged();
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

  private static double path(List<Closed> over) {
    return Arrays.stream(changes(over, 1)).sum();
  }

  private static double largestChange(List<Closed> over, int apart) {
    return Arrays.stream(changes(over, apart)).max().orElseThrow();
  }

  /** If the later half has a sudden change, and then comes to rest, only the rest counts. */
  private void startAfterAnyRearrangement() {
    double[] changes = changes(cycles, 1);
    int half = length / 2;
    int largest = half - 1;
    for (int k = half; k < changes.length; k++) {
      largest = changes[k] > changes[largest] ? k : largest;
    }
    int since = changes.length - largest;
    if (largest >= half && since >= 5 && QUIET * largestChange(last(4), 1) < changes[largest]) {
      jump = changes[largest];
      cycles = last(since);
    }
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
    int span = Math.max(1, cycles.size() / 6);
    List<Closed> two = last(2 * span + 1);
    Closed end = two.get(two.size() - 1);
    Closed middle = two.get(two.size() - 1 - span);
    Closed earlier = middle.minus(two.get(0));
    Closed later = end.minus(middle);
    boolean decays = later.size() < earlier.size();
    double decay = decays ? later.size() / earlier.size() : 1;

    // The first cycle sets out from rest, so it says nothing of the decay.
    boolean followed = decays && cycles.size() > 3 && later.dot(earlier) > 0;
    double ratio = followed ? Math.min(decay, BOLDEST_DECAY) : 0;
    Closed estimate = end.plus(ratio / (1 - ratio), later);
    double spans = Math.min(LONGEST_REACH * length / span, Math.max(FEWEST_SPANS, 1 / (1 - decay)));
    double error = error(estimate, spans * later.size() + Math.abs(end.creep), middle, end);
    return new Limit(
        error < REPEATING ? Regime.PERIODIC : Regime.SETTLING, moduli(estimate), error);
  }

  /** The mean, whose error allows for the correlation of successive cycles, and for a trend. */
  private Limit averaged() {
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

    boolean flows = scatter > LEAST_FLOW * mean.size();
    // The pressure of a flowing packing scatters too, and foretells nothing.
    double error =
        error(mean, ofTheMean + second.minus(first).size(), flows ? second : first, second);
    boolean repeats = error < REPEATING + scatter / mean.size();
    return new Limit(
        flows ? Regime.FLOWING : repeats ? Regime.PERIODIC : Regime.SETTLING, moduli(mean), error);
  }

  /** As a share of |G*|, with what every estimate may have missed. */
  private double error(Closed estimate, double own, Closed before, Closed now) {
    double size = estimate.size();
    double shift =
        now.pressure == before.pressure ? 0 : Math.abs(before.pressure / now.pressure - 1);
    double hidden = Math.min(HIDDEN_DRIFT, PER_STIR * path(laterHalf()) / size);
    double error = (own + PER_JUMP * jump) / size + PER_PRESSURE * shift + hidden + ROUNDING;
    return error < 1 ? error : 1;
  }

  /** A loop that closes cannot give out work. */
  private static Moduli moduli(Closed estimate) {
    return new Moduli(estimate.storage, Math.max(0, estimate.loss));
  }
}
