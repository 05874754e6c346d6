package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * Adds up the {@link ContactSum}s.
 *
 * @param all if not, only the normal stresses, which free sides need in every iteration
 */
record SumsPass(int dimension, boolean all, boolean friction) implements Pass {
  @Override
  public String name() {
    return Pass.name(
        all ? "Sums" : "NormalStresses",
        Pass.dimension(dimension),
        Pass.word(all && friction, "friction"));
  }

  @Override
  public void apply(Pair pair) {
    Vec r = pair.get(ContactQuantity.SEPARATION, dimension);
    Vec force = pair.get(ContactQuantity.FORCE, dimension);
    for (int axis = 0; axis < dimension; axis++) {
      pair.addTo(ContactSum.along(axis), r.get(axis).times(force.get(axis)));
    }
    if (all) {
      Real ny = pair.get(ContactQuantity.N, dimension).get(1);
      Real normalShear = r.get(0).times(ny.times(pair.get(ContactQuantity.NORMAL_FORCE)));
      Real shear = r.get(0).fma(force.get(1), r.get(1).times(force.get(0)));
      Real contact = ny.number(1).where(pair.get(ContactQuantity.OVERLAP));
      pair.addTo(ContactSum.NORMAL_SHEAR, normalShear);
      pair.addTo(ContactSum.SHEAR, shear);
      pair.addTo(ContactSum.CONTACTS, contact);
      if (friction) {
        pair.addTo(ContactSum.STUCK, contact.where(pair.get(ContactQuantity.BELOW_CAP)));
      }
    }
  }
}
