package org.shearsweep.engine.internal.preparation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.shearsweep.engine.Backbone;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.run.Units;

/**
 * Shrinks all the overlaps and springs of a packing by one factor, so that it keeps its contacts
 * and stays in balance. It is what unloading tends to as P → 0, if the grains do not rearrange.
 *
 * <p>Frictional grains have fewer contacts than coordinates, so their overlaps can mostly be chosen
 * freely. The positions are found by SHAKE (Ryckaert, Ciccotti and Berendsen 1977).
 */
final class ProportionalUnloading {
  /** The coordination, over 2 × dimension, above which the positions are hard to find. */
  private static final double MOST_COORDINATION = 0.9;

  /** Grains move by a few overlaps, so no pair can touch whose gap is over this share. */
  private static final double REACH = 0.01;

  /** The error that may be left in an overlap, in diameters. It is a little above rounding. */
  private static final double TOLERANCE = 2e-15;

  /** Each move is lengthened by this factor, which saves most of the sweeps. */
  private static final double OVER_RELAXATION = 1.8;

  private static final int MOST_SWEEPS = 20_000;

  private ProportionalUnloading() {}

  static boolean isPossible(Packing packing, ContactLaw law) {
    return law.mu() > 0
        && Backbone.of(packing, packing.contacts(law)).coordination()
            < MOST_COORDINATION * 2 * packing.dimension();
  }

  /**
   * The packing at this φ, with its overlaps times this share. It must then settle, since a rigid
   * cluster of grains may not allow exactly those.
   */
  static Packing applied(Packing packing, ContactLaw law, double phi, double share) {
    int dimension = packing.dimension();
    double[] d = packing.diameters();
    double swollen = packing.phi() * StrictMath.pow(1 + REACH, dimension);
    List<Contact> near = packing.withoutSprings().scaledTo(swollen).contacts(law);
    double stretch = Packing.side(swollen / phi, dimension);

    List<Contact> loaded = Backbone.of(packing, packing.contacts(law)).contacts();
    Set<List<Integer>> held = new HashSet<>();
    loaded.forEach(c -> held.add(List.of(c.i(), c.j())));

    double[][] separations = new double[near.size()][dimension];
    double[] distances = new double[near.size()];
    boolean[] isHeld = new boolean[near.size()];
    for (int k = 0; k < near.size(); k++) {
      Contact pair = near.get(k);
      for (int axis = 0; axis < dimension; axis++) {
        separations[k][axis] = stretch * pair.r(axis);
      }
      double touching = (d[pair.i()] + d[pair.j()]) / 2;
      double overlap = touching - (1 + REACH) * pair.distance();
      isHeld[k] = overlap > 0 && held.contains(List.of(pair.i(), pair.j()));
      distances[k] = touching - (isHeld[k] ? share * overlap : 0);
    }

    Packing scaled = packing.scaledTo(phi);
    double[][] moves = new double[dimension][packing.size()];
    double worst = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && worst > TOLERANCE; sweep++) {
      worst = 0;
      for (int k = 0; k < near.size(); k++) {
        worst =
            Math.max(worst, correct(near.get(k), separations[k], distances[k], isHeld[k], moves));
      }
    }
    double[][] centres = scaled.centres();
    for (int axis = 0; axis < dimension; axis++) {
      for (int i = 0; i < packing.size(); i++) {
        moves[axis][i] += centres[axis][i];
      }
    }
    Packing moved = Packing.of(scaled.box(), packing.ids(), d, moves, packing.springs());
    // The springs shrink as the normal forces have.
    return new Units(law, normalForces(moved, law) / normalForces(packing, law)).restored(moved);
  }

  private static double normalForces(Packing packing, ContactLaw law) {
    return packing.contacts(law).stream().mapToDouble(Contact::normal).sum();
  }

  /**
   * Moves two grains along their normal to this distance, and returns by how much that changed. A
   * pair that is not held is only kept from overlapping.
   */
  private static double correct(
      Contact pair, double[] separation, double distance, boolean isHeld, double[][] moves) {
    double squares = 0;
    for (int axis = 0; axis < moves.length; axis++) {
      double r = separation[axis] + (moves[axis][pair.i()] - moves[axis][pair.j()]);
      squares += r * r;
    }
    double shortfall = distance - Math.sqrt(squares);
    if (!isHeld && shortfall <= 0) {
      return 0;
    }
    for (int axis = 0; axis < moves.length; axis++) {
      double move = (isHeld ? OVER_RELAXATION : 1) * shortfall / 2 * separation[axis] / distance;
      moves[axis][pair.i()] += move;
      moves[axis][pair.j()] -= move;
    }
    return Math.abs(shortfall);
  }
}
