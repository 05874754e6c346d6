package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.TangentialSpring;
import org.shearsweep.engine.internal.law.Vec;

/** The {@link TangentialSpring}, which sliding and rolling share. */
record SpringPass(boolean elastic, boolean iterates) implements Pass {
  @Override
  public String name() {
    return elastic ? Pass.name("MindlinSpring", Pass.word(iterates, "relaxing")) : "LinearSpring";
  }

  @Override
  public void apply(Pair pair) {
    Real ratio = pair.constant(LawConstant.KT);
    TangentialSpring spring = TangentialSpring.linear(ratio, pair.slot(LaneSlot.Step.DT));
    if (elastic) {
      PairState contact = new PairState(pair, 2, iterates);
      Real kn = pair.get(ContactQuantity.STIFFNESS);
      Vec before = contact.stored(ContactHistory.STIFFNESS);
      spring = TangentialSpring.mindlin(ratio, kn, before.get(0), spring.dt());
      contact.store(ContactHistory.STIFFNESS, Vec.of(kn), before);
    }
    pair.set(ContactQuantity.TANGENTIAL_STIFFNESS, spring.stiffness());
    pair.set(ContactQuantity.SHRINKAGE, spring.shrinkage());
  }
}
