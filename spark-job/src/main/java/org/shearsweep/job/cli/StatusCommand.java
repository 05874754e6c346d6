package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import org.shearsweep.job.store.DirectoryLease;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.store.StoredRunIndex;
import org.shearsweep.job.sweep.NumberFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "status",
    description =
        "Counts the finished, failed and outstanding runs of the latest sweep, even while it runs.")
final class StatusCommand implements Runnable {
  @Mixin private DirectoryArgument argument = new DirectoryArgument();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public void run() {
    ResultsDirectory directory = argument.open();
    RunFiles files = directory.runs();
    StoredRunIndex index = new StoredRunIndex();
    for (String file : files.files()) {
      RunFiles.Contents contents = files.contents(file);
      index.add(contents);
      if (contents.damaged()) {
        terminal.warn(files.show(file) + " is damaged; the next run computes what it lost");
      }
    }
    long[] asked = directory.request();
    long finished = Arrays.stream(asked).filter(id -> index.outputOf(id).isPresent()).count();
    long failed = Arrays.stream(asked).filter(index::hasFailed).count();
    long others = index.heads().filter(StoredRun.Head::finished).count() - finished;
    int checkpoints = directory.checkpoints().ids().size();

    PrintWriter out = terminal.out();
    out.println(
        "finished     "
            + finished
            + (others == 0 ? "" : " (and " + others + " of earlier sweeps)"));
    out.println("failed       " + failed);
    out.println(
        "outstanding  "
            + (asked.length - finished - failed)
            + (checkpoints == 0 ? "" : " (" + NumberFormat.count(checkpoints, "checkpoint") + ")"));
    out.println(
        DirectoryLease.holder(directory)
            .map(holder -> "claimed by " + holder)
            .orElse("no run is in progress"));
  }
}
