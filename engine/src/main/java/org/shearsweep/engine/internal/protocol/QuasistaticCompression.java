package org.shearsweep.engine.internal.protocol;

import static org.shearsweep.engine.Disordered.LOOSE_PHI;

import java.util.Locale;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.kernel.Model;
import org.shearsweep.engine.internal.motion.Descent;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Motion;
import org.shearsweep.engine.internal.motion.Relaxation;
import org.shearsweep.engine.internal.neighbours.Grains;

/** The paper's three phases, with a relaxation to force balance in place of its time stepping. */
public final class QuasistaticCompression extends Compression {
  private static final double PHI_STEP = 1e-3;

  // Root mean square forces. The first is about what the paper's protocol leaves after a step.
  private static final double BALANCED_ON_THE_WAY = 3e-5;
  private static final double BALANCED = 3e-13;

  private static final int ITERATIONS_PER_ROUND = 10_000;

  private static final double SKIN = 0.06;

  /** For one balance. */
  private static final int MOST_ROUNDS = 50;

  public QuasistaticCompression(Start start, ContactLaw law) {
    super(start, law, 0);
  }

  @Override
  void separate(Layout layout) {
    if (relax(layout, ContactLaw.of(0, 0), BALANCED_ON_THE_WAY)) {
      packing = packing.arranged();
      phase = Phase.COMPRESSING;
    }
  }

  @Override
  void compress(Layout layout) {
    if (round == 0) {
      long next = Math.round((packing.phi() - LOOSE_PHI) / PHI_STEP) + 1;
      packing = packing.scaledTo(Math.min(targetPhi, LOOSE_PHI + next * PHI_STEP));
    }
    // The packing's own φ is the target but for rounding.
    if (packing.phi() > targetPhi - 1e-9) {
      phase = Phase.SETTLING;
    } else {
      relax(layout, law, BALANCED_ON_THE_WAY);
    }
  }

  @Override
  void settle(Layout layout) {
    if (relax(layout, law, BALANCED)) {
      phase = Phase.DONE;
    }
  }

  /** One round. False if there must be another. */
  private boolean relax(Layout layout, ContactLaw with, double tolerance) {
    Grains grains = Motions.grains(packing);
    Dynamics dynamics = new Dynamics(grains, Model.of(grains, with, new Relaxation()), layout);
    dynamics.expectMoves(SKIN);
    Descent descent = new Descent(with);
    descent.load(dynamics, 0, Motion.atRest(packing.springs()));
    while (descent.imbalance() > tolerance && descent.iteration() < ITERATIONS_PER_ROUND) {
      steps++;
      boolean blownUp = dynamics.step() != 0;
      descent.follow(dynamics, 0);
      if (blownUp || Double.isNaN(descent.imbalance())) {
        throw new BlowUpException(Balance.NOT_FINITE);
      }
    }
    packing = new Lane(packing, dynamics, 0).balanced();
    round = descent.imbalance() <= tolerance ? 0 : round + 1;
    if (round == MOST_ROUNDS) {
      throw new BlowUpException(
          String.format(
              Locale.ROOT,
              "the packing found no force balance while it was prepared, at phi = %.4f; move away from the jamming point, or try the paper's preparation",
              packing.phi()));
    }
    return round == 0;
  }
}
