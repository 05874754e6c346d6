package org.shearsweep.job.store;

import org.shearsweep.engine.Plateau;
import org.shearsweep.job.sweep.Run;

/**
 * What a packing at rest tells by itself, for one k_t and with or without rotation.
 *
 * @param forces normal forces at evenly spaced quantiles, ascending
 */
public record StoredLinear(
    Run packing,
    Plateau stuck,
    Plateau free,
    double pressure,
    double coordination,
    double[] forces,
    PackingStatistics survey) {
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

  public StoredLinear with(PackingStatistics made) {
    return new StoredLinear(packing, stuck, free, pressure, coordination, forces, made);
  }
}
