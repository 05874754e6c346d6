package org.shearsweep.engine.internal.preparation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.run.Units;

/**
 * Takes a packing that rests at a pressure to σ_xx = σ_zz = K0 σ_yy, at the same mean stress. The
 * sides are free, and their stresses change in stages, as in a slow triaxial test.
 */
final class AnisotropicCompression extends QuasistaticCompression {
  private static final int STAGES = 10;

  /**
   * The relative error allowed in each stress, which keeps the pressure and K0 well within their
   * promises.
   */
  private static final double STRESS_TOLERANCE = 5e-4;

  /**
   * A packing whose sides change in ratio by this factor is flowing, and will not bear the
   * stresses.
   */
  private static final double MOST_DISTORTION = 1.25;

  private static final long MOST_STEPS = 2_000_000;

  private final double pressure;
  private final double k0;
  private final Packing isotropic;
  private final Stress atStart;

  AnisotropicCompression(Packing isotropic, ContactLaw law, double pressure, double k0) {
    super(Start.of(isotropic), law, -pressure * k0);
    this.pressure = pressure / units.stiffness();
    this.k0 = k0;
    this.isotropic = packing;
    atStart = packing.stress(this.law);
    phase = Phase.COMPRESSING;
    stage = 1;
  }

  private double target(int axis) {
    int dimension = packing.dimension();
    return (axis == 1 ? 1 : k0) * dimension * pressure / (1 + (dimension - 1) * k0);
  }

  @Override
  void runChunk(Layout layout) {
    if (phase == Phase.COMPRESSING) {
      relaxWithFreeSides(layout);
    } else {
      settleOrGoBack(layout);
    }
  }

  private void relaxWithFreeSides(Layout layout) {
    Units now = new Units(law, isotropic.stiffness(law));
    RelaxationChunk chunk =
        new RelaxationChunk(packing, law, now, layout, BoxMotion.RESIZE, 0, tuning(), reached());
    int dimension = packing.dimension();
    double[] stresses = new double[dimension];
    Arrays.setAll(
        stresses,
        axis ->
            (atStart.along(axis) * (STAGES - stage) + target(axis) * stage)
                / STAGES
                / now.stiffness());
    if (chunk.iterations() == 0) {
      chunk.sides().hold(stresses, chunk.probe());
    }
    double balanced =
        allowedImbalance(stage == STAGES) * pressure / now.stiffness() * spacing(dimension - 1);
    if (balance(chunk, balanced)) {
      phase = stage == STAGES ? Phase.SETTLING : phase;
      stage = Math.min(STAGES, stage + 1);
    }
    double distortion =
        packing.box().lx() / packing.box().ly() * isotropic.box().ly() / isotropic.box().lx();
    if (Math.max(distortion, 1 / distortion) > MOST_DISTORTION || steps > MOST_STEPS) {
      throw new BlowUpException(
          "the packing flows before it reaches k0 = "
              + k0
              + "; bring k0 nearer to 1, or make the packing denser or its friction higher");
    }
  }

  /** In a fixed box. If the packing gives way meanwhile, the sides go on. */
  private void settleOrGoBack(Layout layout) {
    settle(layout);
    Stress reached = packing.stress(law);
    if (IntStream.range(0, packing.dimension())
        .anyMatch(axis -> Math.abs(reached.along(axis) / target(axis) - 1) > STRESS_TOLERANCE)) {
      phase = Phase.COMPRESSING;
      chunks = 0;
    }
  }

  @Override
  public double shareDone() {
    return phase == Phase.DONE ? 1 : 0.9 * stage / STAGES;
  }

  @Override
  String advice() {
    return ", or bring k0 nearer to 1";
  }
}
