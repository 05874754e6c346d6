package org.shearsweep.job.tables;

import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Where in its {@link RunFamily} a run failed, so that means can count what they leave out. */
public record FailedPoint(
    double mu, double prepareMu, double gamma0, double seed, boolean gaveWay) {
  static FailedPoint of(StoredRun stored) {
    Run run = stored.run();
    return new FailedPoint(
        run.get(Parameter.MU),
        run.get(Parameter.PREPARE_MU),
        run.get(Parameter.GAMMA0),
        run.get(Parameter.SEED),
        stored.gaveWay());
  }
}
