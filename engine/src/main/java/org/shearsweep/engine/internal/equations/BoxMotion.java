package org.shearsweep.engine.internal.equations;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * How a loading may change each lane's box. The equations of each hold for those before it too,
 * with the same bits.
 */
public enum BoxMotion {
  /** Simple shear alone, with Lees–Edwards boundaries. */
  SHEAR,
  /** Besides the shear, the grains may swell. */
  SWELL,
  /** Each side may stretch too, for which every step adds up the normal stresses. */
  RESIZE;

  /** A separation in the prepared packing's coordinates, as it is in the lane's box. */
  Vec deformed(Vec separation, Function<LaneSlot, Real> slots) {
    Vec stretched = plusStretch(separation, separation, axis -> slots.apply(Step.stretch(axis)));
    return stretched.sheared(slots.apply(Step.GAMMA), stretched);
  }

  /** The inverse, for the box after the step. */
  Vec undeformed(Vec velocity, Function<LaneSlot, Real> slots) {
    Vec unsheared = velocity.sheared(slots.apply(Step.NEXT_GAMMA).negated(), velocity);
    Real one = velocity.get(0).number(1);
    return this == SHEAR
        ? unsheared
        : Vec.of(
            velocity.size(),
            k -> unsheared.get(k).times(one.over(one.plus(slots.apply(Step.stretch(k))))));
  }

  /** A pair's relative velocity, plus the flow of the box across their separation {@code r}. */
  Vec plusFlow(Vec velocity, Vec r, Function<LaneSlot, Real> slots) {
    return plusStretch(velocity, r, axis -> slots.apply(Step.stretchRate(axis)))
        .sheared(slots.apply(Step.SHEAR_RATE), r);
  }

  Real swollen(Real length, Function<LaneSlot, Real> slots) {
    return this == SHEAR ? length : length.times(slots.apply(Step.SWELLING));
  }

  private Vec plusStretch(Vec to, Vec r, IntFunction<Real> strain) {
    return this == SHEAR ? to : Vec.of(r.size(), k -> strain.apply(k).fma(r.get(k), to.get(k)));
  }
}
