package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.job.compute.Version;

/**
 * A user's home on a cluster: the unpacked archive, a Spark that logs only warnings, and a sweep.
 */
final class Site {
  /** A time step that is too long, so that runs fail. */
  static final String UNSTABLE = "dt=0.28";

  private static final String SWEEP =
      """
      particles: 64
      mu: 0.1
      gamma0: [1e-5, 1e-4, 1e-3, 1e-2]
      omega: 0
      cycles: 3
      ---
      system: file
      packing: packings/lattice.data
      mu: 1
      gamma0: 1e-4
      omega: 1e-2
      cycles: 2
      """;

  final Path home;
  final Path archive;
  final Path sweep;
  final Path local;
  final Map<String, String> environment = new HashMap<>();

  Site(Path home, String sparkVersion) throws Exception {
    this.home = home;
    archive = unpack(home);
    try (Writer data =
        Files.newBufferedWriter(
            Files.createDirectory(home.resolve("packings")).resolve("lattice.data"))) {
      LammpsWriter.writeData(Lattice.PAPER.packing(), "", data);
    }
    local = home.resolve("local");
    sweep = Cli.sweepFile(SWEEP, local);
    Cli.run(SWEEP, local).succeeded();
    Path settings = Files.createDirectory(home.resolve("spark-conf"));
    Files.writeString(
        settings.resolve("log4j2.properties"),
        "rootLogger.level = warn\nrootLogger.appenderRef.c.ref = c\nappender.c.type = Console\nappender.c.name = c\nappender.c.target = SYSTEM_ERR\n");
    environment.putAll(
        Map.of(
            "SPARK_HOME", sparkHome(home, sparkVersion).toString(),
            "SPARK_CONF_DIR", settings.toString(),
            "SPARK_DAEMON_JAVA_OPTS", "-XX:TieredStopAtLevel=1",
            "SHEARSWEEP_HOME", archive.toString()));
    setDefaults("spark.ui.enabled false");
  }

  /** The release archive, under a name with a space. */
  static Path unpack(Path in) throws Exception {
    String name = "shearsweep-" + Version.NUMBER;
    Path folder = Files.createDirectory(in.resolve("with spaces"));
    Cli.execute(folder, "tar", "xzf", Path.of("target", name + ".tar.gz").toAbsolutePath())
        .succeeded();
    return folder.resolve(name);
  }

  static Path sparkHome(Path in, String version) throws Exception {
    Path python = Cli.tool("spark-" + version + "/bin/python");
    return Path.of(
        Cli.execute(in, python, "-c", "import pyspark; print(pyspark.__path__[0])")
            .succeeded()
            .out()
            .strip());
  }

  void setDefaults(String lines) throws IOException {
    Files.writeString(home.resolve("spark-conf/spark-defaults.conf"), lines + "\n");
  }

  Path script(String name) {
    return archive.resolve("deploy").resolve(name);
  }

  Cli.Running start(Map<String, String> more, Object... command) throws IOException {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(more);
    return Cli.start(home, all, command);
  }

  Cli.Result execute(Map<String, String> more, Object... command) throws Exception {
    try (Cli.Running running = start(more, command)) {
      return running.finish();
    }
  }

  void assertAsLocal(Path out) {
    assertAsLocal(out, local);
  }

  /** A cluster must give the bits of a local run, and must have used the vector kernel for it. */
  static void assertAsLocal(Path out, Path local) {
    Duck.assertSameBits(out, local);
    assertThat(Duck.column(out, "select distinct kernel from $moduli where system <> 'three-body'"))
        .containsExactly(Kernel.vector().name());
  }
}
