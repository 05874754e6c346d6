package org.shearsweep.engine.internal.lanes;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.LanePositions;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * The state of the runs of one packing that are stepped together, laid out so that a vector holds
 * one quantity of several runs, or of several grains of a single run.
 *
 * <pre>
 * state = padding | slots | group 0's fields | group 1's fields | ... | a dummy group's
 * </pre>
 *
 * Every {@link LaneSlot}, and every component of a group's fields, is {@link #STRIDE} doubles. A
 * group is one grain in every run or, for a single run, that many grains. The dummy group receives
 * what the vector loops compute beyond the end of the pair list. The arrays are public for the
 * generated loops.
 */
public final class Lanes implements LanePositions {
  /** The width of a vector, or 1 if this JVM has none. */
  public static final int STRIDE =
      ModuleLayer.boot().findModule(Vectors.MODULE).isPresent() ? Vectors.WIDTH : 1;

  public final double[] inverseMass;
  public final double[] state;
  public final PairList pairs;

  private final Grains grains;
  private final int width;
  private final int[] grainStarts;
  private final int[] totals;

  /** For {@code width} runs, which is 1 or {@link #STRIDE}. */
  public Lanes(
      Grains grains, List<LaneSlot> slots, int fieldsPerGrain, ContactHistory history, int width) {
    this.grains = grains;
    this.width = width;
    totals =
        slots.stream().filter(LaneSlot::isTotal).mapToInt(each -> slot(each.index())).toArray();
    int dummy = (grains.size() + STRIDE - 1) / STRIDE * STRIDE;
    inverseMass = new double[dummy];
    Arrays.setAll(inverseMass, i -> i < grains.size() ? 1 / grains.mass(i) : 0);
    grainStarts = new int[dummy + STRIDE + 1];
    for (int i = 0; i < grainStarts.length; i++) {
      int element = i * width;
      grainStarts[i] =
          slot(slots.size()) + element / STRIDE * STRIDE * fieldsPerGrain + element % STRIDE;
    }
    state = AlignedArrays.allocate(grain(dummy + STRIDE), width);
    pairs = new PairList(grains, history, history.size(), width, this::grain, grain(dummy));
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
    return AlignedArrays.PADDING + index * STRIDE;
  }

  /** Where a grain's fields start in the state. */
  public int grain(int i) {
    return grainStarts[i];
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
    return state[grain(grain) + component * STRIDE + lane];
  }

  public void set(LaneSlot slot, int lane, double value) {
    // A single run's slots fill the vector, so that a loop reads them alike in every layout.
    for (int copy = lane; copy < STRIDE; copy += width) {
      state[slot(slot.index()) + copy] = value;
    }
  }

  public void set(int grain, int component, int lane, double value) {
    state[grain(grain) + component * STRIDE + lane] = value;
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
      for (int i = 0; i < n; i++) {
        values[k * n + i] = (float) get(i, field.start() + k, lane);
      }
    }
    return values;
  }

  /** Sets a field to {@code factor} times what {@link #floats} gave. */
  public void setFloats(Field field, int lane, float[] values, double factor) {
    int n = grains.size();
    for (int k = 0; k < field.size(); k++) {
      for (int i = 0; i < n; i++) {
        set(i, field.start() + k, lane, factor * values[k * n + i]);
      }
    }
  }

  public void scale(Field field, int lane, double factor) {
    for (int k = field.start(); k < field.end(); k++) {
      for (int i = 0; i < grains.size(); i++) {
        state[grain(i) + k * STRIDE + lane] *= factor;
      }
    }
  }

  /** Zeroes a lane. With Δt = 0 and no motion, it then stays finite while the others step. */
  public void clear(int lane) {
    for (int at = slot(0) + lane; at < grain(inverseMass.length + STRIDE); at += width) {
      state[at] = 0;
    }
    pairs.clearHistory(lane);
  }
}
