package org.shearsweep.job.plan;

import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Response;
import org.shearsweep.job.sweep.Run;

/** What {@link AutoCurve} needs of a finished run. {@code p0} is in units of the mean k_n. */
public record RunSummary(long id, Limit limit, double p0, boolean jammed) {
  public static RunSummary of(Run run, Response response) {
    return new RunSummary(
        run.id(),
        response.limit(),
        response.lastCycle().pressure() / response.stiffness(),
        run.isJammed(response));
  }
}
