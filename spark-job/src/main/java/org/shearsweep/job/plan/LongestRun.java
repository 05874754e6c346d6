package org.shearsweep.job.plan;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.SinglePassKind;
import org.shearsweep.job.sweep.Sweep;

/**
 * Estimates the time of a sweep's longest run, alone on one core, with its earlier stages.
 * Rearrangements are a matter of chance, so the longest of many like runs is well above their mean.
 */
final class LongestRun {
  // A long relaxation spends little on measuring, so it takes this share of what Costs gives.
  private static final double SHARE_FOR_DISKS = 0.55;
  private static final double SHARE_FOR_SPHERES = 0.3;

  /** The standard deviation of a quasistatic run's log time, while rearrangements are few. */
  private static final double SCATTER = 0.8;

  // A preshear that does not flow stops rearranging after some cycles, and then costs as a tiny
  // strain.
  private static final int CYCLES_TO_SETTLE = 10;
  private static final double ELASTIC_STRAIN = 1e-9;

  private record Time(double median, double scatter) {
    /** Of two stages in turn. Their scatters are independent, so that of the sum is smaller. */
    Time plus(Time next) {
      double sum = median + next.median;
      return new Time(sum, Math.hypot(median * scatter, next.median * next.scatter) / sum);
    }
  }

  private LongestRun() {}

  static double seconds(Sweep sweep, Collection<RunRequest> requests, Speeds speeds) {
    Map<Time, Integer> longestFirst =
        new TreeMap<>(
            Comparator.comparingDouble(Time::median).thenComparingDouble(Time::scatter).reversed());
    Set<Long> parents = requests.stream().map(RunRequest::parent).collect(Collectors.toSet());
    Map<Long, Time> untilTheEndOf = new HashMap<>();
    for (RunRequest request : requests) {
      Run run = request.run(sweep);
      Time own = request.hasResults() ? time(run, speeds) : ofAPreshear(run, speeds);
      Time before = untilTheEndOf.get(request.parent());
      Time time = before == null ? own : before.plus(own);
      if (parents.contains(run.id())) {
        untilTheEndOf.put(run.id(), time);
      } else {
        longestFirst.merge(time, 1, Integer::sum);
      }
    }
    NormalDistribution normal = new NormalDistribution();
    double longest = 0;
    int count = 0;
    for (Map.Entry<Time, Integer> alike : longestFirst.entrySet()) {
      count += alike.getValue();
      // The median of the largest of so many normal deviates.
      double deviate = normal.inverseCumulativeProbability(Math.pow(0.5, 1.0 / count));
      Time time = alike.getKey();
      longest = Math.max(longest, time.median() * Math.exp(time.scatter() * deviate));
    }
    return longest;
  }

  private static Time ofAPreshear(Run preshear, Speeds speeds) {
    int cycles = preshear.getInt(Parameter.CYCLES);
    int early = Costs.flows(preshear) ? cycles : Math.min(cycles, CYCLES_TO_SETTLE);
    Time before = time(preshear.with(Parameter.CYCLES, early), speeds);
    Run settled = preshear.with(Parameter.CYCLES, 1).with(Parameter.GAMMA0, ELASTIC_STRAIN);
    return new Time(
        before.median() + (cycles - early) * time(settled, speeds).median(), before.scatter());
  }

  private static Time time(Run run, Speeds speeds) {
    Costs allCycles = new Costs(speeds, false);
    if (!run.system().isManyBody()) {
      return new Time(allCycles.smallRunSeconds(run), 0);
    }
    if (!run.isSheared() || !run.isQuasistatic() || run.test() instanceof SinglePassKind) {
      return new Time(allCycles.work(run) * speeds.alone(), 0);
    }
    double share = run.dimension() == 2 ? SHARE_FOR_DISKS : SHARE_FOR_SPHERES;
    // Of several stress ratios, the lowest is likely to last for most of its cycles.
    Costs costs = Double.isNaN(run.test().amplitude(run)) ? allCycles : Costs.usual(speeds);
    // The many rearrangements of a large strain average out.
    return new Time(
        share * costs.work(run) * speeds.alone(),
        SCATTER / Math.sqrt(1 + Evaluations.reducedStrain(run)));
  }
}
