package org.shearsweep.engine.internal.preparation;

import static org.shearsweep.engine.Disordered.LOOSE_PHI;
import static org.shearsweep.engine.Disordered.PHI_STEP;

import java.util.Locale;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;

/**
 * The paper's protocol, by time stepping.
 *
 * <ol>
 *   <li>Separating: disks placed at random push one another apart, without friction.
 *   <li>Compressing: φ rises in affine steps of 1e-4, each relaxed until Σ p²/(mN) &lt; 1e-8.
 *   <li>Settling: the same dynamics go on until the forces balance, since motion left over would
 *       swamp the first cycles at small amplitude.
 * </ol>
 */
public final class PaperCompression extends Compression {
  /** The paper's limit on Σ p²/(mN). */
  private static final double RELAXED_TEMPERATURE = 1e-8;

  // The largest net force when settled, and the largest contact force when separated.
  private static final double BALANCED = 1e-11;
  private static final double SEPARATED = 1e-7;
  private static final int STEPS_BETWEEN_CHECKS = 100;

  // Disks without contacts never slow down, so every relaxation has a limit.
  private static final int MOST_STEPS_PER_PHI_STEP = 20_000;
  private static final int STEPS_PER_CHUNK = 2000;
  private static final int MOST_CHUNKS = 100;

  private final double dt;

  public PaperCompression(Start start, ContactLaw law, double dt) {
    super(start, law, dt);
    if (law.model().hasModulus() || packing.dimension() == 3) {
      throw new IllegalArgumentException(
          "the paper's protocol is for disks with linear springs; prepare others quasistatically");
    }
    this.dt = dt;
  }

  @Override
  void runChunk(Layout layout) {
    switch (phase) {
      case SEPARATING -> separate(layout);
      case COMPRESSING -> compress(layout);
      default -> settle(layout);
    }
  }

  private void separate(Layout layout) {
    relax(layout, new ContactLaw(0, 0, law.etaN(), 0, false), STEPS_PER_CHUNK, 0);
    if (++chunks == MOST_CHUNKS
        || packing.contacts().stream().allMatch(c -> c.normal() < SEPARATED)) {
      packing = packing.arranged();
      phase = Phase.COMPRESSING;
      chunks = 0;
    }
    snapshot = LaneSnapshot.atRest(packing.springs());
  }

  private void compress(Layout layout) {
    double phi = Math.min(targetPhi, LOOSE_PHI + ++chunks * PHI_STEP);
    packing = packing.scaledTo(phi);
    relax(layout, law, MOST_STEPS_PER_PHI_STEP, RELAXED_TEMPERATURE);
    if (phi == targetPhi) {
      phase = Phase.SETTLING;
      chunks = 0;
    }
  }

  private void settle(Layout layout) {
    // Starting each chunk from rest stops the rattlers, which nothing else would.
    snapshot = LaneSnapshot.atRest(packing.springs());
    relax(layout, law, STEPS_PER_CHUNK, 0);
    if (++chunks == MOST_CHUNKS || packing.unbalancedForce() < BALANCED) {
      phase = Phase.DONE;
    }
  }

  private void relax(Layout layout, ContactLaw with, int mostSteps, double targetTemperature) {
    Dynamics dynamics =
        Lane.alone(packing, with, BoxMotion.SHEAR, new Leapfrog(), layout).dynamics();
    dynamics.load(0, with, dt, reached().map(LaneSnapshot::of).orElse(snapshot));
    Probe probe = new Probe(dynamics, 0);
    int reversals = 0;
    for (long step = stepsInChunk() + 1; step <= mostSteps; step++) {
      steps++;
      reversals += step > mostSteps - Probe.REVERSALS_OF_INSTABILITY && probe.reverses() ? 1 : 0;
      if (dynamics.step() != 0 || reversals == Probe.REVERSALS_OF_INSTABILITY) {
        throw new BlowUpException(
            String.format(
                Locale.ROOT,
                "the packing blew up while it was prepared, at phi = %.4f; lower dt",
                packing.phi()));
      }
      if (step % STEPS_BETWEEN_CHECKS == 0 && probe.temperature() <= targetTemperature) {
        break;
      }
      // The count of reversals is not saved. It is above 0 only in a chunk's last few steps.
      if (reversals == 0) {
        afterStep(() -> dynamics.snapshot(0).toFields());
      }
    }
    LaneSnapshot moved = dynamics.snapshot(0);
    packing = Snapshots.applied(moved, packing, 0);
    snapshot = moved.undisplaced();
  }
}
