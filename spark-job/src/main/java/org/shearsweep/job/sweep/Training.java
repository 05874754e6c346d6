package org.shearsweep.job.sweep;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * The preshear of a run's packing. Runs with the same {@link #id} start from one trained packing.
 *
 * @param run a run that {@link Run#isTrained}
 */
public record Training(Run run) {
  /** These say how the trained packing is read, and so must not affect it. */
  private static final List<Parameter> OF_THE_READING =
      List.of(
          Parameter.PRESHEAR,
          Parameter.PRESHEAR_CYCLES,
          Parameter.STRESS_RATIO,
          Parameter.FAILURE_STRAIN,
          Parameter.PRECISION,
          Parameter.TOLERANCE,
          Parameter.INERTIA,
          Parameter.GRAIN_DENSITY);

  /** The training as an ordinary run, whose final packing is the trained one. */
  public Run shearing() {
    double[] values = run.values().clone();
    OF_THE_READING.forEach(p -> values[p.ordinal()] = Double.NaN);
    if (!run.isStressControlled()) {
      // Here it is the limit of the axial strain, which holds for the training too.
      values[Parameter.FAILURE_STRAIN.ordinal()] = run.get(Parameter.FAILURE_STRAIN);
    }
    Run training =
        Run.withDefaults(values, run.source(), run.grading())
            .with(Parameter.GAMMA0, run.get(Parameter.PRESHEAR))
            .with(Parameter.CYCLES, run.get(Parameter.PRESHEAR_CYCLES));
    // A linear response needs a packing in balance, and one packing for all its frequencies.
    return new Output(0, 0)
        .askedOf(run.isLinearResponse() ? training.with(Parameter.OMEGA, 0) : training);
  }

  /**
   * The id of the trained packing. It differs from that of {@link #shearing}, which may be a run
   * too.
   */
  public long id() {
    return Hash.of(ByteBuffer.allocate(Long.BYTES).putLong(shearing().id()).array());
  }
}
