package org.shearsweep.job.sweep;

/** What a run is to give, or has given, besides its numbers. */
public record Output(int loopSamples, int frames) {
  public static Output of(Run run) {
    return new Output(run.getInt(Parameter.LOOP_SAMPLES), run.getInt(Parameter.FRAMES));
  }

  public boolean covers(Output asked) {
    return loopSamples >= asked.loopSamples && frames >= asked.frames;
  }

  /** Enough for both. */
  public Output and(Output other) {
    return new Output(Math.max(loopSamples, other.loopSamples), Math.max(frames, other.frames));
  }

  public Run askedOf(Run run) {
    Run withLoop = run.with(Parameter.LOOP_SAMPLES, loopSamples);
    return run.system().isManyBody() ? withLoop.with(Parameter.FRAMES, frames) : withLoop;
  }
}
