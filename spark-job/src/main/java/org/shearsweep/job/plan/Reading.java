package org.shearsweep.job.plan;

import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Response;

/**
 * What the choice of amplitudes needs to know of a finished run. Its {@code p0} is over the mean
 * k_n.
 */
public record Reading(long id, Limit limit, double p0, boolean jammed) {
  public static Reading of(long id, Response response) {
    return new Reading(
        id,
        response.limit(),
        response.lastCycle().pressure() / response.stiffness(),
        response.jammed());
  }
}
