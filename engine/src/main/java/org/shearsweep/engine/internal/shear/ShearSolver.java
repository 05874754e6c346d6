package org.shearsweep.engine.internal.shear;

import java.util.Optional;
import java.util.function.Supplier;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * How a run follows its loading: by time stepping, or from one force balance to the next. It
 * depends on neither the lane nor the kernel, so a run may be saved at any step and go on anywhere.
 */
interface ShearSolver {
  /** The tilt over the height beyond which a long shear goes on in the equivalent, upright box. */
  double MOST_TILT = 1;

  Integrator integrator();

  /** Sets a free lane to where the run stands. */
  void load(Lane free, ContactLaw law, LaneSnapshot from);

  /**
   * Called after every step of the lane. Returns whether there is something to {@link #observe}.
   */
  boolean afterStep(Lane at);

  /**
   * Measures whatever is due, which may be nothing, and sets up the next step.
   *
   * @return the result, if the run has just finished
   * @throws BlowUpException if the run cannot go on
   */
  Optional<ShearResult> observe(Lane at);

  /** Whether {@link #observe} has just found the lane's tilt above {@link #MOST_TILT}. */
  default boolean isTooTilted() {
    return false;
  }

  /** Goes on from a packing whose box has taken up so much of the lane's tilt. */
  default void removeTilt(double tilt) {
    throw new UnsupportedOperationException("its tilt stays small");
  }

  /** The message for a run in which a grain has just moved too far in one step. */
  String blowUpMessage();

  /** The shear strain since the run's start. */
  double gamma();

  /** How much of the present cycle is done, from 0 to 1. */
  double shareOfCycle();

  TaggedFields save();

  void restore(TaggedFields in);

  /** Fails a run whose grains can no longer be followed. {@code when} is for the message. */
  static void checkForStrayGrains(Lane at, Supplier<String> when) {
    if (at.dynamics().hasStrayGrain(at.index())) {
      boolean tooSmall = at.packing().box().shortestSide() < 3 * at.packing().largestDiameter();
      throw new BlowUpException(
          "a grain strayed many boxes from its place "
              + when.get()
              + (tooSmall
                  ? "; the box is too small, under three of the largest grains wide; raise particles"
                  : "; the packing is a gas at this amplitude"));
    }
  }
}
