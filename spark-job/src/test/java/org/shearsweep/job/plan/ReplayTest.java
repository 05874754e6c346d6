package org.shearsweep.job.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * Plans a large quasistatic sweep, and plays it as Spark would, with the seconds that its runs took
 * in a small one. The planner does not know those.
 */
@Tag("slow")
class ReplayTest {
  private static final int CORES = 1000;
  private static final int SEEDS_MEASURED = 4;

  /** Measured together with the costs in costs.csv. */
  private static final double SECONDS_FOR_A_PACKING = 0.52;

  /** Between two checkpoints, each of which leaves a file. */
  private static final double SECONDS_IN_A_FILE = 180;

  private final Map<List<Double>, Double> measured = new HashMap<>();

  private record Played(double use, long files) {}

  private Played play(int seeds) throws IOException {
    for (String line : Files.readAllLines(Path.of("src/test/resources/costs/costs.csv"))) {
      if (!line.startsWith("mu")) {
        List<Double> cells = Arrays.stream(line.split(",")).map(Double::valueOf).toList();
        measured.put(cells.subList(0, 3), cells.get(3));
      }
    }
    Grid grid =
        Grid.of(
            Map.of(
                Parameter.SYSTEM, new double[] {0},
                Parameter.MU, axis(0),
                Parameter.GAMMA0, axis(1),
                Parameter.SEED, IntStream.range(0, seeds).asDoubleStream().toArray(),
                Parameter.PREPARE_MU, new double[] {0},
                Parameter.PREPARATION, new double[] {1},
                Parameter.OMEGA, new double[] {0},
                Parameter.CYCLES, new double[] {6}));
    Sweep sweep = Sweep.of(List.of(grid));
    Plan plan =
        new Planner(sweep, Costs.usual(Speeds.typical(4)), new Machine(CORES, 1L << 29, ""))
            .plan(RunRequest.allOf(sweep).values());
    // The replay holds only while no lane is left empty that was full when it was measured.
    assertThat(plan.batches()).allMatch(batch -> batch.requests().length % 4 == 0);

    Tasks tasks = Tasks.of(plan, CORES);
    double[] preparing = seconds(tasks.group(plan.preparations()), batch -> SECONDS_FOR_A_PACKING);
    double[] shearing =
        seconds(
            tasks.group(plan.batches()),
            batch -> batch.runs(sweep).stream().mapToDouble(this::seconds).sum());
    double work = Arrays.stream(preparing).sum() + Arrays.stream(shearing).sum();
    Played played =
        new Played(
            work / CORES / (end(preparing) + end(shearing)),
            preparing.length
                + Arrays.stream(shearing).mapToLong(s -> 1 + (long) (s / SECONDS_IN_A_FILE)).sum());
    System.out.println(sweep.size() + " runs: " + played);
    return played;
  }

  private double[] axis(int column) {
    return measured.keySet().stream()
        .mapToDouble(key -> key.get(column))
        .distinct()
        .sorted()
        .toArray();
  }

  private double seconds(Run run) {
    return measured.get(
        List.of(
            run.get(Parameter.MU),
            run.get(Parameter.GAMMA0),
            1 + run.get(Parameter.SEED) % SEEDS_MEASURED));
  }

  private static double[] seconds(List<List<Batch>> tasks, ToDoubleFunction<Batch> cost) {
    return tasks.stream().mapToDouble(task -> task.stream().mapToDouble(cost).sum()).toArray();
  }

  /** Each core takes the next task as it comes free, and a stage waits for its last. */
  private static double end(double[] tasks) {
    PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(CORES, 0.0));
    Arrays.stream(tasks).forEach(seconds -> freeAt.add(freeAt.remove() + seconds));
    return Collections.max(freeAt);
  }

  @Test
  void aHundredThousandRunsKeepAThousandCoresBusy() throws IOException {
    assertThat(play(2084).use()).isGreaterThan(0.85);
  }

  @Test
  void aMillionLeaveAFewThousandFiles() throws IOException {
    Played played = play(20_834);

    assertThat(played.use()).isGreaterThan(0.85);
    assertThat(played.files()).isLessThan(7000);
  }
}
