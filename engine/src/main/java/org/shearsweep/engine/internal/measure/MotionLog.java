package org.shearsweep.engine.internal.measure;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Follows the grains from the end of one cycle to the end of the next, and finds after how many
 * cycles they return. Lengths are in largest diameters.
 */
public final class MotionLog {
  /** Grains have returned if they are within this share of their motion during a cycle. */
  private static final double RETURNED = 0.02;

  /** That motion counts as at least this many times γ0, since the solver's error follows γ0. */
  private static final double LEAST_EXCURSION = 0.5;

  /** A longer period must bring them this much nearer than one cycle does, or it is chance. */
  private static final double CLEARLY_NEARER = 0.2;

  /** The cycles remembered, times the grains. So 100,000 grains can show a period of at most 2. */
  private static final int MOST_REMEMBERED_GRAIN_CYCLES = 200_000;

  /** A few grains that touch by chance say nothing of the rest, so this share must bear load. */
  private static final double LEAST_LOADED_SHARE = 0.1;

  /** And at least this many, where there are as many. */
  private static final int LEAST_LOADED = 4;

  /** What a cycle did to the grains. NaN where too few bear load, or its start is not known. */
  public record Change(double msd, double msdTotal, double contactsChanged) {}

  /** A cycle's displacements, and the grains that bore load at its start. */
  private record Step(float[] moved, int[] loaded) {}

  private @Nullable GrainPositions atRest;
  private @Nullable GrainPositions atCycleStart;

  /** The latest first. */
  private final Deque<Step> steps = new ArrayDeque<>();

  /** The mean square displacement between this cycle's start and its first turn. */
  private double excursion = Double.NaN;

  private int period;

  public void start(Dynamics dynamics, int lane) {
    atRest = GrainPositions.of(dynamics, lane);
    atCycleStart = atRest;
  }

  /** Empty if the cycle's start is not known, as when it was saved by an older release. */
  public double[] sinceCycleStart(Lanes lanes, int lane) {
    return atCycleStart == null ? new double[0] : atCycleStart.nonaffineDisplacementTo(lanes, lane);
  }

  public void noteFirstTurn(Lanes lanes, int lane) {
    if (atCycleStart != null) {
      excursion =
          meanSquare(
              lanes, sinceCycleStart(lanes, lane), atCycleStart.loaded(), atCycleStart.loaded());
    }
  }

  /** {@code bearsLoad} is false if the stress counts as zero, whatever contacts are left. */
  public Change endCycle(Dynamics dynamics, int lane, double amplitude, boolean bearsLoad) {
    Lanes lanes = dynamics.lanes();
    GrainPositions start = atCycleStart;
    GrainPositions now = GrainPositions.of(dynamics, lane);
    GrainPositions end = bearsLoad ? now : now.unloaded();
    atCycleStart = end;
    if (start == null) {
      return new Change(Double.NaN, Double.NaN, Double.NaN);
    }
    double[] moved = start.nonaffineDisplacementTo(lanes, lane);
    remember(moved, start.loaded());
    double msd = meanSquare(lanes, moved, start.loaded(), end.loaded());
    double least = LEAST_EXCURSION * amplitude;
    double returned = RETURNED * RETURNED * Math.max(excursion, least * least);
    period =
        msd < returned
            ? 1
            : longerPeriod(lanes, end, Math.min(returned, CLEARLY_NEARER * CLEARLY_NEARER * msd));
    return new Change(
        msd,
        atRest == null
            ? Double.NaN
            : meanSquare(
                lanes, atRest.nonaffineDisplacementTo(lanes, lane), atRest.loaded(), end.loaded()),
        start.contactsChanged(end));
  }

  /** As of the last cycle; 0 if the grains have not returned. */
  public int period() {
    return period;
  }

  private void remember(double[] moved, int[] loaded) {
    float[] compact = new float[moved.length];
    for (int k = 0; k < moved.length; k++) {
      compact[k] = (float) moved[k];
    }
    steps.addFirst(new Step(compact, loaded));
    if (steps.size()
        > Math.min(LongTimeConstants.MAX_PERIOD, MOST_REMEMBERED_GRAIN_CYCLES / loaded.length)) {
      steps.removeLast();
    }
  }

  private int longerPeriod(Lanes lanes, GrainPositions end, double returned) {
    double[] sum = new double[end.displacement().length];
    int cycles = 0;
    for (Step step : steps) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += step.moved[k];
      }
      if (++cycles > 1 && meanSquare(lanes, sum, step.loaded, end.loaded()) < returned) {
        return cycles;
      }
    }
    return 0;
  }

  /** Less the mean, over the grains that bear load at both moments. */
  private static double meanSquare(Lanes lanes, double[] moved, int[] before, int[] after) {
    int n = before.length;
    int count = IntStream.range(0, n).map(i -> before[i] * after[i]).sum();
    if (count < Math.max(Math.min(n, LEAST_LOADED), LEAST_LOADED_SHARE * n)) {
      return Double.NaN;
    }
    double variance = 0;
    for (int first = 0; first < moved.length; first += n) {
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += before[i] * after[i] * moved[first + i];
      }
      double mean = sum / count;
      double squares = 0;
      for (int i = 0; i < n; i++) {
        squares += before[i] * after[i] * (moved[first + i] - mean) * (moved[first + i] - mean);
      }
      variance += squares / count;
    }
    double diameter = lanes.grains().largestDiameter();
    return variance / (diameter * diameter);
  }

  public TaggedFields save() {
    TaggedFields out =
        new TaggedFields()
            .put("excursion", excursion)
            .put("period", period)
            .put(
                "steps",
                steps.stream()
                    .map(
                        step ->
                            new TaggedFields().put("moved", step.moved).put("loaded", step.loaded))
                    .toList());
    if (atRest != null) {
      out.put("atRest", RecordFields.write(atRest));
    }
    return atCycleStart == null ? out : out.put("atCycleStart", RecordFields.write(atCycleStart));
  }

  public void restore(TaggedFields in) {
    excursion = in.getDouble("excursion", Double.NaN);
    period = in.getInt("period", 0);
    steps.clear();
    in.getList("steps")
        .forEach(step -> steps.add(new Step(step.getFloats("moved"), step.getInts("loaded"))));
    atRest = positions(in, "atRest");
    atCycleStart = positions(in, "atCycleStart");
  }

  private static @Nullable GrainPositions positions(TaggedFields in, String tag) {
    return in.has(tag) ? RecordFields.read(in.getFields(tag), GrainPositions.class) : null;
  }
}
