package org.shearsweep.engine.internal.kernel;

import java.util.Arrays;
import org.shearsweep.engine.internal.neighbours.PairKey;

/** One step of every lane. The build generates a subclass for each model and layout. */
public abstract class Stepper {
  /**
   * How many pairs the loops that use {@link #scratch} take at once: it stays in the first cache.
   */
  public static final int SCRATCH_PAIRS = 128;

  /** Few enough pairs for their grains to stay in the second-level cache. */
  private static final int BLOCK = 8 * SCRATCH_PAIRS;

  private static final int SCRATCH_COLUMNS = 32;

  /** Kept, since an aligned array is large and a compression makes a thousand steppers. */
  private static final ThreadLocal<double[]> SCRATCH =
      ThreadLocal.withInitial(
          () ->
              AlignedArrays.allocate(
                  AlignedArrays.PADDING + SCRATCH_COLUMNS * SCRATCH_PAIRS, Vectors.WIDTH));

  /** By name, since the generated classes are compiled after this one. */
  public static Stepper of(Model model, Layout layout) {
    String name = Stepper.class.getPackageName() + "." + model.className(layout);
    try {
      return Class.forName(name).asSubclass(Stepper.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name + " has not been generated; build with mvn package", e);
    }
  }

  static double[] scratch() {
    return SCRATCH.get();
  }

  /** Applies the contact forces, moves the grains, and notes each lane's top speed and totals. */
  public final void step(Lanes lanes) {
    PairList pairs = lanes.pairs;
    Arrays.fill(lanes.state, lanes.dial(Dial.TOP_SPEED), lanes.dial(Dial.SETTINGS), 0);
    // Pairs are in order of their first grain, so no later pair has one below the next first one.
    // Moving those at once, while they are in the cache, halves a large packing's trips to memory.
    int moved = 0;
    int from = 0;
    do {
      int to = Math.min(from + BLOCK, pairs.count);
      int finished = to < pairs.count ? PairKey.first(pairs.keys[to]) : lanes.grains().size();
      touch(lanes, from, to);
      move(lanes, moved, finished);
      moved = finished;
      from = to;
    } while (from < pairs.count);
  }

  /** The law, and {@link Mover#touch}, on some pairs. */
  abstract void touch(Lanes lanes, int from, int to);

  /** {@link Mover#move} on some grains. */
  abstract void move(Lanes lanes, int from, int to);

  /** Writes a row of {@link Reading}s for each of some pairs of one lane, and changes nothing. */
  abstract void read(Lanes lanes, int lane, int from, int to, double[] rows);
}
