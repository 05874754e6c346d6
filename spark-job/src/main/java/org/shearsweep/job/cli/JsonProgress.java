package org.shearsweep.job.cli;

import org.shearsweep.job.spark.Console;

/** Shows a step's progress as a line of JSON for each percent, and messages as they are. */
record JsonProgress(Console lines) implements Console {
  @Override
  public void say(String message) {
    lines.say(message);
  }

  @Override
  public Progress step(String name) {
    Progress progress =
        new Progress() {
          private int shown = -1;

          @Override
          public synchronized void show(double share) {
            int percent = (int) Math.min(100, 100 * share);
            if (percent > shown) {
              shown = percent;
              say(JsonOption.object().put("stage", name).put("done", percent / 100.0).toString());
            }
          }

          @Override
          public void close() {}
        };
    progress.show(0);
    return progress;
  }
}
