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

  private static final String RELEASE_3 = "b74b7b0";

  /** The checkout that RELEASE_3_HOME names, or else one made in bench/target. */
  static Build release3() {
    String given = System.getenv("RELEASE_3_HOME");
    Path home = given != null ? Path.of(given) : Path.of("bench/target", RELEASE_3);
    if (given == null && !Files.exists(home)) {
      String tar = home + ".tar";
      Programs.run(Map.of(), "git", "archive", "--prefix=" + RELEASE_3 + "/", "-o", tar, RELEASE_3);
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
            // Release 3 asks for this, or its loops may never be optimised. 5 is the default.
            "-XX:Tier3DelayOn=" + (equals(THIS) ? 5 : 100_000),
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
