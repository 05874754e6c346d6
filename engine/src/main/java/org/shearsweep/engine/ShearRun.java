package org.shearsweep.engine;

import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.shear.RunState;

/**
 * A run of a {@link Loading} in progress. It may be saved at any step and go on in any batch,
 * kernel or machine, and gives the same bits. It is for one thread at a time.
 */
public final class ShearRun {
  final RunState state;

  private ShearRun(RunState state) {
    this.state = state;
  }

  public static ShearRun start(Loading loading) {
    return new ShearRun(new RunState(loading, Accuracy.USUAL));
  }

  /** Kept, like the other methods that take a {@link Shear}, for programs compiled against it. */
  public static ShearRun start(Shear shear) {
    return start((Loading) shear);
  }

  /**
   * Goes on from what {@link #save} gave. A shear may ask for other loop samples or frames than it
   * did; if its last cycle had begun, that cycle is then run again. With other path samples, the
   * whole run is.
   *
   * @throws IllegalArgumentException if the bytes are not a checkpoint of this loading
   */
  public static ShearRun resume(Loading loading, byte[] checkpoint) {
    ShearRun run = start(loading);
    return run.state.restore(checkpoint) ? run : start(loading);
  }

  public static ShearRun resume(Shear shear, byte[] checkpoint) {
    return resume((Loading) shear, checkpoint);
  }

  /**
   * A checkpoint, which does not hold the packing that the run started from.
   *
   * @throws IllegalStateException if the run has ended
   */
  public byte[] save() {
    return state.save();
  }

  /** Whether it can go on with this packing: it was begun on it, or has not begun. */
  public boolean fits(Packing packing) {
    return state.fits(packing);
  }

  public Loading loading() {
    return state.loading();
  }

  /**
   * Its loading.
   *
   * @throws ClassCastException if that is no {@link Shear}
   */
  public Shear shear() {
    return (Shear) loading();
  }

  /** Cycles done, with the part of the present one. A monotonic test goes from 0 to 1. */
  public double cyclesDone() {
    return state.cyclesDone();
  }

  /** The processor time spent on it, a batch's time being shared among its runs. */
  public double seconds() {
    return state.seconds();
  }
}
