package org.shearsweep.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Times LAMMPS and the shearsweep command, each held to given cores. */
final class Programs {
  /** The core for the cases that use one. */
  static final String CORE = System.getenv().getOrDefault("BENCH_CORE", "0");

  static final String TINY_SWEEP =
      "system: lattice\nmu: 0.01\ngamma0: 1e-5\nomega: 1e-2\ncycles: 2\n";

  private static final int LAMMPS_STEPS = 10_000;
  private static final Pattern LOOP_TIME = Pattern.compile("Loop time of (\\S+)");

  private static final Path LOG = Path.of("bench/target/last-command-" + CORE + ".log");

  /** From the command to the report, which is in the directory {@code out}. */
  record Times(double wallSeconds, double cpuSeconds, String out) {}

  /** A sweep's wall time, and for each of its runs the cycles, steps and seconds that it took. */
  record Timing(
      double wallSeconds,
      double[] cycles,
      double[] evaluations,
      double[] seconds,
      String progress,
      long files) {
    /** By its progress bar, which drops the fraction. */
    double stageSeconds(String stage) {
      Pattern end = Pattern.compile(stage + " +100% \\S+ (\\d:\\d\\d:\\d\\d) gone");
      String time = end.matcher(progress).results().findFirst().orElseThrow().group(1);
      return LocalTime.parse("0" + time).toSecondOfDay() + 0.5;
    }

    /** Of the median run, which leaves out those that started on the scalar kernel. */
    double secondsPerStep() {
      return median(
          IntStream.range(0, cycles.length).mapToDouble(run -> seconds[run] / evaluations[run]));
    }
  }

  private Programs() {}

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** Seconds for a step, by LAMMPS's own timer, which leaves out its start. */
  static double lammps(String style) {
    return lammps(
        "bench/shear.lmp",
        Map.of("data", Reference.FILE, "mu", 0.01, "g0", 1e-4, "omega", 1e-3, "style", style));
  }

  static double lammps(String script, Map<String, Object> variables) {
    Map<String, Object> brief = new HashMap<>(variables);
    brief.putAll(Map.of("cycles", 1, "steps", LAMMPS_STEPS));
    String output = lammpsOutput(script, brief);
    return Double.parseDouble(
            LOOP_TIME.matcher(output).results().findFirst().orElseThrow().group(1))
        / LAMMPS_STEPS;
  }

  static String lammpsOutput(String script, Map<String, Object> variables) {
    List<String> command =
        new ArrayList<>(List.of("taskset", "-c", CORE, "lmp", "-log", "none", "-in", script));
    variables.forEach(
        (name, value) -> command.addAll(List.of("-var", name, String.valueOf(value))));
    return run(Map.of("OMP_NUM_THREADS", "1"), command.toArray(String[]::new));
  }

  /** Shears the reference packing into a new directory. */
  static Timing sweep(String keys, String cores, Map<String, String> environment) {
    return sweep(
        Build.THIS,
        write("system: file\npacking: '" + Reference.FILE + "'\n" + keys),
        cores,
        environment);
  }

  /** Runs a sweep file into a new directory. */
  static Times time(
      Build build, Path sweep, String cores, Map<String, String> environment, String... keys) {
    try {
      String out = newOutput();
      String[] command = command(build, sweep, cores, out);
      double cpuBefore = childrensCpuSeconds();
      long start = System.nanoTime();
      run(environment, Stream.of(command, keys).flatMap(Stream::of).toArray(String[]::new));
      return new Times((System.nanoTime() - start) * 1e-9, childrensCpuSeconds() - cpuBefore, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String[] command(Build build, Path sweep, String cores, String out) {
    String program = build.home().resolve("shearsweep").toString();
    return new String[] {"taskset", "-c", cores, program, "run", sweep.toString(), "--out", out};
  }

  static String newOutput() throws IOException {
    return scratch().resolve("out").toString();
  }

  /** The user and system time of the processes that have ended: cutime and cstime in proc(5). */
  private static double childrensCpuSeconds() throws IOException {
    String[] fields = Files.readString(Path.of("/proc/self/stat")).split(" ", -1);
    return (Long.parseLong(fields[15]) + Long.parseLong(fields[16])) / 100.0;
  }

  /** Has the launcher make its class archive, and returns the environment that uses it. */
  static Map<String, String> withClassArchive(Build build) {
    Path sweep = write(TINY_SWEEP);
    File cache = sweep.resolveSibling("cache").toAbsolutePath().toFile();
    Map<String, String> environment = Map.of("SHEARSWEEP_CACHE", cache.getPath());
    time(build, sweep, "0,1", environment);
    while (Arrays.stream(requireNonNull(cache.list())).anyMatch(name -> name.endsWith(".draft"))) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
    }
    return environment;
  }

  /** Runs a sweep file into a new directory, and reads what each run took. */
  static Timing sweep(
      Build build, Path sweep, String cores, Map<String, String> environment, String... keys) {
    try {
      Times times = time(build, sweep, cores, environment, keys);
      String program = build.home().resolve("shearsweep").toString();
      String out = times.out();
      String progress = Files.readString(LOG);
      List<CSVRecord> runs =
          CSVParser.parse(
                  run(Map.of(), program, "export", out, "--table", "moduli"),
                  CSVFormat.DEFAULT.builder().setHeader().build())
              .getRecords();
      try (Stream<Path> paths = Files.walk(Path.of(out))) {
        return new Timing(
            times.wallSeconds(),
            column(runs, "cycles_run"),
            column(runs, "evaluations"),
            column(runs, "seconds"),
            progress,
            paths.filter(Files::isRegularFile).count());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path write(String sweep) {
    try {
      return Files.writeString(scratch().resolve("sweep.yaml"), sweep);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path scratch() throws IOException {
    return Files.createTempDirectory(Files.createDirectories(Path.of("bench/target/sweeps")), "");
  }

  /** Zero where it is null, or where the program is too old to have it. */
  private static double[] column(List<CSVRecord> rows, String name) {
    return rows.stream()
        .map(row -> row.isMapped(name) ? row.get(name) : "")
        .mapToDouble(cell -> cell.isEmpty() ? 0 : Double.parseDouble(cell))
        .toArray();
  }

  static String run(Map<String, String> environment, String... command) {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectError(LOG.toFile());
      builder.environment().putAll(environment);
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(
            String.join(" ", command) + " failed:\n" + output + Files.readString(LOG));
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one line.
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
