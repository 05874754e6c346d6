package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** R (ω_i − ω_j), from the speeds of the grains' surfaces, plus any that is not yet committed. */
record RotationPass(int dimension, boolean iterates, boolean twists) implements Pass {
  @Override
  public String name() {
    return Pass.name(
        "Rotation",
        Pass.dimension(dimension),
        Pass.word(iterates, "relaxing"),
        Pass.word(twists, "twisting"));
  }

  @Override
  public void apply(Pair pair) {
    PairState contact = new PairState(pair, dimension, iterates);
    Field spin = new GrainFields(dimension, true).spin();
    Real asymmetry = pair.asymmetry();
    Real zero = asymmetry.number(0);
    Vec rotation = pair.sum(spin).fma(asymmetry, pair.difference(spin).times(zero.number(0.5)));
    Vec roll = iterates ? rotation.plus(contact.stored(ContactHistory.ROLL)) : rotation;
    roll = contact.tangent().projected(roll);
    Real twist = twists ? contact.tangent().twist(rotation) : zero;
    if (iterates) {
      contact.defer(ContactHistory.ROLL, roll);
    }
    if (iterates && twists) {
      twist = twist.plus(contact.stored(ContactHistory.TWIST).get(0));
      contact.defer(ContactHistory.TWIST, Vec.of(twist));
    }
    pair.set(ContactQuantity.ROLL, roll);
    pair.set(ContactQuantity.TWIST, twist);
    pair.set(ContactQuantity.MOMENT, roll.map(part -> zero));
  }
}
