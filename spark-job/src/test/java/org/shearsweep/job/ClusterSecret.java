package org.shearsweep.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The secret of a cluster that a test has started, and the places where it must not be. */
final class ClusterSecret {
  private static final Pattern VARIABLE = Pattern.compile("_SPARK_AUTH_SECRET=(\\w+)");

  private ClusterSecret() {}

  /**
   * Takes the secret from the executors that work for a results directory, and checks that it is on
   * no command line, and in no file in that directory or beside it.
   */
  static String assertHidden(Path out) {
    List<Path> processes =
        ProcessHandle.allProcesses().map(any -> Path.of("/proc/" + any.pid())).toList();
    List<String> secrets =
        processes.stream()
            .filter(process -> worksIn(process, out))
            .flatMap(process -> VARIABLE.matcher(read(process.resolve("environ"))).results())
            .map(found -> found.group(1))
            .distinct()
            .toList();
    assertThat(secrets).singleElement().asString().matches("[0-9a-f]{64}");
    String secret = secrets.get(0);
    assertThat(processes).noneMatch(process -> read(process.resolve("cmdline")).contains(secret));
    assertThat(Cli.files(out.resolve("..")))
        .filteredOn(file -> !file.toString().endsWith(".jar"))
        .anyMatch(file -> file.endsWith("master.log"))
        .noneMatch(file -> read(file).contains(secret));
    return secret;
  }

  private static boolean worksIn(Path process, Path folder) {
    try {
      return Files.readSymbolicLink(process.resolve("cwd")).startsWith(folder);
    } catch (IOException gone) {
      return false;
    }
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), ISO_8859_1);
    } catch (IOException gone) {
      return "";
    }
  }
}
