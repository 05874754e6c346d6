package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** Adds the force and the torque to the two grains, and whatever else the integrator needs. */
record ScatterPass(GrainFields fields, Integrator integrator, boolean friction, boolean moments)
    implements Pass {
  @Override
  public String name() {
    return Pass.name(
        "Scatter",
        Pass.dimension(fields.dimension()),
        Pass.word(fields.rotation(), "rotating"),
        integrator.getClass().getSimpleName(),
        Pass.word(friction, "friction"),
        Pass.word(moments, "moments"));
  }

  @Override
  public void apply(Pair pair) {
    PairState contact = new PairState(pair, fields.dimension(), integrator.iterates());
    Real normal = pair.get(ContactQuantity.NORMAL_FORCE);
    Vec tangential = contact.tangential(ContactQuantity.TANGENTIAL_FORCE);
    Vec force =
        friction
            ? contact.tangent().force(normal, tangential)
            : pair.get(ContactQuantity.N, fields.dimension()).times(normal);
    pair.set(ContactQuantity.FORCE, force);
    pair.addOpposite(fields.force(), force);

    // Minus the torque on either grain, over its radius.
    Vec torque = contact.tangent().torque(tangential);
    if (moments) {
      Vec moment = contact.tangential(ContactQuantity.MOMENT);
      Real half = normal.number(0.5);
      Vec onFirst = moment.fma(half.plus(pair.asymmetry()).negated(), torque);
      Vec onSecond = moment.fma(half.minus(pair.asymmetry()), torque);
      pair.add(fields.torque(), onFirst, onSecond);
    } else {
      pair.addToBoth(fields.torque(), torque);
    }
    integrator.addToGrains(pair, fields);
  }
}
