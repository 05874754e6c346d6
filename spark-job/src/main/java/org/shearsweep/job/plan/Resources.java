package org.shearsweep.job.plan;

import java.util.Collection;
import java.util.List;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * What a sweep is expected to take besides time, in a new results directory.
 *
 * @param memoryBytes the peak of the Java process on one machine
 */
public record Resources(DiskUse disk, long files, double memoryBytes) {
  /** A file for each table, the report, and the store's own few. */
  private static final int FILES_OF_A_DIRECTORY = 17;

  // A task starts another file at each checkpoint, and whenever its buffer is full.
  private static final double SECONDS_FOR_A_FILE = 180;
  private static final double BYTES_OF_A_FILE = 24e6;

  /** The plateaus are solved in at most this many tasks for each core. */
  private static final int PLATEAU_TASKS_PER_CORE = 4;

  /** Java's own code and classes, and Spark's. */
  private static final double BYTES_OUTSIDE_THE_HEAP = 450e6;

  private static final double HEAP_OF_SPARK = 100e6;
  private static final double HEAP_OF_A_REQUEST = 200;

  /** If the heap may grow, Java keeps about this much room for garbage, and twice what is live. */
  private static final double ROOM_FOR_GARBAGE = 1000e6;

  /** Further room for each byte of results. Fitted: sweeps that write more had higher peaks. */
  private static final double ROOM_FOR_A_BYTE_WRITTEN = 3;

  static Resources of(Sweep sweep, Collection<RunRequest> requests, Plan plan, Machine machine) {
    DiskUse disk = DiskUse.of(sweep, requests);
    return new Resources(
        disk,
        files(sweep, plan, machine.cores(), disk),
        memory(sweep, requests.size(), plan, machine, disk));
  }

  private static long files(Sweep sweep, Plan plan, int cores, DiskUse disk) {
    Tasks tasks = Tasks.of(plan, cores);
    long ofPackings =
        plan.batches().stream()
            .map(batch -> batch.requests()[0].run(sweep))
            .filter(run -> run.system().isManyBody())
            .mapToLong(run -> new PackingSpec(run).linearId())
            .distinct()
            .limit((long) PLATEAU_TASKS_PER_CORE * cores)
            .count();
    double ofRuns =
        Math.max(
            disk.bytesWithoutFrames() / BYTES_OF_A_FILE,
            plan.waves().stream()
                .flatMap(wave -> tasks.group(wave).stream())
                .mapToDouble(Resources::filesOfATask)
                .sum());
    return FILES_OF_A_DIRECTORY
        + tasks.group(plan.limits()).size()
        + tasks.group(plan.preparations()).size()
        + ofPackings
        + Math.round(ofRuns)
        + disk.frameFiles();
  }

  private static double filesOfATask(List<Batch> task) {
    return Math.min(
        task.stream().mapToInt(batch -> batch.requests().length).sum(),
        Math.ceil(Batch.totalSeconds(task) / SECONDS_FOR_A_FILE));
  }

  private static double memory(Sweep sweep, int runs, Plan plan, Machine machine, DiskUse disk) {
    double heap = (double) machine.heapPerCore() * machine.cores();
    double shearing = 0;
    double solving = 0;
    for (Batch batch : plan.batches()) {
      Run run = batch.requests()[0].run(sweep);
      if (run.system().isManyBody()) {
        shearing = Math.max(shearing, Costs.bytes(run, batch.siblings()));
        boolean solves = !run.isSheared() || run.grainCount() <= Costs.mostGrainsForPlateaus(run);
        solving = Math.max(solving, solves ? Costs.bytesOfASolve(run) : 0);
      }
    }
    int busy = Math.min(machine.cores(), plan.batches().size());
    // Solves wait their turn for half of the heap.
    double live =
        HEAP_OF_SPARK
            + HEAP_OF_A_REQUEST * runs
            + Math.max(busy * shearing, Math.min(heap / 2, busy * solving));
    double room = ROOM_FOR_GARBAGE + ROOM_FOR_A_BYTE_WRITTEN * disk.bytesWithoutFrames();
    return BYTES_OUTSIDE_THE_HEAP + Math.max(live, Math.min(heap, room + 2 * live));
  }
}
