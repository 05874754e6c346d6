package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.TangentSpace;
import org.shearsweep.engine.internal.law.Vec;

/**
 * How fast the two grains' surfaces approach and slide.
 *
 * <pre>
 * v = v_i − v_j + the flow of the box across r
 * </pre>
 *
 * @param iterates if so, Δt is 1, and the slide is accurate to second order in the step
 * @param deferred whether the slide of trial steps waits in the history
 */
record VelocityPass(GrainFields fields, BoxMotion box, boolean iterates, boolean deferred)
    implements Pass {
  @Override
  public String name() {
    return Pass.name(
        "Velocity",
        Pass.dimension(fields.dimension()),
        Pass.word(fields.rotation(), "rotating"),
        box.name(),
        Pass.word(iterates, "relaxing"),
        Pass.word(deferred, "deferred"));
  }

  @Override
  public void apply(Pair pair) {
    PairState contact = new PairState(pair, fields.dimension(), iterates);
    TangentSpace tangent = contact.tangent();
    Vec r = pair.get(ContactQuantity.SEPARATION, fields.dimension());
    Real inverse = pair.get(ContactQuantity.INVERSE_DISTANCE);

    // A long step and its reverse must cancel to second order, or the springs would ratchet. So
    // the flow acts on the pair as it stood before, and the slide is taken at the mean distance.
    Vec peculiar = pair.difference(fields.velocity());
    Vec v = box.plusFlow(peculiar, iterates ? r.minus(peculiar) : r, pair::slot);
    Real vn = v.dot(pair.get(ContactQuantity.N, fields.dimension()));
    Vec vt = tangent.part(v);
    Vec turn = vt.times(inverse.times(pair.slot(LaneSlot.Step.DT)));
    if (iterates) {
      vt = vt.fma(vn.times(inverse).times(vn.number(0.5)), vt);
    }
    if (fields.rotation()) {
      vt = vt.minus(tangent.slidingBySpin(pair.sum(fields.spin())));
    }
    if (deferred) {
      vt = vt.plus(tangent.projected(contact.stored(ContactHistory.SLIDE)));
      contact.defer(ContactHistory.SLIDE, vt);
    }
    pair.set(ContactQuantity.NORMAL_VELOCITY, vn);
    pair.set(ContactQuantity.TANGENTIAL_VELOCITY, vt);
    pair.set(ContactQuantity.TURN, turn);
  }
}
