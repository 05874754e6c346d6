package org.shearsweep.engine.internal.measure;

import java.util.Arrays;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.kernel.ContactCursor;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * Where a lane's grains are at one moment, and which of them bear load.
 *
 * @param displacement from the prepared packing, before the box deforms it; one axis after another
 * @param loaded for each grain, 0 if it is a rattler and otherwise 1
 * @param contacts the two grains of each contact between loaded grains, in ascending order
 */
public record GrainPositions(double[] displacement, int[] loaded, int[] contacts) {
  /**
   * A contact this much weaker than the mean may be only what a relaxation has left on a rattler.
   */
  private static final double WEAK = 3e-3;

  /**
   * Below this mean force, the contacts are what is left between loose grains that have stopped.
   */
  private static final double LEAST_MEAN_FORCE = 1e-9;

  public static GrainPositions of(Dynamics dynamics, int lane) {
    long[] keys = new long[dynamics.listedPairs()];
    double[] forces = new double[keys.length];
    int count = 0;
    double sum = 0;
    for (ContactCursor contact = dynamics.contacts(lane); contact.next(); count++) {
      keys[count] = contact.key();
      forces[count] = contact.get(ContactQuantity.NORMAL_FORCE);
      sum += forces[count];
    }
    int[] loaded = new int[dynamics.lanes().grains().size()];
    for (int k = 0; k < count; k++) {
      if (forces[k] * count > WEAK * sum && sum > LEAST_MEAN_FORCE * count) {
        loaded[PairKey.first(keys[k])]++;
        loaded[PairKey.second(keys[k])]++;
      }
    }
    // One force alone cannot be in balance.
    Arrays.setAll(loaded, i -> loaded[i] >= 2 ? 1 : 0);
    int[] contacts = new int[2 * count];
    int kept = 0;
    for (int k = 0; k < count; k++) {
      contacts[kept] = PairKey.first(keys[k]);
      contacts[kept + 1] = PairKey.second(keys[k]);
      kept += 2 * loaded[contacts[kept]] * loaded[contacts[kept + 1]];
    }
    return new GrainPositions(
        displacement(dynamics.lanes(), lane), loaded, Arrays.copyOf(contacts, kept));
  }

  /** The same places, with every grain a rattler. */
  GrainPositions unloaded() {
    return new GrainPositions(displacement, new int[loaded.length], new int[0]);
  }

  private static double[] displacement(Lanes lanes, int lane) {
    int n = lanes.grains().size();
    double[] all = new double[lanes.grains().dimension() * n];
    for (int axis = 0; axis < lanes.grains().dimension(); axis++) {
      for (int i = 0; i < n; i++) {
        all[axis * n + i] = lanes.displacement(i, axis, lane);
      }
    }
    return all;
  }

  /**
   * How far the grains of a lane have moved since this moment, beyond the affine motion of its box.
   */
  public double[] nonaffineDisplacementTo(Lanes lanes, int lane) {
    int n = loaded.length;
    double[] moved = displacement(lanes, lane);
    for (int axis = lanes.grains().dimension() - 1; axis >= 0; axis--) {
      double growth = 1 + lanes.stretch(axis, lane);
      for (int k = axis * n; k < (axis + 1) * n; k++) {
        moved[k] =
            growth * (moved[k] - displacement[k])
                + (axis == 0 ? lanes.gamma(lane) * moved[n + k] : 0);
      }
    }
    return moved;
  }

  /** Of the contacts at either moment, the share that is not at both; NaN if there are none. */
  double contactsChanged(GrainPositions later) {
    int common = 0;
    for (int a = 0, b = 0; a < contacts.length && b < later.contacts.length; ) {
      int order =
          contacts[a] != later.contacts[b]
              ? contacts[a] - later.contacts[b]
              : contacts[a + 1] - later.contacts[b + 1];
      common += order == 0 ? 1 : 0;
      a += order <= 0 ? 2 : 0;
      b += order >= 0 ? 2 : 0;
    }
    return 1 - (double) common / ((contacts.length + later.contacts.length) / 2 - common);
  }
}
