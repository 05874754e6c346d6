package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;

/**
 * One step of every lane. The build generates a subclass for each {@link KernelSpec} and layout.
 */
public abstract class Stepper {
  /** Few enough pairs for their grains to stay in the second-level cache. */
  private static final int BLOCK = 1024;

  private final ForceLoop ownForces = this::addForces;

  /** Found by name, since the generated classes are compiled after this one. */
  public static Stepper of(KernelSpec spec, Layout layout) {
    String name = Stepper.class.getPackageName() + "." + spec.className(layout);
    try {
      return Class.forName(name).asSubclass(Stepper.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name + " has not been generated; build with mvn package", e);
    }
  }

  /** Computes the contact forces, moves the grains, and fills each lane's totals. */
  public final void step(Lanes lanes) {
    lanes.clearTotals();
    stepInBlocks(lanes, lanes.pairs.count, ownForces);
  }

  /** The variant whose steps also add up the {@link ContactSum}s, if this kernel has one. */
  public Stepper withContactSums() {
    return this;
  }

  /** Adds the forces of a range of pairs to their grains. */
  interface ForceLoop {
    void apply(Lanes lanes, int from, int to);
  }

  /** Adds the forces of the first {@code pairs} pairs, and moves the grains in no later pair. */
  final void stepInBlocks(Lanes lanes, int pairs, ForceLoop forces) {
    // Pairs are sorted by their first grain, so after a block the lower grains have all their
    // forces. Moving those at once, while they are in the cache, halves the memory traffic.
    int moved = 0;
    int from = 0;
    do {
      int to = Math.min(from + BLOCK, pairs);
      int finished = lanes.grainsBefore(to);
      forces.apply(lanes, from, to);
      move(lanes, moved, finished);
      moved = finished;
      from = to;
    } while (from < pairs);
  }

  /** Applies the law and {@link Integrator#updateContact} to a range of pairs. */
  abstract void addForces(Lanes lanes, int from, int to);

  /** Applies {@link Integrator#move} to a range of grains. */
  abstract void move(Lanes lanes, int from, int to);

  /** Writes a row of every {@link ContactQuantity} for each pair of a range, in one lane. */
  abstract void read(Lanes lanes, int lane, int from, int to, double[] rows);
}
