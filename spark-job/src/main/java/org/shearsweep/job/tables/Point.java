package org.shearsweep.job.tables;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Regime;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** The few results of a finished run that the tables comparing runs need. */
public record Point(
    double mu,
    double prepareMu,
    double gamma0,
    double seed,
    Output output,
    Moduli moduli,
    double p0,
    boolean jammed,
    Limit limit,
    double stiffness,
    double secant,
    double ru,
    double compaction,
    double cyclesToFailure,
    double startPhi,
    double startPressure) {
  static final Comparator<Point> ORDER =
      Comparator.comparingDouble(Point::mu)
          .thenComparingDouble(Point::prepareMu)
          .thenComparingDouble(Point::gamma0)
          .thenComparingDouble(Point::seed);

  static Point of(Run run, Response response, @Nullable SampleState start) {
    return new Point(
        run.get(Parameter.MU),
        run.get(Parameter.PREPARE_MU),
        run.get(Parameter.GAMMA0),
        run.get(Parameter.SEED),
        Output.of(run),
        response.moduli(),
        response.lastCycle().pressure(),
        run.isJammed(response),
        limit(run, response),
        response.stiffness(),
        response.laos().largeStrain(),
        response.lastCycle().ru(),
        response.lastCycle().compaction(),
        response.cyclesToFailure(),
        start == null ? Double.NaN : start.phi(),
        start == null ? Double.NaN : start.stress().pressure());
  }

  /** The run's long-time limit. The closed-form theory gives that limit directly. */
  static Limit limit(Run run, Response response) {
    return !run.test().hasCycles()
        ? new Limit(Regime.PERIODIC, response.moduli(), 0)
        : response.limit();
  }

  Moduli atLimit() {
    return limit.moduli();
  }

  boolean liquefied() {
    return !Double.isNaN(cyclesToFailure);
  }

  /** Whether it still resists shear at its end. */
  boolean survives() {
    return jammed && !liquefied() && secant > 0;
  }

  /** P0 over the mean k_n, which is about the strain that opens contacts. */
  double reducedPressure() {
    return p0 / stiffness;
  }

  double x(Run example) {
    return Scaling.x(example.kt(), gamma0, mu, reducedPressure());
  }

  /** The error of its long-time moduli, in their own unit. */
  double limitError() {
    return limit.error() * limit.moduli().magnitude();
  }

  /** Rebuilds its run from any other run of its {@link RunFamily}. */
  Run run(Run example) {
    return output.askedOf(
        example
            .with(Parameter.MU, mu)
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
