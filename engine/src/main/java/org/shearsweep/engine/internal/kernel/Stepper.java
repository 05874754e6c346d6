package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;

/** One step of every lane. The build generates a subclass for each model and layout. */
public abstract class Stepper {
  /** Few enough pairs for their grains to stay in the second-level cache. */
  private static final int BLOCK = 1024;

  private final Touch here = this::touch;

  /** By name, since the generated classes are compiled after this one. */
  public static Stepper of(KernelSpec model, Layout layout) {
    String name = Stepper.class.getPackageName() + "." + model.className(layout);
    try {
      return Class.forName(name).asSubclass(Stepper.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name + " has not been generated; build with mvn package", e);
    }
  }

  /** Applies the contact forces, moves the grains, and notes each lane's top speed and totals. */
  public final void step(Lanes lanes) {
    lanes.clearTotals();
    sweep(lanes, lanes.pairs.count, here);
  }

  /** What adds the forces of some pairs to their grains. */
  interface Touch {
    void apply(Lanes lanes, int from, int to);
  }

  /** Touches the first so many pairs, and moves the grains that no later pair has. */
  final void sweep(Lanes lanes, int pairs, Touch touch) {
    // Pairs are in order of their first grain, so no later pair has one below the next first one.
    // Moving those at once, while they are in the cache, halves a large packing's trips to memory.
    int moved = 0;
    int from = 0;
    do {
      int to = Math.min(from + BLOCK, pairs);
      int finished = lanes.grainsBefore(to);
      touch.apply(lanes, from, to);
      move(lanes, moved, finished);
      moved = finished;
      from = to;
    } while (from < pairs);
  }

  /** The law, and {@link Integrator#touch}, on some pairs. */
  abstract void touch(Lanes lanes, int from, int to);

  /** {@link Integrator#move} on some grains. */
  abstract void move(Lanes lanes, int from, int to);

  /**
   * Writes a row of {@link ContactQuantity}s for each of some pairs of one lane, and changes
   * nothing.
   */
  abstract void read(Lanes lanes, int lane, int from, int to, double[] rows);
}
