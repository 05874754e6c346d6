package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * Where the two grains stand to each other.
 *
 * <pre>
 * δ = (d_i + d_j)/2 − |r|      n = r/|r|
 * </pre>
 */
record GeometryPass(int dimension, BoxMotion box) implements Pass {
  @Override
  public String name() {
    return Pass.name("Geometry", Pass.dimension(dimension), box.name());
  }

  @Override
  public void apply(Pair pair) {
    Vec moved = pair.difference(new GrainFields(dimension, false).position());
    Vec r = box.deformed(moved.plus(pair.base(dimension)), pair::slot);
    Real distance = r.length();
    Real inverse = distance.number(1).over(distance);
    Vec n = r.times(inverse);
    Real overlap = box.swollen(pair.contactDistance(), pair::slot).minus(distance);
    pair.set(ContactQuantity.SEPARATION, r);
    pair.set(ContactQuantity.DISTANCE, distance);
    pair.set(ContactQuantity.INVERSE_DISTANCE, inverse);
    pair.set(ContactQuantity.N, n);
    pair.set(ContactQuantity.OVERLAP, overlap);
  }
}
