package org.shearsweep.job.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.Hold;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * Splits the runs into batches that fill the SIMD lanes, or into smaller ones if cores would
 * otherwise idle. Splits are compared by their makespan under longest-processing-time-first
 * scheduling.
 */
public final class Planner {

  // Limits on a batch of small runs: those of the theory and of the three-disk model.
  private static final int MAX_SMALL_RUNS = 5000;

  private static final int MAX_SMALL_LOOP_POINTS = 200_000;
  private static final double MAX_SMALL_SECONDS = 5;

  /** A batch has up to this many runs per lane, to refill the lanes of runs that stop early. */
  private static final int MAX_RUNS_PER_LANE = 4;

  private static final Comparator<Batch> LONGEST_FIRST =
      Comparator.comparingDouble(Batch::seconds).reversed();

  /** The work and the strain are those of its first stage. The later ones each run alone. */
  private record Item(Chain chain, double work, double strain, double laterWork) {}

  /** Runs with equal keys may share a batch, unless they must run {@code alone}. */
  private record BatchKey(long packing, long parent, Loops loops, boolean alone) {}

  /** What chooses the generated loops, which all the lanes of a vector must share. */
  private record Loops(
      ContactModel model,
      Set<String> constants,
      boolean tangential,
      boolean rotation,
      boolean quasistatic,
      boolean fixedVolume,
      boolean linear) {
    static Loops of(Run run) {
      return new Loops(
          run.contactModel(),
          run.law().constantsInUse().keySet(),
          run.law().mu() > 0 || run.law().kt() > 0,
          run.law().rotation(),
          run.isQuasistatic(),
          run.hold() == Hold.VOLUME && run.get(Parameter.TEST) == Parameter.SIMPLE_SHEAR,
          !run.isSheared());
    }
  }

  private final Sweep sweep;
  private final Costs costs;
  private final Machine machine;

  public Planner(Sweep sweep, Costs costs, Machine machine) {
    this.sweep = sweep;
    this.costs = costs;
    this.machine = machine;
  }

  /** A request must come after that of its parent. */
  public Plan plan(Collection<RunRequest> requests) {
    Map<Long, Batch> preparations = new LinkedHashMap<>();
    List<List<Batch>> waves = new ArrayList<>();
    Chain.inWaves(sweep, requests).forEach(wave -> waves.add(batches(wave, preparations)));
    return new Plan(
        limits(preparations.values()),
        preparations.values().stream().sorted(LONGEST_FIRST).toList(),
        waves);
  }

  private List<Batch> limits(Collection<Batch> preparations) {
    Map<Long, Batch> limits = new LinkedHashMap<>();
    for (Batch batch : preparations) {
      for (Run limit : new PackingSpec(batch.runs(sweep).get(0)).limits()) {
        limits.computeIfAbsent(
            new PackingSpec(limit).id(),
            id -> new Batch(batch.requests(), id, costs.prepare(limit)));
      }
    }
    return limits.values().stream().sorted(LONGEST_FIRST).toList();
  }

  /** Also adds the packings that these chains start from. */
  private List<Batch> batches(List<Chain> chains, Map<Long, Batch> preparations) {
    Map<BatchKey, List<Item>> groups = new LinkedHashMap<>();
    List<RunRequest> small = new ArrayList<>();
    for (Chain chain : chains) {
      RunRequest request = chain.stages().get(0);
      Run run = request.run(sweep);
      if (!run.system().isManyBody()) {
        small.add(request);
        continue;
      }
      PackingSpec spec = new PackingSpec(run);
      long packing = spec.id();
      if (spec.needsPreparing()) {
        preparations.computeIfAbsent(
            packing, id -> new Batch(new RunRequest[] {request}, id, costs.prepare(run)));
      }
      boolean alone =
          Costs.flows(run) || !machine.fits(run, MAX_RUNS_PER_LANE * costs.speeds().lanes());
      double laterWork =
          chain.stages().stream().skip(1).mapToDouble(later -> costs.work(later.run(sweep))).sum();
      groups
          .computeIfAbsent(
              new BatchKey(packing, request.parent(), Loops.of(run), alone),
              key -> new ArrayList<>())
          .add(new Item(chain, costs.work(run), run.test().largestStrain(run), laterWork));
    }
    // Runs of similar amplitude keep similar pair lists, so they are batched together.
    Comparator<Item> byWork =
        Comparator.comparingDouble(Item::work).thenComparingDouble(Item::strain);
    groups.values().forEach(items -> items.sort(byWork.reversed()));
    return fastestSplit(groups, smallRunBatches(small));
  }

  /** Tries ever lower limits on a batch's time, and keeps the split that ends soonest. */
  private List<Batch> fastestSplit(Map<BatchKey, List<Item>> groups, List<Batch> small) {
    List<Batch> best = split(groups, Double.POSITIVE_INFINITY, small);
    double limit = best.isEmpty() ? 0 : best.get(0).seconds();
    for (int attempt = 0; attempt < 8; attempt++) {
      limit *= 0.72;
      List<Batch> finer = split(groups, limit, small);
      // Smaller batches leave more lanes empty, so they must be clearly faster.
      if (makespan(finer) < 0.93 * makespan(best)) {
        best = finer;
      }
    }
    return best;
  }

  private List<Batch> split(
      Map<BatchKey, List<Item>> groups, double mostSeconds, List<Batch> small) {
    List<Batch> batches = new ArrayList<>(small);
    int lanes = costs.speeds().lanes();
    groups.forEach(
        (key, items) -> {
          for (int from = 0; from < items.size(); ) {
            int size = key.alone() ? 1 : MAX_RUNS_PER_LANE * lanes;
            Batch batch = batch(key, items, from, size);
            while (size > 1 && batch.seconds() > mostSeconds) {
              size = size > lanes ? size - lanes : 1;
              batch = batch(key, items, from, size);
            }
            batches.add(batch);
            from += size;
          }
        });
    batches.sort(LONGEST_FIRST);
    return batches;
  }

  private Batch batch(BatchKey key, List<Item> items, int from, int size) {
    List<Item> taken = items.subList(from, Math.min(items.size(), from + size));
    DoubleSummaryStatistics work = taken.stream().mapToDouble(Item::work).summaryStatistics();
    double alone = costs.speeds().alone();
    // Linear solves use no lanes.
    double first = key.loops().linear() ? work.getSum() * alone : costs.batchSeconds(work);
    return new Batch(
        Stream.concat(
                taken.stream().map(item -> item.chain().stages().get(0)),
                taken.stream().flatMap(item -> item.chain().stages().stream().skip(1)))
            .toArray(RunRequest[]::new),
        key.packing(),
        first + taken.stream().mapToDouble(Item::laterWork).sum() * alone);
  }

  /** When the last core finishes, if each takes the next batch as it comes free. */
  private double makespan(List<Batch> batches) {
    PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(machine.cores(), 0.0));
    batches.forEach(batch -> freeAt.add(freeAt.remove() + batch.seconds()));
    return Collections.max(freeAt);
  }

  private List<Batch> smallRunBatches(List<RunRequest> requests) {
    List<Batch> batches = new ArrayList<>();
    double seconds = 0;
    long loopPoints = 0;
    for (int from = 0, to = 1; to <= requests.size(); to++) {
      RunRequest request = requests.get(to - 1);
      seconds += costs.smallRunSeconds(request.run(sweep));
      loopPoints += request.output().loopSamples();
      if (to == requests.size()
          || to - from == MAX_SMALL_RUNS
          || seconds > MAX_SMALL_SECONDS
          || loopPoints > MAX_SMALL_LOOP_POINTS) {
        batches.add(new Batch(requests.subList(from, to).toArray(RunRequest[]::new), 0, seconds));
        from = to;
        seconds = 0;
        loopPoints = 0;
      }
    }
    return batches;
  }
}
