package org.shearsweep.job.tables;

import java.util.Comparator;
import org.shearsweep.engine.Response;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** The little of a finished run that the tables across runs need. */
public record Point(
    double mu,
    double prepareMu,
    double gamma0,
    double seed,
    Output output,
    double storage,
    double loss,
    double p0,
    boolean jammed) {
  static final Comparator<Point> ORDER =
      Comparator.comparingDouble(Point::mu)
          .thenComparingDouble(Point::prepareMu)
          .thenComparingDouble(Point::gamma0)
          .thenComparingDouble(Point::seed);

  static Point of(Run run, Response response) {
    return new Point(
        run.get(Parameter.MU),
        run.get(Parameter.PREPARE_MU),
        run.get(Parameter.GAMMA0),
        run.get(Parameter.SEED),
        Output.of(run),
        response.moduli().storage(),
        response.moduli().loss(),
        response.lastCycle().pressure(),
        response.jammed());
  }

  /** Its run, given any other of its kin. */
  Run run(Run kin) {
    return output.askedOf(
        kin.with(Parameter.MU, mu)
            .with(Parameter.PREPARE_MU, prepareMu)
            .with(Parameter.GAMMA0, gamma0)
            .with(Parameter.SEED, seed));
  }

  /**
   * Whether it was compressed with the friction that it is sheared with, or not compressed at all.
   */
  boolean hasOwnFriction() {
    return Double.isNaN(prepareMu) || prepareMu == mu;
  }
}
