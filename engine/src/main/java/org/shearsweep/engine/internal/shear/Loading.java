package org.shearsweep.engine.internal.shear;

import java.util.function.IntToDoubleFunction;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.measure.SineWave;

/** What a run does to its box: which strain it drives, and which sides it lets move. */
interface Loading {
  BoxMotion boxMotion();

  /** The amplitude γ0 of the shear strain. */
  double amplitude();

  /** The shear strain at a phase from 0 to 2π. */
  double strainAt(double theta);

  /** The same at each of a cycle's time steps, and at the one before and after the cycle. */
  IntToDoubleFunction strainByStep(int stepsPerCycle);

  /** The strain γ0 sin θ, at fixed volume. */
  record Sine(double amplitude) implements Loading {
    @Override
    public BoxMotion boxMotion() {
      return BoxMotion.SHEAR;
    }

    @Override
    public double strainAt(double theta) {
      return theta == 2 * Math.PI ? 0 : amplitude * StrictMath.sin(theta);
    }

    @Override
    public IntToDoubleFunction strainByStep(int stepsPerCycle) {
      SineWave wave = new SineWave(stepsPerCycle);
      return step -> amplitude * wave.sin(step);
    }
  }
}
