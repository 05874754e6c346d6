package org.shearsweep.job.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.UUID;
import org.shearsweep.job.input.InputFiles;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.Attachment;
import org.shearsweep.job.sweep.Grid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "stage",
    description =
        "Copies a sweep file and the files that it names into DIR, for a driver on the cluster, and prints the copy's address.")
final class StageCommand implements Runnable {
  @Mixin private SweepArguments sweep = new SweepArguments();
  @Mixin private SparkOptions options = new SparkOptions();
  @Mixin private Terminal terminal = new Terminal();
  @Mixin private OutOption out = new OutOption();

  @Override
  public void run() {
    InputFiles files = sweep.location(options.cluster(null), terminal);
    Grid[] grids = sweep.read(files, terminal, terminal::say).sweep().grids();
    Storage storage = out.create(options).storage();
    // A directory of its own, so that a later sweep cannot change what a queued job will read.
    String folder = ResultsDirectory.STAGED + UUID.randomUUID() + "/";
    Arrays.stream(grids)
        .flatMap(grid -> Arrays.stream(grid.attachments()))
        .map(Attachment::file)
        .distinct()
        .forEach(
            name ->
                storage.write(
                    folder + SweepLocation.stagedName(name),
                    copy -> transfer(files.openPacking(name), copy)));
    storage.write(folder + "sweep.yaml", copy -> transfer(files.openSweep(), copy));
    terminal.out().println(storage.show(folder + "sweep.yaml"));
  }

  private static void transfer(InputStream from, OutputStream to) throws IOException {
    try (from) {
      from.transferTo(to);
    }
  }
}
