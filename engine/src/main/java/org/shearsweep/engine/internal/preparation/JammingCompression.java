package org.shearsweep.engine.internal.preparation;

import org.shearsweep.engine.Backbone;
import org.shearsweep.engine.JammingPoint;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants.Tuning;

/**
 * Takes a packing from where its {@link JammingSearch} ended to φ_J + Δφ. Upwards, Δφ grows in
 * steps, with a relaxation after each. The steps are the same for every target, so the packings of
 * one seed lie on one path.
 */
public final class JammingCompression extends QuasistaticCompression {
  /** The factor on Δφ in each step, until the steps are as long as those of any compression. */
  private static final double GROWTH = 2;

  /** What a step leaves unbalanced after these chunks is finished faster under a higher load. */
  private static final int CHUNKS_OF_A_STEP = 2;

  /**
   * Stands for a Δφ of 0, which would leave no contacts. A search that is not reloaded ends here.
   */
  private static final double AT_JAMMING = 1.5e-8;

  /** Grains that have just lost a contact which they need are moved by very small net forces. */
  private static final double BALANCED_IN_BUCKLING = 1e-14;

  private final double jammingPhi;
  private final double from;
  private final double deltaPhi;

  public JammingCompression(JammingPoint jamming, double deltaPhi) {
    super(start(jamming, deltaPhi), jamming.law(), deltaPhi);
    jammingPhi = jamming.phi();
    from = jamming.distance();
    this.deltaPhi = deltaPhi;
    boolean settles = deltaPhi > 0 || (deltaPhi == 0 && jamming.extrapolatesTo(0));
    phase = deltaPhi > from ? Phase.COMPRESSING : settles ? Phase.SETTLING : Phase.DONE;
  }

  private static Start start(JammingPoint jamming, double deltaPhi) {
    Packing packing = jamming.packing();

    if (jamming.extrapolatesTo(deltaPhi)) {
      double distance = Math.max(AT_JAMMING, deltaPhi);
      packing =
          ProportionalUnloading.applied(
              packing, jamming.law(), jamming.phi() + distance, distance / jamming.distance());
    }
    double phi = jamming.phi() + deltaPhi;
    return new Start(deltaPhi < 0 ? packing.withoutSprings().scaledTo(phi) : packing, phi, true);
  }

  @Override
  void compress(Layout layout) {
    double reached = Math.min(deltaPhi, distanceAfter(stage + 1));
    if (chunks == 0) {
      packing = packing.scaledTo(jammingPhi + reached);
    }
    if (reached == deltaPhi) {
      phase = Phase.SETTLING;
    } else if (relax(layout, law, allowedImbalance(false) * reached)
        || chunks == CHUNKS_OF_A_STEP) {
      chunks = 0;
      stage++;
    }
  }

  private double distanceAfter(int steps) {
    double distance = from;
    for (int step = 0; step < steps; step++) {
      distance = Math.min(GROWTH * distance, distance + PHI_STEP);
    }
    return distance;
  }

  @Override
  void settle(Layout layout) {
    boolean buckled = isBuckling();
    if (relax(layout, sticking(law), buckled ? BALANCED_IN_BUCKLING : BALANCED)
        && (buckled || !isBuckling())) {
      phase = Phase.DONE;
    }
  }

  /** Whether grains without friction have fewer contacts than can bear a pressure. */
  private boolean isBuckling() {
    Backbone backbone = Backbone.of(packing, packing.contacts(law));
    long held = Math.round(packing.size() * (1 - backbone.rattlers()));
    return law.mu() == 0 && backbone.contacts().size() <= packing.dimension() * (held - 1);
  }

  @Override
  Tuning tuning() {
    return RelaxationConstants.COMPRESSING_TO_A_PRESSURE;
  }

  @Override
  public double shareDone() {
    return phase == Phase.COMPRESSING ? 0.9 * stage / (stage + 20) : super.shareDone();
  }

  @Override
  String advice() {
    return seedAdvice();
  }
}
