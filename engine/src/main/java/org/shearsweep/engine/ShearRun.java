package org.shearsweep.engine;

import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.shear.RunState;

/**
 * A {@link Shear} in progress. It may be saved at any step and go on in any batch, kernel or
 * machine, and gives the same bits. It is for one thread at a time.
 */
public final class ShearRun {
  final RunState state;

  private ShearRun(RunState state) {
    this.state = state;
  }

  public static ShearRun start(Shear shear) {
    return new ShearRun(new RunState(shear, Accuracy.USUAL));
  }

  /**
   * Goes on from what {@link #save} gave. The shear may ask for other loop samples or frames than
   * it did; if its last cycle had begun, that cycle is then run again. With other path samples, the
   * whole run is.
   *
   * @throws IllegalArgumentException if the bytes are not a checkpoint of this shear
   */
  public static ShearRun resume(Shear shear, byte[] checkpoint) {
    ShearRun run = start(shear);
    return run.state.restore(checkpoint) ? run : start(shear);
  }

  /**
   * A checkpoint, which does not hold the packing that the run started from.
   *
   * @throws IllegalStateException if the run has ended
   */
  public byte[] save() {
    return state.save();
  }

  public Shear shear() {
    return state.shear();
  }

  /** Cycles done, with the part of the present one. */
  public double cyclesDone() {
    return state.cyclesDone();
  }

  /** The processor time spent on it, a batch's time being shared among its runs. */
  public double seconds() {
    return state.seconds();
  }
}
