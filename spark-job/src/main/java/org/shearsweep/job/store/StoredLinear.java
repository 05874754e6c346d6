package org.shearsweep.job.store;

import org.shearsweep.engine.Plateau;
import org.shearsweep.job.sweep.Run;

/**
 * The linear response and the contact forces of a packing at rest, for one k_t and one choice of
 * rotation.
 *
 * @param packing any run of that packing, which gives its parameters
 * @param forces normal forces at evenly spaced quantiles, ascending
 */
public record StoredLinear(
    Run packing,
    Plateau stuck,
    Plateau free,
    double pressure,
    double coordination,
    double[] forces,
    PackingStatistics statistics) {
  public static StoredLinear unknown(Run packing, String reason) {
    return new StoredLinear(
        packing,
        Plateau.unknown(reason),
        Plateau.unknown(reason),
        Double.NaN,
        Double.NaN,
        new double[0],
        PackingStatistics.UNKNOWN);
  }

  public StoredLinear with(PackingStatistics measured) {
    return new StoredLinear(packing, stuck, free, pressure, coordination, forces, measured);
  }
}
