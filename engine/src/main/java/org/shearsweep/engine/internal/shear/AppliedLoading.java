package org.shearsweep.engine.internal.shear;

import java.util.function.IntToDoubleFunction;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.measure.SineWave;

/**
 * What a run does to its box: it drives the shear strain, and lets the sides move that its hold
 * frees.
 *
 * @param strain the amplitude γ0 of a sine or, with a stress ratio, the strain of failure
 * @param stressRatio if positive, the strain turns back at this stress over σ_yy at rest
 * @param axialLimit if positive, the axial strain at which the sample has given way
 */
record AppliedLoading(double strain, Hold hold, double stressRatio, double axialLimit) {
  static AppliedLoading of(Shear shear) {
    return new AppliedLoading(
        shear.oscillation().gamma0(), shear.hold(), shear.stressRatio(), shear.axialLimit());
  }

  BoxMotion boxMotion() {
    return hold == Hold.VOLUME ? BoxMotion.SHEAR : BoxMotion.RESIZE;
  }

  /** Whether it is defined by the stresses at rest. */
  boolean needsLoadAtRest() {
    return hold != Hold.VOLUME || stressRatio > 0;
  }

  /** The sine, at a phase from 0 to 2π. */
  double strainAt(double theta) {
    return theta == 2 * Math.PI ? 0 : strain * StrictMath.sin(theta);
  }

  /** The same at each of a cycle's time steps, and at the one before and after the cycle. */
  IntToDoubleFunction strainByStep(int stepsPerCycle) {
    SineWave wave = new SineWave(stepsPerCycle);
    return step -> strain * wave.sin(step);
  }
}
