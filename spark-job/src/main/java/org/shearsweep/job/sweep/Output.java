package org.shearsweep.job.sweep;

/** How many stress-loop samples and snapshots are requested of a run, or stored with it. */
public record Output(int loopSamples, int frames) {
  public static Output of(Run run) {
    // A linear response has no cycle to sample.
    return run.isLinearResponse()
        ? new Output(0, 0)
        : new Output(run.getInt(Parameter.LOOP_SAMPLES), run.getInt(Parameter.FRAMES));
  }

  public boolean covers(Output asked) {
    return loopSamples >= asked.loopSamples && frames >= asked.frames;
  }

  /** The larger of each count, which satisfies both requests. */
  public Output and(Output other) {
    return new Output(Math.max(loopSamples, other.loopSamples), Math.max(frames, other.frames));
  }

  /** The run, set to produce this output. */
  public Run askedOf(Run run) {
    Run withLoop = run.with(Parameter.LOOP_SAMPLES, loopSamples);
    return run.system().isManyBody() ? withLoop.with(Parameter.FRAMES, frames) : withLoop;
  }
}
