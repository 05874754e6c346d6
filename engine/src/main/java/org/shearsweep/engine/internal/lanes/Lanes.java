package org.shearsweep.engine.internal.lanes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.neighbours.Displacements;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * The state of up to {@code width} runs of one packing, interleaved so that a vector holds one
 * quantity of every run.
 *
 * <pre>
 * state = padding | dials | grain 0's fields | grain 1's fields | ... | a spare grain's
 * </pre>
 *
 * Every {@link LaneSlot} and every one of the {@link GrainFields} is {@code width} doubles, one for
 * each lane. The spare grain takes what the vector loops compute beyond the ends of the pair list.
 */
public final class Lanes implements Displacements {
  private final Grains grains;
  private final int width;

  public final double[] inverseMass;
  public final double[] state;
  public final PairList pairs;

  /** Doubles from one grain to the next. */
  private final int stride;

  public Lanes(Grains grains, int fieldsPerGrain, ContactHistory history, int width) {
    this.grains = grains;
    this.width = width;
    stride = fieldsPerGrain * width;
    inverseMass = IntStream.range(0, grains.size()).mapToDouble(i -> 1 / grains.mass(i)).toArray();
    state = AlignedArrays.allocate(grain(grains.size() + 1), width);
    pairs = new PairList(grains, history, width, grain(0), stride);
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
    return get(LaneSlot.GAMMA, lane);
  }

  @Override
  public double moved(int grain, int axis, int lane) {
    return get(grain, axis, lane);
  }

  public PairList pairs() {
    return pairs;
  }

  public double inverseMass(int grain) {
    return inverseMass[grain];
  }

  /** Where a dial starts. */
  public int dial(int dial) {
    return AlignedArrays.PADDING + dial * width;
  }

  /** Where a grain's fields start. */
  public int grain(int i) {
    return dial(LaneSlot.COUNT) + i * stride;
  }

  /** How many grains come before any that this pair, or a later one, has. */
  public int grainsBefore(int pair) {
    return pair < pairs.count ? PairKey.first(pairs.keys[pair]) : grains.size();
  }

  /** And the top speeds. */
  public void clearTotals() {
    Arrays.fill(state, dial(LaneSlot.TOP_SPEED), dial(LaneSlot.SETTINGS), 0);
  }

  public double get(int dial, int lane) {
    return state[dial(dial) + lane];
  }

  public double get(int grain, int field, int lane) {
    return state[grain(grain) + field * width + lane];
  }

  public void set(int dial, int lane, double value) {
    state[dial(dial) + lane] = value;
  }

  public void set(int grain, int field, int lane, double value) {
    state[grain(grain) + field * width + lane] = value;
  }

  /** A copy of a field: an array for each of its parts. */
  public double[][] columns(Field field, int lane) {
    double[][] columns = new double[field.size()][grains.size()];
    for (int part = 0; part < columns.length; part++) {
      for (int i = 0; i < grains.size(); i++) {
        columns[part][i] = get(i, field.start() + part, lane);
      }
    }
    return columns;
  }

  /** Parts that only one of the two has are left alone. */
  public void setColumns(Field field, int lane, double[][] columns) {
    for (int part = 0; part < Math.min(field.size(), columns.length); part++) {
      for (int i = 0; i < grains.size(); i++) {
        set(i, field.start() + part, lane, columns[part][i]);
      }
    }
  }

  /** With Δt = 0 and no motion, a lane stays finite whatever the others do. */
  public void clear(int lane) {
    for (int at = dial(0) + lane; at < grain(grains.size() + 1); at += width) {
      state[at] = 0;
    }
    pairs.clearSprings(lane);
  }
}
