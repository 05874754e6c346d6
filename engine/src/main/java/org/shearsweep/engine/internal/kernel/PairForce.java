package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Tangent;
import org.shearsweep.engine.internal.law.Vec;

/**
 * A law applied to a pair, in any dimension.
 *
 * <pre>
 * δ = (d_i + d_j)/2 − |r|      n = r/|r|      v = v_i − v_j + γ̇ r_y e_x
 * </pre>
 *
 * @param force the whole force on the first grain
 */
public record PairForce(
    Vec separation, Real distance, Vec n, Real overlap, Law.Forces forces, Vec force, Vec onRim) {
  public static PairForce of(Pair pair, Law law, Fields fields) {
    Vec unsheared = pair.difference(fields.position()).plus(pair.base());
    Vec r = unsheared.sheared(pair.dial(Dial.GAMMA), unsheared);
    Real distance = r.length();
    Vec n = r.times(distance.number(1).over(distance));
    Real overlap = pair.reach().minus(distance);

    Tangent tangent = Tangent.at(n);
    Vec v = pair.difference(fields.velocity()).sheared(pair.dial(Dial.RATE), r);
    Vec vt = tangent.part(v);
    if (fields.rotation()) {
      vt = vt.minus(tangent.rolling(pair.sum(fields.spin())));
    }

    Law.Forces forces =
        law.forces(
            new Law.Touch(
                overlap, v.dot(n), vt, pair.dial(Dial.DT), tangent.carried(pair.spring())));
    return new PairForce(
        r,
        distance,
        n,
        overlap,
        forces,
        tangent.force(forces.normal(), forces.tangential()),
        tangent.onRim(forces.tangential()));
  }

  /** Adds it to the two grains. */
  public void applyTo(Pair pair, Fields fields) {
    pair.push(fields.force(), force);
    pair.share(fields.onRim(), onRim);
  }
}
