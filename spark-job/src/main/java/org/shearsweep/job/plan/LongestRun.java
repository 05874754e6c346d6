package org.shearsweep.job.plan;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Training;

/**
 * Estimates the time of a sweep's longest run, alone on one core, with any preshear. Rearrangements
 * are a matter of chance, so the longest of many like runs is well above their mean.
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

  private record Time(double median, double scatter) {}

  private LongestRun() {}

  static double seconds(Stream<Run> runs, Speeds speeds) {
    Map<Time, Integer> longestFirst =
        new TreeMap<>(
            Comparator.comparingDouble(Time::median).thenComparingDouble(Time::scatter).reversed());
    runs.forEach(run -> longestFirst.merge(withPreshear(run, speeds), 1, Integer::sum));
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

  private static Time withPreshear(Run run, Speeds speeds) {
    Time own = time(run, speeds);
    if (!run.isTrained()) {
      return own;
    }
    Run training = new Training(run).shearing();
    int cycles = training.getInt(Parameter.CYCLES);
    int early = Costs.flows(training) ? cycles : Math.min(cycles, CYCLES_TO_SETTLE);
    Time before = time(training.with(Parameter.CYCLES, early), speeds);
    Run settled = training.with(Parameter.CYCLES, 1).with(Parameter.GAMMA0, ELASTIC_STRAIN);
    return new Time(
        before.median() + (cycles - early) * time(settled, speeds).median() + own.median(),
        (before.median() > own.median() ? before : own).scatter());
  }

  private static Time time(Run run, Speeds speeds) {
    Costs allCycles = new Costs(speeds, false);
    if (!run.system().isManyBody()) {
      return new Time(allCycles.smallRunSeconds(run), 0);
    }
    if (run.isLinearResponse() || !run.isQuasistatic()) {
      return new Time(allCycles.work(run) * speeds.alone(), 0);
    }
    double share = run.dimension() == 2 ? SHARE_FOR_DISKS : SHARE_FOR_SPHERES;
    // Of several stress ratios, the lowest is likely to last for most of its cycles.
    Costs costs = run.isStressControlled() ? allCycles : Costs.usual(speeds);
    // The many rearrangements of a large strain average out.
    return new Time(
        share * costs.work(run) * speeds.alone(),
        SCATTER / Math.sqrt(1 + Evaluations.reducedStrain(run)));
  }
}
