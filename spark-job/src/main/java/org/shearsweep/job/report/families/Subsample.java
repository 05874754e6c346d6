package org.shearsweep.job.report.families;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which of a family's runs are drawn. A large family is thinned evenly, and the page says so. */
public final class Subsample {
  private static final int MOST_POINTS_OF_A_CURVE = 120;
  private static final int MOST_SEEDS = 8;

  /** The curves, by their μ. */
  final Set<Double> mus;

  /** The values along the axis. */
  final Set<Double> places;

  /** Those in the charts of single runs. A mean has every seed. */
  final Set<Double> seeds;

  public final boolean omitsCurves;
  public final boolean omitsRuns;

  /** Thins the values that a family has, so that no chart has more than about this many points. */
  Subsample(Set<Double> allMus, Set<Double> allPlaces, Set<Double> allSeeds, int points) {
    mus = Set.copyOf(evenly(allMus, Family.MOST_CURVES));
    places = Set.copyOf(evenly(allPlaces, Math.min(MOST_POINTS_OF_A_CURVE, points / mus.size())));
    int room = Math.min(MOST_SEEDS, points / (mus.size() * places.size()));
    seeds = allSeeds.stream().limit(Math.max(1, room)).collect(Collectors.toSet());
    omitsCurves = mus.size() < allMus.size();
    omitsRuns = omitsCurves || places.size() < allPlaces.size() || seeds.size() < allSeeds.size();
  }

  /** At most so many of the values, evenly spaced, with the first and the last. */
  public static <T> List<T> evenly(Collection<T> values, int most) {
    List<T> all = List.copyOf(values);
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(
                k -> all.get((int) Math.round(k * (all.size() - 1.0) / Math.max(1, most - 1))))
            .toList();
  }
}
