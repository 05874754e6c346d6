package org.shearsweep.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Times LAMMPS and the shearsweep command, each held to given cores. */
final class Programs {
  private static final int LAMMPS_STEPS = 10_000;
  private static final Pattern LOOP_TIME = Pattern.compile("Loop time of (\\S+)");

  /** A sweep's wall time, and for each of its runs the cycles and the seconds that it took. */
  record Timing(double wallSeconds, double[] cycles, double[] seconds) {
    /** Of the median run, which leaves out those that waited for the JIT. */
    double secondsPerStep() {
      return median(
          IntStream.range(0, cycles.length)
              .mapToDouble(run -> seconds[run] / (cycles[run] * Reference.STEPS_PER_CYCLE)));
    }
  }

  private Programs() {}

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** Seconds for a step, by LAMMPS's own timer, which leaves out its start. */
  static double lammps(String style) {
    String output =
        run(
            Map.of("OMP_NUM_THREADS", "1"),
            "taskset",
            "-c",
            "0",
            "lmp",
            "-log",
            "none",
            "-in",
            "bench/shear.lmp",
            "-var",
            "data",
            Reference.FILE.toString(),
            "-var",
            "mu",
            "0.01",
            "-var",
            "g0",
            "1e-4",
            "-var",
            "omega",
            "1e-3",
            "-var",
            "cycles",
            "1",
            "-var",
            "steps",
            String.valueOf(LAMMPS_STEPS),
            "-var",
            "style",
            style);
    return Double.parseDouble(
            LOOP_TIME.matcher(output).results().findFirst().orElseThrow().group(1))
        / LAMMPS_STEPS;
  }

  /** Shears the reference packing into a new directory. */
  static Timing sweep(String keys, String cores, Map<String, String> environment) {
    try {
      Path scratch =
          Files.createTempDirectory(Files.createDirectories(Path.of("bench/target/sweeps")), "");
      Path sweep =
          Files.writeString(
              scratch.resolve("sweep.yaml"),
              "system: file\npacking: '" + Reference.FILE + "'\n" + keys);
      String out = scratch.resolve("out").toString();
      long start = System.nanoTime();
      run(
          environment,
          "taskset",
          "-c",
          cores,
          "./shearsweep",
          "run",
          sweep.toString(),
          "--out",
          out);
      double wall = (System.nanoTime() - start) * 1e-9;
      List<CSVRecord> runs =
          CSVParser.parse(
                  run(Map.of(), "./shearsweep", "export", out, "--table", "moduli"),
                  CSVFormat.DEFAULT.builder().setHeader().build())
              .getRecords();
      return new Timing(wall, column(runs, "cycles_run"), column(runs, "seconds"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double[] column(List<CSVRecord> rows, String name) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
  }

  private static String run(Map<String, String> environment, String... command) {
    try {
      File log = new File("bench/target/last-command.log");
      ProcessBuilder builder = new ProcessBuilder(command).redirectError(log);
      builder.environment().putAll(environment);
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(
            String.join(" ", command) + " failed:\n" + output + Files.readString(log.toPath()));
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
