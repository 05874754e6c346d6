package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.TangentialSpring;
import org.shearsweep.engine.internal.law.Vec;

/**
 * Coulomb friction, on the tangential spring's force s and a dashpot.
 *
 * <pre>
 * f_t = clamp(s − η_t v_t, μ × the elastic normal force)
 * </pre>
 *
 * @param deferred if not, the spring itself adds up the slide of trial steps
 */
record SlidingPass(int dimension, boolean iterates, boolean deferred) implements Pass {
  @Override
  public String name() {
    return Pass.name(
        "Sliding",
        Pass.dimension(dimension),
        Pass.word(iterates, "relaxing"),
        Pass.word(deferred, "deferred"));
  }

  @Override
  public void apply(Pair pair) {
    PairState contact = new PairState(pair, dimension, iterates);
    Vec vt = contact.tangential(ContactQuantity.TANGENTIAL_VELOCITY);
    Real cap = pair.constant(LawConstant.MU).times(pair.get(ContactQuantity.ELASTIC_FORCE));
    Vec before = contact.before(ContactHistory.SPRING);
    Vec spring = contact.spring().stretched(before, vt);
    Vec tangential = vt.fma(contact.viscosity(LawConstant.ETA_T).negated(), spring).clamp(cap);
    // Grains that are apart have a cap of zero, and so lose their spring.
    contact.store(ContactHistory.SPRING, spring.clamp(cap), deferred ? before : spring);
    pair.set(ContactQuantity.TANGENTIAL_FORCE, tangential);
    pair.set(ContactQuantity.CAP, cap);
    if (iterates) {
      Real limit = cap.times(cap).times(cap.number(TangentialSpring.AT_THE_CAP));
      pair.set(ContactQuantity.BELOW_CAP, limit.minus(spring.dot(spring)));
    }
  }
}
