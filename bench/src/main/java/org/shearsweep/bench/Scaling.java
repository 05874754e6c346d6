package org.shearsweep.bench;

import static org.shearsweep.bench.Programs.print;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** The cases that time shearsweep against itself: at other sizes, on more cores, or as it was. */
final class Scaling {
  static final String GRID =
      "mu: [1e-4, 1e-3, 1e-2, 0.1]\ngamma0: {from: 3e-8, to: 3e-3, per_decade: 3}\n";

  private Scaling() {}

  static void sizes() {
    double base = EngineCases.tiled(1, 1).seconds();
    for (int[] tiles : new int[][] {{2, 5}, {10, 10}}) {
      EngineCases.PerDisk large = EngineCases.tiled(tiles[0], tiles[1]);
      print(
          "%,d disks: %.2f ns a disk-step, %.2f times that at 1000; %.0f bytes a disk a run",
          1000 * tiles[0] * tiles[1], large.seconds() * 1e9, large.seconds() / base, large.bytes());
    }
  }

  static void cores() {
    String keys = GRID + "omega: 1e-3\ncycles: 2\n";
    double one = Programs.sweep(keys, Programs.CORE, Map.of()).wallSeconds();
    double two = Programs.sweep(keys, "0,1", Map.of()).wallSeconds();
    print(
        "64 runs, start to end: %.1f s on one core, %.1f s on two; %.2f times",
        one, two, one / two);
  }

  /** The median, over so many times that they take turns. */
  private static double ratio(int turns, DoubleSupplier above, DoubleSupplier below) {
    return Programs.median(
        DoubleStream.generate(() -> above.getAsDouble() / below.getAsDouble()).limit(turns));
  }

  static void curve() {
    double small = SlowCases.curve(1000);
    double large = SlowCases.curve(16_000);
    print(
        "a quasistatic curve: %.2f s at 1000 disks, %.1f s at 16,000; %.0f times",
        small, large, large / small);
  }

  static void start() {
    Path sweep = Programs.write(Programs.TINY_SWEEP);
    Build release = Build.release3();
    Map<String, String> ourArchive = Programs.withClassArchive(Build.THIS);
    Map<String, String> theirArchive = Programs.withClassArchive(release);
    DoubleSupplier ours = () -> Programs.time(Build.THIS, sweep, "0,1", ourArchive).wallSeconds();
    print(
        "one tiny run, start to report: %.1f s, or %.1f s with the class archive; %.2f of release 3's time",
        Programs.time(Build.THIS, sweep, "0,1", Map.of()).wallSeconds(),
        ours.getAsDouble(),
        ratio(3, ours, () -> Programs.time(release, sweep, "0,1", theirArchive).wallSeconds()));
  }

  /** All the time of both cores that is neither in a run's seconds nor in preparing. */
  static void overhead(int seeds, int disks) {
    Path sweep =
        Programs.write(
            """
            phi: 0.9
            prepare_mu: 0
            preparation: quasistatic
            mu: {from: 0.01, to: 0.1, step: 0.01}
            gamma0: {from: 1e-5, to: 1e-3, per_decade: 9.5}
            omega: 0
            cycles: 6
            loop_samples: 16
            """);
    Programs.Timing timing =
        Programs.sweep(
            Build.THIS,
            sweep,
            "0,1",
            Map.of("SHEARSWEEP_JAVA_OPTS", "-Xmx2g"),
            "particles=" + disks,
            "seed={from: 1, to: " + seeds + ", step: 1}");
    double inRuns = Arrays.stream(timing.seconds()).sum();
    double preparing = 2 * timing.stageSeconds("preparing");
    double shearing = 2 * timing.stageSeconds("shearing");
    double computing = inRuns + preparing;
    print(
        "%,d runs of %d disks, %.0f ms each, in %d files: %.0f core-seconds of computing",
        timing.seconds().length,
        disks,
        1e3 * inRuns / timing.seconds().length,
        timing.files(),
        computing);
    print(
        "Spark's tasks and the store add %.1f%%; the start, the tables and the report %.1f%%",
        100 * (shearing - inRuns) / computing,
        100 * (2 * timing.wallSeconds() - shearing - preparing) / computing);
  }
}
