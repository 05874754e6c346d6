package org.shearsweep.engine.internal.lanes;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.LanePositions;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * The state of up to {@code width} runs of one packing, interleaved so that a vector holds one
 * quantity of every run.
 *
 * <pre>
 * state = padding | slots | grain 0's fields | grain 1's fields | ... | a dummy grain's
 * </pre>
 *
 * Every {@link LaneSlot}, and every component of a grain's fields, is {@code width} doubles: one
 * for each lane. The dummy grain receives what the vector loops compute beyond the end of the pair
 * list. The arrays are public for the generated loops.
 */
public final class Lanes implements LanePositions {
  public final double[] inverseMass;
  public final double[] state;
  public final PairList pairs;

  private final Grains grains;
  private final int width;
  private final int firstGrain;
  private final int[] totals;

  /** Doubles from one grain to the next. */
  private final int stride;

  public Lanes(
      Grains grains, List<LaneSlot> slots, int fieldsPerGrain, ContactHistory history, int width) {
    this.grains = grains;
    this.width = width;
    firstGrain = slot(slots.size());
    totals =
        slots.stream().filter(LaneSlot::isTotal).mapToInt(each -> slot(each.index())).toArray();
    stride = fieldsPerGrain * width;
    inverseMass = new double[grains.size() + 1];
    Arrays.setAll(inverseMass, i -> i < grains.size() ? 1 / grains.mass(i) : 0);
    state = AlignedArrays.allocate(grain(grains.size() + 1), width);
    pairs = new PairList(grains, history, width, firstGrain, stride);
  }

  @Override
  public Grains grains() {
    return grains;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public double gamma(int lane) {
    return get(Step.GAMMA, lane);
  }

  @Override
  public double stretch(int axis, int lane) {
    return get(Step.stretch(axis), lane);
  }

  @Override
  public double displacement(int grain, int axis, int lane) {
    return get(grain, axis, lane);
  }

  /** Where a slot starts in the state. */
  public int slot(int index) {
    return AlignedArrays.PADDING + index * width;
  }

  /** Where a grain's fields start in the state. */
  public int grain(int i) {
    return firstGrain + i * stride;
  }

  /** How many grains, from the first on, are in neither this pair nor any later one. */
  public int grainsBefore(int pair) {
    return pair < pairs.count ? PairKey.first(pairs.keys[pair]) : grains.size();
  }

  public void clearTotals() {
    for (int start : totals) {
      Arrays.fill(state, start, start + width, 0);
    }
  }

  public double get(LaneSlot slot, int lane) {
    return state[slot(slot.index()) + lane];
  }

  public double get(int grain, int component, int lane) {
    return state[grain(grain) + component * width + lane];
  }

  public void set(LaneSlot slot, int lane, double value) {
    state[slot(slot.index()) + lane] = value;
  }

  public void set(int grain, int component, int lane, double value) {
    state[grain(grain) + component * width + lane] = value;
  }

  /** A copy of a field: for each of its components, an array over the grains. */
  public double[][] columns(Field field, int lane) {
    double[][] columns = new double[field.size()][grains.size()];
    for (int k = 0; k < columns.length; k++) {
      for (int i = 0; i < grains.size(); i++) {
        columns[k][i] = get(i, field.start() + k, lane);
      }
    }
    return columns;
  }

  /** Sets those components that both the field and the columns have. */
  public void setColumns(Field field, int lane, double[][] columns) {
    for (int k = 0; k < Math.min(field.size(), columns.length); k++) {
      for (int i = 0; i < grains.size(); i++) {
        set(i, field.start() + k, lane, columns[k][i]);
      }
    }
  }

  /** A copy of a field in single precision, one component after another. */
  public float[] floats(Field field, int lane) {
    int n = grains.size();
    float[] values = new float[field.size() * n];
    for (int k = 0; k < field.size(); k++) {
      for (int i = 0, at = grain(0) + (field.start() + k) * width + lane;
          i < n;
          i++, at += stride) {
        values[k * n + i] = (float) state[at];
      }
    }
    return values;
  }

  /** Sets a field to {@code factor} times what {@link #floats} gave. */
  public void setFloats(Field field, int lane, float[] values, double factor) {
    int n = grains.size();
    for (int k = 0; k < field.size(); k++) {
      for (int i = 0, at = grain(0) + (field.start() + k) * width + lane;
          i < n;
          i++, at += stride) {
        state[at] = factor * values[k * n + i];
      }
    }
  }

  public void scale(Field field, int lane, double factor) {
    for (int k = field.start(); k < field.end(); k++) {
      for (int at = grain(0) + k * width + lane; at < grain(grains.size()); at += stride) {
        state[at] *= factor;
      }
    }
  }

  /** Zeroes a lane. With Δt = 0 and no motion, it then stays finite while the others step. */
  public void clear(int lane) {
    for (int at = slot(0) + lane; at < grain(grains.size() + 1); at += width) {
      state[at] = 0;
    }
    pairs.clearHistory(lane);
  }
}
