package org.shearsweep.job.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * Cuts the runs into batches: full vectors while there is work for every core, smaller when not.
 */
public final class Planner {

  private static final int MOST_QUICK_RUNS = 5000;

  private static final int MOST_QUICK_LOOP_POINTS = 200_000;
  private static final double MOST_QUICK_SECONDS = 5;

  /** A queue this many vectors long refills the lanes of runs that stop early. */
  private static final int MOST_TURNS = 4;

  private static final Comparator<Batch> DEAREST_FIRST =
      Comparator.comparingDouble(Batch::seconds).reversed();

  private record Item(RunRequest request, double work, double gamma0) {}

  /** Runs that can share a vector. */
  private record Company(long packing, boolean rotation, boolean quasistatic, boolean alone) {}

  private final Sweep sweep;
  private final Costs costs;
  private final Machine machine;

  public Planner(Sweep sweep, Costs costs, Machine machine) {
    this.sweep = sweep;
    this.costs = costs;
    this.machine = machine;
  }

  public Plan plan(Collection<RunRequest> requests) {
    Map<Long, Batch> preparations = new LinkedHashMap<>();
    Map<Company, List<Item>> companies = new LinkedHashMap<>();
    List<RunRequest> quick = new ArrayList<>();
    for (RunRequest request : requests) {
      Run run = request.run(sweep);
      if (!run.system().isManyBody()) {
        quick.add(request);
        continue;
      }
      PackingSpec recipe = new PackingSpec(run);
      long packing = recipe.id();
      if (recipe.needsPreparing()) {
        preparations.computeIfAbsent(
            packing, id -> new Batch(new RunRequest[] {request}, id, costs.prepare(run)));
      }
      boolean alone = Costs.flows(run) || !machine.fits(run, MOST_TURNS * costs.speeds().lanes());
      companies
          .computeIfAbsent(
              new Company(packing, run.law().rotation(), run.isQuasistatic(), alone),
              company -> new ArrayList<>())
          .add(new Item(request, costs.work(run), run.get(Parameter.GAMMA0)));
    }
    // Like amplitudes keep like neighbours, so they go together.
    companies
        .values()
        .forEach(
            items ->
                items.sort(
                    Comparator.comparingDouble(Item::work)
                        .thenComparingDouble(Item::gamma0)
                        .reversed()));
    return new Plan(
        preparations.values().stream().sorted(DEAREST_FIRST).toList(),
        soonestDone(companies, quickBatches(quick)));
  }

  /** Tries limits on a batch's time, from none down to single runs. */
  private List<Batch> soonestDone(Map<Company, List<Item>> companies, List<Batch> quick) {
    List<Batch> best = cut(companies, Double.POSITIVE_INFINITY, quick);
    double limit = best.isEmpty() ? 0 : best.get(0).seconds();
    for (int attempt = 0; attempt < 8; attempt++) {
      limit *= 0.72;
      List<Batch> finer = cut(companies, limit, quick);
      // Smaller batches leave more lanes empty, so they must be clearly faster.
      if (makespan(finer) < 0.93 * makespan(best)) {
        best = finer;
      }
    }
    return best;
  }

  private List<Batch> cut(
      Map<Company, List<Item>> companies, double mostSeconds, List<Batch> quick) {
    List<Batch> batches = new ArrayList<>(quick);
    int lanes = costs.speeds().lanes();
    companies.forEach(
        (company, items) -> {
          for (int from = 0; from < items.size(); ) {
            int size = company.alone() ? 1 : MOST_TURNS * lanes;
            Batch batch = batch(company, items, from, size);
            while (size > 1 && batch.seconds() > mostSeconds) {
              size = size > lanes ? size - lanes : 1;
              batch = batch(company, items, from, size);
            }
            batches.add(batch);
            from += size;
          }
        });
    batches.sort(DEAREST_FIRST);
    return batches;
  }

  private Batch batch(Company company, List<Item> items, int from, int size) {
    List<Item> taken = items.subList(from, Math.min(items.size(), from + size));
    return new Batch(
        taken.stream().map(Item::request).toArray(RunRequest[]::new),
        company.packing(),
        costs.together(taken.stream().mapToDouble(Item::work).summaryStatistics()));
  }

  /** When the last core finishes, if each takes the next batch as it comes free. */
  private double makespan(List<Batch> batches) {
    PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(machine.cores(), 0.0));
    batches.forEach(batch -> freeAt.add(freeAt.remove() + batch.seconds()));
    return Collections.max(freeAt);
  }

  private List<Batch> quickBatches(List<RunRequest> requests) {
    List<Batch> batches = new ArrayList<>();
    double seconds = 0;
    long loopPoints = 0;
    for (int from = 0, to = 1; to <= requests.size(); to++) {
      RunRequest request = requests.get(to - 1);
      seconds += costs.quick(request.run(sweep));
      loopPoints += request.output().loopSamples();
      if (to == requests.size()
          || to - from == MOST_QUICK_RUNS
          || seconds > MOST_QUICK_SECONDS
          || loopPoints > MOST_QUICK_LOOP_POINTS) {
        batches.add(new Batch(requests.subList(from, to).toArray(RunRequest[]::new), 0, seconds));
        from = to;
        seconds = 0;
        loopPoints = 0;
      }
    }
    return batches;
  }
}
