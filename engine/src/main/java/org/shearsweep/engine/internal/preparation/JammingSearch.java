package org.shearsweep.engine.internal.preparation;

import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.lanes.Layout;

/**
 * Jams grains as for a set pressure, and unloads them to the lowest one that rounding allows. The
 * time that a rearrangement takes grows as P^(−1/2), so each stage ends in a close balance, which
 * leaves none unfinished for the later ones.
 *
 * <p>Grains with more than a little friction keep giving way under so low a pressure, and again
 * when they are loaded. So their balances are not waited for. They are loaded again, stage by
 * stage, and come to rest under a pressure from which {@link ProportionalUnloading} can take them
 * back.
 */
public final class JammingSearch extends PressureCompression {
  // Values of P/k_n, which is about the overlap.

  /** That of the last stage. Under less, rounding would hide which contacts bear a load. */
  private static final double LOWEST = 5e-9;

  /** Balances are close below this. Above it, they are those of any other preparation. */
  private static final double CLOSE_BELOW = 2e-5;

  /** Grains that are loaded again come to rest in the first stage above this. */
  private static final double RELOADED = 2e-6;

  /** If they do not within these chunks, they try the next. */
  private static final int CHUNKS_TO_REST = 10;

  /**
   * After these chunks, net forces that pass for rounding end a stage. Thousands of grains can
   * creep on under the lowest pressures, which may change a contact but no longer moves φ_J.
   */
  private static final int CHUNKS_TO_BALANCE = 15;

  public JammingSearch(Start start, ContactLaw law) {
    super(start, law, LOWEST * law.stiffnessAt(LOWEST), 0, law.mu(), false);
  }

  @Override
  void endChunk(boolean balances, boolean isOver) {
    chunks += isOver ? 1 : 0;
    boolean rests = balances || (isOver && chunks >= CHUNKS_TO_BALANCE && packing.isAtRest(law));
    if (phase == Phase.SETTLING) {
      boolean isLoaded = overlap() > RELOADED;
      if (rests && isLoaded) {
        phase = Phase.DONE;
      } else if (rests || chunks >= (isLoaded ? CHUNKS_TO_REST : 1)) {
        goTo(Math.max(stages.first(), stage - 1));
      }
    } else if (rests || isOver) {
      boolean reloads = ProportionalUnloading.isPossible(packing, law);
      if (stage == stages.last() && (rests || reloads)) {
        phase = reloads ? Phase.SETTLING : Phase.DONE;
      } else if (rests || (reloads && overlap() < CLOSE_BELOW)) {
        goTo(stage + 1);
      }
    }
  }

  private void goTo(int next) {
    stage = next;
    chunks = 0;
  }

  /** To settle is to be loaded again, under the same servo. */
  @Override
  void settleOrGoBack(Layout layout) {
    relaxUnderStage(layout);
  }

  @Override
  String givesWay() {
    return "the packing keeps giving way near its jamming point; try fewer particles";
  }

  private double overlap() {
    double load = stages.pressure(stage);
    return load / unitsAt(load).stiffness();
  }

  @Override
  double allowedImbalance() {
    return allowedImbalance(overlap() < CLOSE_BELOW || phase == Phase.SETTLING);
  }

  @Override
  ContactLaw presentLaw() {
    return sticking(super.presentLaw());
  }
}
