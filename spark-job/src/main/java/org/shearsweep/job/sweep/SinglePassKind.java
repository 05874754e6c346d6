package org.shearsweep.job.sweep;

/** A kind of test that goes once along its path. It has no cycles, and so no moduli. */
public sealed interface SinglePassKind extends TestKind
    permits MonotonicKind, HistoryKind, ConsolidationKind {
  /** The rows of the path, unless a key says otherwise. They are enough to draw it. */
  int USUAL_ROWS = 2000;

  /**
   * A guess at the force evaluations or time steps of 1000 grains.
   *
   * @param overlap the pressure at rest over k_n
   */
  double steps(Run run, double overlap);

  /** A guess at the states that it computes, of which the path keeps some. */
  double states(Run run, double overlap);

  @Override
  default Output output(Run run) {
    double given = run.get(Parameter.PATH_SAMPLES);
    return new Output(0, 0, Double.isNaN(given) ? usualRows(run) : (int) given);
  }

  default int usualRows(Run run) {
    return USUAL_ROWS;
  }

  @Override
  default int cycles(Run run, boolean stopsEarly) {
    return 1;
  }
}
