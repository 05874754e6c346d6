package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.NormalLaw;
import org.shearsweep.engine.internal.law.Real;

/**
 * A {@link NormalLaw}, and the dashpot beside it.
 *
 * <pre>
 * f_n = the elastic force − η_n v_n
 * </pre>
 */
record NormalPass(NormalLaw law, boolean iterates) implements Pass {
  @Override
  public String name() {
    return Pass.name(law.name(), Pass.word(iterates, "relaxing"));
  }

  @Override
  public void apply(Pair pair) {
    // A normal law has no tangential variables, so any dimension serves.
    PairState contact = new PairState(pair, 2, iterates);
    NormalLaw.Force force = law.force(contact);
    Real vn = pair.get(ContactQuantity.NORMAL_VELOCITY);
    Real normal = contact.viscosity(LawConstant.ETA_N).negated().fma(vn, force.elastic());
    pair.set(ContactQuantity.ELASTIC_FORCE, force.elastic());
    pair.set(ContactQuantity.NORMAL_FORCE, iterates ? normal : contact.ifTouching(normal));
    pair.set(ContactQuantity.STIFFNESS, force.stiffness());
  }
}
