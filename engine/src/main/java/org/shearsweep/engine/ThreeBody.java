package org.shearsweep.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.internal.law.Dual;
import org.shearsweep.engine.internal.law.LinearLaw;
import org.shearsweep.engine.internal.law.NormalLaw;
import org.shearsweep.engine.internal.law.NumericContact;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.TangentialSpring;
import org.shearsweep.engine.internal.law.Vec;
import org.shearsweep.engine.internal.measure.CycleLog;
import org.shearsweep.engine.internal.measure.LoopAnalysis;
import org.shearsweep.engine.internal.measure.SineWave;
import org.shearsweep.engine.internal.measure.StressSum;

/**
 * Three equal disks moved affinely, without viscosity, followed numerically. Unlike {@link Theory}
 * it holds at any amplitude, contacts that open included.
 *
 * @param epsilon the compressive strain
 */
public record ThreeBody(double mu, double kt, double epsilon) {
  /** In a cycle, so that Δθ ≈ 5e-5. */
  public static final int STEPS = 125_952;

  private static final NormalLaw LAW = new LinearLaw();

  /**
   * Its k_t is 1, and the real one multiplies the slide. Inside the spring's fused multiply-add it
   * would round differently, and stored results keep their bits.
   */
  private static final TangentialSpring SPRING = TangentialSpring.linear(Dual.of(1), Dual.of(1));

  private static final SineWave WAVE = new SineWave(STEPS);

  /** The three separations at γ = 0, in units of the spacing. */
  private static final double[][] BONDS = {
    {0.5, Math.sqrt(3) / 2}, {-0.5, Math.sqrt(3) / 2}, {-1, 0}
  };

  public ThreeBody {
    Require.notNegative("mu", mu);
    Require.positive("kt", kt);
    Require.that(epsilon > 0 && epsilon < 1, "epsilon", "between 0 and 1", epsilon);
  }

  public Response shear(Oscillation oscillation) {
    double gamma0 = oscillation.gamma0();
    double[] springs = new double[BONDS.length];
    double[] sigma = new double[STEPS];
    LoopAnalysis analysis = new LoopAnalysis(sigma, gamma0);
    CycleLog log = new CycleLog(oscillation);
    List<LoopPoint> loop = new ArrayList<>();
    Stress stress = move(springs, 0, 0);
    while (!log.finished()) {
      loop.clear();
      for (int step = 0; step < STEPS; step++) {
        double gamma = gamma0 * WAVE.sin(step);
        sigma[step] = stress.shear();
        while ((long) loop.size() * STEPS < (step + 1L) * oscillation.loopSamples()) {
          loop.add(new LoopPoint(2 * Math.PI * step / STEPS, gamma, stress));
        }
        stress = move(springs, gamma, gamma0 * WAVE.sin(step + 1));
      }
      log.add(analysis.cycle(stress));
    }
    return new Response(
            log.cycles(),
            analysis.harmonics(),
            analysis.laos(stress.shear()),
            loop,
            (long) STEPS * log.cycles().size(),
            0)
        .withState(JammingState.JAMMED);
  }

  /** Shears the disks from one strain to the next, and updates the springs' forces. */
  private Stress move(double[] springs, double fromGamma, double gamma) {
    double spacing = 1 - epsilon;
    StressSum sum = new StressSum();
    for (int b = 0; b < BONDS.length; b++) {
      double ry = spacing * BONDS[b][1];
      double rx = spacing * BONDS[b][0] + gamma * ry;
      double r = Math.sqrt(rx * rx + ry * ry);
      double slide = -(gamma - fromGamma) * ry * ry / r;
      Real normal =
          LAW.force(NumericContact.of(Dual.of(1 - r), 1, 1, none -> 0, Map.of())).elastic();
      Real cap = Dual.of(mu).times(normal);
      Vec spring = SPRING.stretched(Vec.of(Dual.of(springs[b])), Vec.of(Dual.of(kt * slide)));
      springs[b] = Dual.of(spring.clamp(cap).get(0)).value();
      if (r < 1) {
        boolean slips = Math.abs(springs[b]) >= Dual.of(cap).value();
        sum.add(r, rx / r, ry / r, Dual.of(normal).value(), springs[b], slips);
      }
    }
    // The area is one disk's share of the lattice, so the contacts count for one disk too.
    return sum.stress(2, Math.sqrt(3) * spacing * spacing / 2, 1);
  }
}
