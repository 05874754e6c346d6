package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.TangentSpace;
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
    Vec separation,
    Real distance,
    Vec n,
    Law.Touch touch,
    Law.Forces forces,
    Vec force,
    Vec onRim) {
  public static PairForce of(
      Pair pair, Law law, GrainFields fields, ContactHistory memory, boolean longSteps) {
    Vec unsheared = pair.difference(fields.position()).plus(pair.base());
    Vec r = unsheared.sheared(pair.dial(LaneSlot.GAMMA), unsheared);
    Real distance = r.length();
    Real inverse = distance.number(1).over(distance);
    Vec n = r.times(inverse);
    Real overlap = pair.reach().minus(distance);

    TangentSpace tangent = TangentSpace.at(n);
    // A long step and its reverse must cancel to second order, or the springs would ratchet. So
    // the flow acts on the pair as it stood before, and the slide is taken at the mean distance.
    Vec peculiar = pair.difference(fields.velocity());
    Vec v = peculiar.sheared(pair.dial(LaneSlot.RATE), longSteps ? r.minus(peculiar) : r);
    Real vn = v.dot(n);
    Vec vt = tangent.part(v);
    Vec spring =
        tangent.carried(
            pair.recall(memory.spring()), vt.times(inverse.times(pair.dial(LaneSlot.DT))));
    if (longSteps) {
      vt = vt.fma(vn.times(inverse).times(vn.number(0.5)), vt);
    }
    if (fields.rotation()) {
      vt = vt.minus(tangent.rolling(pair.sum(fields.spin())));
    }

    if (memory.hasSlide()) {
      vt = vt.plus(tangent.flattened(pair.recall(memory.slide())));
    }
    Law.Touch touch =
        new Law.Touch(
            overlap,
            pair.radius(),
            vn,
            vt,
            pair.dial(LaneSlot.DT),
            spring,
            memory.hasStiffness() ? pair.recall(memory.stiffness()).get(0) : vn.number(1));
    Law.Forces forces = law.forces(touch);
    return new PairForce(
        r,
        distance,
        n,
        touch,
        forces,
        tangent.force(forces.normal(), forces.tangential()),
        tangent.onRim(forces.tangential()));
  }

  public Real overlap() {
    return touch.overlap();
  }

  /** Adds it to the two grains. */
  public void applyTo(Pair pair, GrainFields fields) {
    pair.push(fields.force(), force);
    pair.share(fields.onRim(), onRim);
  }
}
