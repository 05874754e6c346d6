package org.shearsweep.job.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.shearsweep.engine.Packing;
import org.shearsweep.job.input.InputFiles;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.spark.Cluster;
import org.shearsweep.job.spark.Console;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A sweep file and the overrides of its keys. */
final class SweepArguments {
  @Parameters(
      index = "0",
      paramLabel = "SWEEP.yaml",
      description = "The sweep file: a path, a URI, or - for standard input.")
  private String file = "";

  @Parameters(
      index = "1..*",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the file, with the value in YAML: 'mu=[0, 0.1]'.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--point",
      paramLabel = "K=V,K=V",
      description =
          "Repeats the sweep for each such option, with these single values in place of the file's.")
  private List<String> points = new ArrayList<>();

  SweepLocation location(Cluster cluster, Console console) {
    return new SweepLocation(file, cluster, console);
  }

  /** Tells {@code describe} what each packing file holds. */
  SweepFile read(InputFiles files, Terminal terminal, Consumer<String> describe) {
    SweepFile read = points.isEmpty() ? SweepFile.read(files, overrides) : readAtPoints(files);
    read.descriptions().forEach(describe);
    read.warnings().forEach(terminal::warn);
    return read;
  }

  private SweepFile readAtPoints(InputFiles files) {
    List<SweepFile> parts = new ArrayList<>();
    Map<Long, Packing> packings = new HashMap<>();
    for (String point : points) {
      List<String> keys = new ArrayList<>(overrides);
      keys.addAll(List.of(point.split(",", -1)));
      SweepFile part = SweepFile.read(files, keys);
      parts.add(part);
      packings.putAll(part.packings());
    }
    return new SweepFile(
        union(parts, SweepFile::grids),
        packings,
        union(parts, SweepFile::descriptions),
        union(parts, SweepFile::warnings),
        union(parts, SweepFile::storedWarnings));
  }

  private static <T> List<T> union(List<SweepFile> parts, Function<SweepFile, List<T>> items) {
    return parts.stream().map(items).flatMap(List::stream).distinct().toList();
  }
}
