package org.shearsweep.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A standalone worker starts a cluster-mode driver without the options that Spark itself needs on
 * Java 17, and a JVM cannot add them later. Such a driver starts a second JVM that has them.
 */
final class Relaunch {
  private Relaunch() {}

  static boolean isNeeded() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"))
        && !ByteBuffer.class.getModule().isOpen("java.nio", Relaunch.class.getModule());
  }

  /** Returns the exit status of the second JVM, which does not outlive this one. */
  static int run(String[] args) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(new File(System.getProperty("java.home"), "bin/java").getPath()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(opens());
    command.addAll(List.of("-cp", classPath(), Main.class.getName()));
    command.addAll(List.of(args));
    Process driver = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(driver::destroy));
    return driver.onExit().join().exitValue();
  }

  /** The --add-opens options, read from the jar, since a worker has none of our other files. */
  private static List<String> opens() throws IOException {
    try (InputStream in = requireNonNull(Relaunch.class.getResourceAsStream("opens.args"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith("--"))
          .toList();
    }
  }

  /** Spark's jars, then those that spark-submit was given, which the worker has fetched. */
  private static String classPath() {
    Stream<String> submitted =
        Main.class.getClassLoader() instanceof URLClassLoader loader
            ? Arrays.stream(loader.getURLs())
                .map(url -> new File(URI.create(url.toString())).getPath())
            : Stream.empty();
    return Stream.concat(Stream.of(System.getProperty("java.class.path")), submitted)
        .collect(Collectors.joining(File.pathSeparator));
  }
}
