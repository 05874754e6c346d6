package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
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
final class StatusCommand implements Callable<Integer> {
  @Mixin private DirectoryArgument argument = new DirectoryArgument();
  @Mixin private Terminal terminal = new Terminal();
  @Mixin private JsonOption json = new JsonOption();

  @Override
  public Integer call() {
    return json.reportingBadInput(terminal, this::printStatus);
  }

  private int printStatus() {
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
    long outstanding = asked.length - finished - failed;
    Optional<String> holder = DirectoryLease.holder(directory);

    if (json.isOn()) {
      JsonOption.print(
          JsonOption.object()
              .put("finished", finished)
              .put("failed", failed)
              .put("outstanding", outstanding)
              .put("checkpoints", checkpoints)
              .put("finished_earlier", others)
              .put("claimed_by", holder.orElse(null)),
          terminal);
      return 0;
    }
    PrintWriter out = terminal.out();
    out.println(
        "finished     "
            + finished
            + (others == 0 ? "" : " (and " + others + " of earlier sweeps)"));
    out.println("failed       " + failed);
    out.println(
        "outstanding  "
            + outstanding
            + (checkpoints == 0 ? "" : " (" + NumberFormat.count(checkpoints, "checkpoint") + ")"));
    out.println(holder.map(name -> "claimed by " + name).orElse("no run is in progress"));
    return 0;
  }
}
