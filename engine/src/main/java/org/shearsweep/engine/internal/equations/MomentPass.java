package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.law.MomentLaw;
import org.shearsweep.engine.internal.law.Vec;

/** Adds the moment of one {@link MomentLaw}. */
record MomentPass(MomentLaw law, int dimension, boolean iterates) implements Pass {
  @Override
  public String name() {
    return Pass.name(law.name(), Pass.dimension(dimension), Pass.word(iterates, "relaxing"));
  }

  @Override
  public void apply(Pair pair) {
    PairState contact = new PairState(pair, dimension, iterates);
    MomentLaw.Rotation rotation =
        new MomentLaw.Rotation(
            contact.tangential(ContactQuantity.ROLL), pair.get(ContactQuantity.TWIST));
    MomentLaw.Moment own =
        law.moment(contact, rotation, contact.spring(), pair.get(ContactQuantity.ELASTIC_FORCE));
    Vec moment = contact.tangent().plusTwisting(own.rolling(), own.twisting());
    pair.set(ContactQuantity.MOMENT, contact.tangential(ContactQuantity.MOMENT).plus(moment));
  }
}
