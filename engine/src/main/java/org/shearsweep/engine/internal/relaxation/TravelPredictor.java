package org.shearsweep.engine.internal.relaxation;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_REMEMBERED_GRAIN_STEPS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.SAMPLING_STRIDE;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Guesses how the grains will travel in a strain step, so that its relaxation starts near its end.
 *
 * <p>There are two guesses. One continues the last step, which is the secant predictor of numerical
 * continuation. The other repeats the same step of the last cycle or, until there is one, reverses
 * the opposite step of the last half cycle. Whichever would have been nearer in the last step is
 * used, so a settled cycle is simply replayed. Travels are kept in single precision, which is far
 * finer than any tolerance.
 */
public final class TravelPredictor {
  private static final float[] NONE = {};

  /** By the step's place in the cycle. Empty if the cycle is too large to remember. */
  private float[][] remembered = {};

  /** The travel of the step before the one in progress, if cycles are remembered. */
  private float[] previous = NONE;

  /** The place in the cycle of the step in progress; negative if it has none. */
  private int place = -1;

  /** By what {@link #previous} was multiplied for the guess that continues it. */
  private double continuation;

  private boolean replayIsBetter = true;

  /** Keeps what it remembers, unless the cycle has another number of steps than the last. */
  public void startCycle(int steps, int grains) {
    int kept = (long) steps * grains <= MOST_REMEMBERED_GRAIN_STEPS ? steps : 0;
    if (kept != remembered.length) {
      remembered = new float[kept][];
      Arrays.fill(remembered, NONE);
      place = -1;
    }
  }

  /**
   * Replaces the travel of the step that has ended by the guess for the next.
   *
   * @param sides the travel of the box's free sides, which is replaced likewise
   * @param repeatable false if the grains rearranged, which says nothing of any other step
   * @param nextPlace the next step's place in the cycle; negative if it has none
   * @param nextContinuation the factor by which the last travel continues into the next step
   */
  void predict(
      Lane at, double[] sides, boolean repeatable, int nextPlace, double nextContinuation) {
    Lanes lanes = at.dynamics().lanes();
    Field travel = HeavyBall.travelAndRotation(at.dynamics().fields());
    if (remembered.length == 0) {
      lanes.scale(travel, at.index(), nextContinuation);
      Arrays.setAll(sides, axis -> nextContinuation * sides[axis]);
      return;
    }
    float[] ofGrains = lanes.floats(travel, at.index());
    float[] latest =
        sides.length == 0 ? ofGrains : Arrays.copyOf(ofGrains, ofGrains.length + sides.length);
    for (int axis = 0; axis < sides.length; axis++) {
      latest[ofGrains.length + axis] = (float) sides[axis];
    }
    if (place >= 0) {
      float[] replay = replay(place);
      if (replay.length > 0) {
        replayIsBetter =
            miss(latest, replay, replaySign(place)) < miss(latest, previous, continuation);
      }
      remembered[place] = repeatable ? latest : NONE;
    }
    previous = latest;
    place = nextPlace;
    continuation = nextContinuation;
    if (place >= 0
        && replay(place).length > 0
        && (replayIsBetter || (continuation == 0 && repeatable))) {
      lanes.setFloats(travel, at.index(), replay(place), replaySign(place));
      Arrays.setAll(sides, axis -> replaySign(place) * replay(place)[ofGrains.length + axis]);
    } else {
      lanes.scale(travel, at.index(), continuation);
      Arrays.setAll(sides, axis -> continuation * sides[axis]);
    }
  }

  private float[] replay(int step) {
    return replaySign(step) > 0
        ? remembered[step]
        : remembered[(step + remembered.length / 2) % remembered.length];
  }

  private int replaySign(int step) {
    return remembered[step].length > 0 ? 1 : -1;
  }

  /** The squared distance of a travel from {@code factor} times a guess, over a sample of it. */
  private static double miss(float[] travel, float[] guess, double factor) {
    double sum = 0;
    for (int k = 0; k < travel.length; k += SAMPLING_STRIDE) {
      double difference = travel[k] - (guess.length == 0 ? 0 : factor * guess[k]);
      sum += difference * difference;
    }
    return sum;
  }

  /** Adds a random displacement of up to {@code size} to each grain's guess. */
  static void perturb(Lane at, double size, long seed) {
    Lanes lanes = at.dynamics().lanes();
    Field travel = HeavyBall.travel(at.dynamics().fields());
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    for (int i = 0; i < lanes.grains().size(); i++) {
      for (int k = travel.start(); k < travel.end(); k++) {
        lanes.set(
            i, k, at.index(), lanes.get(i, k, at.index()) + size * (2 * random.nextDouble() - 1));
      }
    }
  }

  TaggedFields save() {
    return new TaggedFields()
        .put(
            "remembered",
            Stream.of(remembered).map(step -> new TaggedFields().put("travel", step)).toList())
        .put("previous", previous)
        .put("place", place)
        .put("continuation", continuation)
        .put("replayIsBetter", replayIsBetter);
  }

  void restore(TaggedFields in) {
    remembered =
        in.getList("remembered").stream()
            .map(step -> step.getFloats("travel"))
            .toArray(float[][]::new);
    previous = in.getFloats("previous");
    place = in.getInt("place", -1);
    continuation = in.getDouble("continuation", 0);
    replayIsBetter = in.getBoolean("replayIsBetter");
  }
}
