package org.shearsweep.bench;

import static org.shearsweep.bench.Programs.print;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Starts sand.yaml ten times on two cores, since Java's compiler works differently each time. */
final class Starts {
  private static final int STARTS = 10;
  private static final String CORES = "0,1";

  private Starts() {}

  static void againstRelease() {
    double slowest = time("this build", Build.THIS, Map.of())[STARTS - 1];
    double theirFastest = time("release 3", Build.release3(), Map.of())[0];
    print("our slowest over release 3's fastest: %.2f", slowest / theirFastest);
  }

  /** The other is the paper's sweep, which would take hours. */
  static void besideAnotherSweep() {
    try {
      Process other =
          new ProcessBuilder(
                  Programs.command(
                      Build.THIS, Path.of("sweeps/paper.yaml"), CORES, Programs.newOutput()))
              .redirectErrorStream(true)
              .redirectOutput(Path.of("bench/target/other-sweep.log").toFile())
              .start();
      try {
        time("beside another sweep", Build.THIS, Map.of());
        if (!other.isAlive()) {
          throw new IllegalStateException(
              "the other sweep ended; see bench/target/other-sweep.log");
        }
      } finally {
        other.destroyForcibly();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void onJdk(String home) {
    time("on " + Path.of(home).getFileName(), Build.THIS, Map.of("JAVA_HOME", home));
  }

  /** Prints the seconds of each start, and returns them in ascending order. */
  private static double[] time(String title, Build build, Map<String, String> environment) {
    Path sweep = AgainstReleases.sweepOfRelease3("sand.yaml");
    double[] seconds =
        DoubleStream.generate(() -> Programs.time(build, sweep, CORES, environment).wallSeconds())
            .limit(STARTS)
            .sorted()
            .toArray();
    print(
        "%s: %s s; the slowest over the fastest: %.2f",
        title,
        Arrays.stream(seconds).mapToObj(each -> Math.round(10 * each) / 10.0).toList(),
        seconds[STARTS - 1] / seconds[0]);
    return seconds;
  }
}
