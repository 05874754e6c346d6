package org.shearsweep.job.sweep;

/** How many loop samples, frames and rows of the path are asked of a run, or stored with it. */
public record Output(int loopSamples, int frames, int pathSamples) {
  public static final Output NO_SAMPLES = new Output(0, 0, 0);

  /**
   * Less still: no results, but only the states in which the run starts and ends. It is what a
   * preshear asks of its first stage, so that the tables of moduli hold just the sweep's own runs.
   */
  public static final Output STATES_ONLY = new Output(-1, 0, 0);

  public static Output of(Run run) {
    return run.test().output(run);
  }

  static Output givenBy(Run run) {
    return new Output(
        run.getInt(Parameter.LOOP_SAMPLES),
        run.getInt(Parameter.FRAMES),
        run.getInt(Parameter.PATH_SAMPLES));
  }

  /** What a stored run must have. It is not repeated for a path that no key asks for. */
  public static Output requiredOf(Run run) {
    Output all = of(run);
    return Double.isNaN(run.get(Parameter.PATH_SAMPLES))
        ? new Output(all.loopSamples, all.frames, 0)
        : all;
  }

  public boolean hasResults() {
    return covers(NO_SAMPLES);
  }

  public boolean covers(Output asked) {
    return equals(and(asked));
  }

  /** The larger of each count, which satisfies both requests. */
  public Output and(Output other) {
    return new Output(
        Math.max(loopSamples, other.loopSamples),
        Math.max(frames, other.frames),
        Math.max(pathSamples, other.pathSamples));
  }

  /**
   * The run, set to produce this output. If its default already gives this path, {@code
   * path_samples} stays unset, so that its column is null as in runs of older formats.
   */
  public Run askedOf(Run run) {
    Run withLoop = run.with(Parameter.LOOP_SAMPLES, loopSamples);
    if (!run.system().isManyBody()) {
      return withLoop;
    }
    Run withFrames = withLoop.with(Parameter.FRAMES, frames);
    return pathSamples == of(run).pathSamples
        ? withFrames
        : withFrames.with(Parameter.PATH_SAMPLES, pathSamples);
  }
}
