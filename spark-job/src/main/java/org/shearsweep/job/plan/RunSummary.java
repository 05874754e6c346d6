package org.shearsweep.job.plan;

import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Regime;
import org.shearsweep.engine.Response;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * What {@link AmplitudeChooser} needs of a finished run. {@code p0} is in units of the mean k_n.
 */
public record RunSummary(long id, Limit limit, double p0, boolean jammed) {
  public static RunSummary of(Run run, Response response) {
    return new RunSummary(
        run.id(),
        shownModuli(run, response),
        response.lastCycle().pressure() / response.stiffness(),
        run.isJammed(response));
  }

  /** A soil's curve is that of its last cycle, unless a precision asks for long times. */
  private static Limit shownModuli(Run run, Response response) {
    Limit limit = response.limit();
    if (!run.contactModel().hasElasticGrains()
        || run.get(Parameter.PRECISION) > 0
        || limit.regime() == Regime.FLOWING) {
      return limit;
    }
    return new Limit(limit.regime(), response.moduli(), 0);
  }
}
