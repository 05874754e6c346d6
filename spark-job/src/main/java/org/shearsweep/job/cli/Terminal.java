package org.shearsweep.job.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.spark.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** A command's two streams: results to standard output, progress and warnings to standard error. */
@Command
final class Terminal implements Console {
  /** Java cannot tell whether standard error is a terminal, so the launcher does. */
  private static final boolean INTERACTIVE = Boolean.getBoolean("shearsweep.interactive");

  private static final int STEPS = 1000;
  private static final int WIDTH = 79;

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private CommandLine.Model.@Nullable CommandSpec command;

  private String drawn = "";

  PrintWriter out() {
    return requireNonNull(command).commandLine().getOut();
  }

  @Override
  public synchronized void say(String message) {
    if (INTERACTIVE && !drawn.isEmpty()) {
      // The message takes the bar's line, and the bar is drawn again below it.
      print("\r" + " ".repeat(WIDTH) + "\r");
      drawn = "";
    }
    print(message + System.lineSeparator());
  }

  void warn(String message) {
    say("warning: " + message);
  }

  private void print(String text) {
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    err.print(text);
    err.flush();
  }

  @Override
  public Progress step(String name) {
    // A terminal has one line redrawn often; a log file gets a new line now and then.
    ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(String.format(Locale.ROOT, "%-9s", name))
            .setInitialMax(STEPS)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(INTERACTIVE ? 500 : 20_000)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
            .build();
    return new Progress() {
      @Override
      public void show(double share) {
        bar.stepTo(Math.max(bar.getCurrent(), Math.min(STEPS, Math.round(share * STEPS))));
      }

      @Override
      public void close() {
        bar.close();
        endBar();
      }
    };
  }

  private synchronized void endBar() {
    print(INTERACTIVE && !drawn.isEmpty() ? System.lineSeparator() : "");
    drawn = "";
  }

  /** Drops the library's count of steps, which means nothing here, and labels its two times. */
  private synchronized void draw(String bar) {
    String line = bar.replaceFirst(" *\\d+/\\d+ \\((\\S+) / (\\S+)\\).*", " $1 gone, $2 left");
    if (!line.isBlank() && !line.equals(drawn)) {
      drawn = line;
      print(
          INTERACTIVE
              ? String.format(Locale.ROOT, "\r%-" + WIDTH + "s", line)
              : line + System.lineSeparator());
    }
  }
}
