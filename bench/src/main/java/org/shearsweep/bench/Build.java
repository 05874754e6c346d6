package org.shearsweep.bench;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A built checkout of shearsweep: this one, or a release to compare it with. */
record Build(Path home) {
  static final Build THIS = new Build(Path.of("."));

  static Build release1() {
    return release("RELEASE_1_HOME", "7528641");
  }

  static Build release2() {
    return release("RELEASE_2_HOME", "16d36c5");
  }

  /** The checkout that the environment variable names, or else one made in bench/target. */
  private static Build release(String variable, String commit) {
    String given = System.getenv(variable);
    Path home = given != null ? Path.of(given) : Path.of("bench/target", commit);
    if (given == null && !Files.exists(home)) {
      String tar = home + ".tar";
      Programs.run(Map.of(), "git", "archive", "--prefix=" + commit + "/", "-o", tar, commit);
      Programs.run(Map.of(), "tar", "-xf", tar, "-C", "bench/target");
    }
    // The launcher builds whatever is missing.
    Programs.run(Map.of(), home.resolve("shearsweep").toString(), "--version");
    return new Build(home);
  }

  /** Takes a measurement with this build's engine, in a new JVM. */
  double[] measure(Measurement measurement) {
    Path engine = home.resolve("engine/target/classes");
    String output =
        Programs.run(
            Map.of(),
            Path.of(System.getProperty("java.home"), "bin/java").toString(),
            "--add-modules=jdk.incubator.vector",
            "-XX:+UseG1GC",
            "-cp",
            // The first engine on the class path is the one that is loaded.
            String.join(
                File.pathSeparator, engine.toString(), System.getProperty("java.class.path")),
            Measurement.class.getName(),
            measurement.name());
    List<String> lines = output.lines().toList();
    lines.subList(0, lines.size() - 1).forEach(System.out::println);
    return Arrays.stream(lines.get(lines.size() - 1).split(" ", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
