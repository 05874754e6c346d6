package org.shearsweep.job;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.shearsweep.job.cli.Main;
import org.shearsweep.job.spark.SparkTaskRunner;
import org.shearsweep.job.spark.TaskRunner;
import org.shearsweep.job.spark.ThreadTaskRunner;

/** The command line, in this JVM or in one of its own, and other programs. */
final class Cli {
  static final Duration PATIENCE = Duration.ofMinutes(10);

  static final TaskRunner.Factory THREADS =
      (cluster, wait) -> new ThreadTaskRunner(cluster, () -> false);

  record Result(int status, String out, String err) {
    Result succeeded() {
      assertThat(status).as(out + err).isZero();
      return this;
    }

    /** Checks the status, and that either stream has each of the phrases. */
    void endedWith(int expected, String... phrases) {
      assertThat(status).as(out + err).isEqualTo(expected);
      assertThat(out + err).contains(phrases);
    }
  }

  /** A process whose two streams go to files, so that they can be watched. */
  record Running(Process process, Path out, Path err) implements AutoCloseable {
    Result finish() throws Exception {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as(Files.readString(err))
          .isTrue();
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    void await(Callable<Boolean> condition) throws Exception {
      Instant deadline = Instant.now().plus(PATIENCE);
      while (!condition.call()) {
        if (!process.isAlive() || Instant.now().isAfter(deadline)) {
          throw new AssertionError(
              "the moment never came: " + Files.readString(out) + Files.readString(err));
        }
        Thread.sleep(5);
      }
    }

    void awaitSaying(String words) throws Exception {
      await(() -> (Files.readString(out) + Files.readString(err)).contains(words));
    }

    @Override
    public void close() {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private Cli() {}

  /** Arguments may be strings, paths or lists of them. */
  static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(a -> a instanceof List<?> list ? list.stream() : Stream.of(a))
        .map(String::valueOf)
        .toList();
  }

  /** Runs a command in this JVM, with any tasks on plain threads. */
  static Result call(Object... arguments) {
    return callWith(THREADS, arguments);
  }

  static Result callWith(TaskRunner.Factory runners, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            words(arguments).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err),
            runners);
    return new Result(status, out.toString(), err.toString());
  }

  /** Writes the sweep beside the directory, and runs it. */
  static Result run(String sweep, Path directory, Object... more) throws IOException {
    return call("run", sweepFile(sweep, directory), "--out", directory, words(more));
  }

  static Result callOnSpark(Object... arguments) {
    return callWith(SparkTaskRunner::new, arguments);
  }

  static Result runOnSpark(String sweep, Path directory, Object... more) throws IOException {
    return callOnSpark("run", sweepFile(sweep, directory), "--out", directory, words(more));
  }

  static Path sweepFile(String sweep, Path directory) throws IOException {
    return Files.writeString(directory.resolveSibling(directory.getFileName() + ".yaml"), sweep);
  }

  /** The command that starts shearsweep in a JVM like this one. */
  static List<String> java(String... options) {
    return words(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        ManagementFactory.getRuntimeMXBean().getInputArguments(),
        List.of(options),
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName());
  }

  static Running start(Path in, Map<String, String> environment, Object... command)
      throws IOException {
    Path out = Files.createTempFile(in, "out", ".log");
    Path err = Files.createTempFile(in, "err", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(words(command))
            .directory(in.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    return new Running(builder.start(), out, err);
  }

  static Result execute(Path in, Object... command) throws Exception {
    try (Running running = start(in, Map.of(), command)) {
      return running.finish();
    }
  }

  /** Something that .ci/run installs, by the name of its environment. */
  static Path tool(String relative) {
    return Path.of(
            requireNonNull(
                System.getenv("SHEARSWEEP_TOOLS"), "set SHEARSWEEP_TOOLS, as .ci/run does"))
        .resolve(relative);
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** The files under a directory, sorted; none if it is missing. Safe while they come and go. */
  static List<Path> files(Path directory) {
    File[] entries = Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0]);
    return Arrays.stream(entries)
        .sorted()
        .flatMap(
            entry -> entry.isFile() ? Stream.of(entry.toPath()) : files(entry.toPath()).stream())
        .toList();
  }

  static Path copy(Path from, Path to) throws IOException {
    FileUtils.copyDirectory(from.toFile(), to.toFile());
    return to;
  }
}
