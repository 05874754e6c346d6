package org.shearsweep.job.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.shearsweep.job.store.DirectoryLease;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.StoredRunIndex;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "status",
    description =
        "Counts the finished, failed and outstanding runs of the latest sweep, even while it runs.")
final class StatusCommand implements Runnable {
  private record Counts(long finished, long failed, long outstanding) {
    static Counts of(Collection<Long> ids, StoredRunIndex index) {
      long finished =
          ids.stream()
              .filter(id -> index.outputOf(id).filter(Output::hasResults).isPresent())
              .count();
      long failed = ids.stream().filter(index::hasFailed).count();
      return new Counts(finished, failed, ids.size() - finished - failed);
    }

    ObjectNode putInto(ObjectNode json) {
      return json.put("finished", finished).put("failed", failed).put("outstanding", outstanding);
    }
  }

  @Mixin private DirectoryArgument argument = new DirectoryArgument();
  @Mixin private Terminal terminal = new Terminal();
  @Mixin private JsonOption json = new JsonOption();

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
    Map<Long, Integer> asked = directory.request();
    Counts all = Counts.of(asked.keySet(), index);
    SortedMap<Integer, Counts> byStage =
        asked.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    asked::get,
                    TreeMap::new,
                    Collectors.collectingAndThen(
                        Collectors.toList(), ids -> Counts.of(ids, index))));
    long others =
        index
            .heads()
            .filter(
                run -> run.finished() && run.output().hasResults() && !asked.containsKey(run.id()))
            .count();
    int checkpoints = directory.checkpoints().ids().size();
    Optional<String> holder = DirectoryLease.holder(directory);
    if (json.isOn()) {
      ObjectNode status =
          all.putInto(JsonOption.object())
              .put("checkpoints", checkpoints)
              .put("finished_earlier", others)
              .put("claimed_by", holder.orElse(null));
      ArrayNode stages = status.putArray("stages");
      byStage.forEach((stage, counts) -> counts.putInto(stages.addObject().put("stage", stage)));
      JsonOption.print(status, terminal.out());
      return;
    }
    PrintWriter out = terminal.out();
    out.println(
        "finished     "
            + all.finished
            + (others == 0 ? "" : " (and " + others + " of earlier sweeps)"));
    out.println("failed       " + all.failed);
    out.println(
        "outstanding  "
            + all.outstanding
            + (checkpoints == 0 ? "" : " (" + NumberFormat.count(checkpoints, "checkpoint") + ")"));
    if (byStage.size() > 1) {
      printStages(byStage, out);
    }
    out.println(holder.map(name -> "claimed by " + name).orElse("no run is in progress"));
  }

  /** Stages in a row that have the same counts share a line. */
  private static void printStages(SortedMap<Integer, Counts> byStage, PrintWriter out) {
    int from = byStage.firstKey();
    for (Map.Entry<Integer, Counts> stage : byStage.entrySet()) {
      int to = stage.getKey();
      Counts counts = stage.getValue();
      if (!counts.equals(byStage.get(to + 1))) {
        out.println(
            "  %s: %s finished, %s failed, %s outstanding"
                .formatted(
                    from == to ? "stage " + to : "each of stages " + from + " to " + to,
                    counts.finished,
                    counts.failed,
                    counts.outstanding));
        from = to + 1;
      }
    }
  }
}
