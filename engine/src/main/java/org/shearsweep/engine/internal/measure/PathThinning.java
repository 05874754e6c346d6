package org.shearsweep.engine.internal.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shearsweep.engine.PathPoint;
import org.shearsweep.engine.Stress;

/**
 * Drops the states of a path that say least of its shape, by Visvalingam's method: the next to go
 * is the one that spans the smallest triangle with its neighbours.
 *
 * <p>A leg is the path between two turns of the driven strain. Each leg is scaled to its own ranges
 * of strain and of stress, so that a small loop is drawn as well as a large one.
 */
public final class PathThinning {
  /** How much the mere distance between states counts, so that straight parts keep some too. */
  private static final double WEIGHT_OF_LENGTH = 0.02;

  /** A state's coordinates are so many strains, and then as many stresses. */
  private static final int STRAINS = 3;

  private final List<PathPoint> path;
  private final double[][] coordinates;

  /** Of each state, its neighbours among those that are left. */
  private final int[] before;

  private final int[] after;

  /** For a state within a leg, that leg's ranges. */
  private final double[] strainRange;

  private final double[] stressRange;

  private final double[] importance;

  /** The states that may go, in the order in which they would. The ends of cycles go last. */
  private final TreeSet<Integer> droppable;

  private PathThinning(List<PathPoint> path) {
    this.path = path;
    coordinates = path.stream().map(PathThinning::coordinates).toArray(double[][]::new);
    before = IntStream.range(-1, path.size() - 1).toArray();
    after = IntStream.rangeClosed(1, path.size()).toArray();
    strainRange = new double[path.size()];
    stressRange = new double[path.size()];
    importance = new double[path.size()];
    droppable =
        new TreeSet<>(
            Comparator.comparing(this::endsACycle)
                .thenComparingDouble(k -> importance[k])
                .thenComparingInt(k -> k));
  }

  /** At most {@code most} states, unless the first, the turns and the last are more than that. */
  public static List<PathPoint> thin(
      List<PathPoint> path, int most, ToDoubleFunction<PathPoint> drivenStrain) {
    return path.size() <= most ? path : new PathThinning(path).thin(most, drivenStrain);
  }

  private List<PathPoint> thin(int most, ToDoubleFunction<PathPoint> drivenStrain) {
    double[] strain = path.stream().mapToDouble(drivenStrain).toArray();
    int turn = 0;
    double direction = 0;
    for (int k = 0; k + 1 < strain.length; k++) {
      double next = Math.signum(strain[k + 1] - strain[k]);
      if (next * direction < 0) {
        addLeg(turn, k);
        turn = k;
      }
      direction = next == 0 ? direction : next;
    }
    addLeg(turn, strain.length - 1);
    for (int left = path.size(); left > most && !droppable.isEmpty(); left--) {
      drop(droppable.first());
    }
    return IntStream.iterate(0, k -> k < path.size(), k -> after[k]).mapToObj(path::get).toList();
  }

  private static double[] coordinates(PathPoint point) {
    Stress s = point.stress();
    return new double[] {
      point.gamma(), point.axialStrain(), s.compaction(), s.shear(), s.q(), s.pressure()
    };
  }

  private boolean endsACycle(int k) {
    return k + 1 == path.size() || path.get(k).cycle() != path.get(k + 1).cycle();
  }

  private void addLeg(int first, int last) {
    Arrays.fill(strainRange, first, last, largestRange(first, last, 0));
    Arrays.fill(stressRange, first, last, largestRange(first, last, STRAINS));
    for (int k = first + 1; k < last; k++) {
      rank(k);
    }
  }

  /** Among the strains or the stresses. It is never 0, since it divides. */
  private double largestRange(int first, int last, int firstCoordinate) {
    double largest = Double.MIN_NORMAL;
    for (int c = firstCoordinate; c < firstCoordinate + STRAINS; c++) {
      DoubleSummaryStatistics values = new DoubleSummaryStatistics();
      for (int k = first; k <= last; k++) {
        values.accept(coordinates[k][c]);
      }
      largest = Math.max(largest, values.getMax() - values.getMin());
    }
    return largest;
  }

  private void rank(int k) {
    double aa = 0;
    double ab = 0;
    double bb = 0;
    for (int c = 0; c < 2 * STRAINS; c++) {
      double range = c < STRAINS ? strainRange[k] : stressRange[k];
      double a = (coordinates[k][c] - coordinates[before[k]][c]) / range;
      double b = (coordinates[after[k]][c] - coordinates[k][c]) / range;
      aa += a * a;
      ab += a * b;
      bb += b * b;
    }
    double twiceArea = Math.sqrt(Math.max(0, aa * bb - ab * ab));
    importance[k] = twiceArea + WEIGHT_OF_LENGTH * Math.sqrt(aa * bb);
    droppable.add(k);
  }

  private void drop(int k) {
    droppable.remove(k);
    after[before[k]] = after[k];
    before[after[k]] = before[k];
    for (int neighbour : new int[] {before[k], after[k]}) {
      if (droppable.remove(neighbour)) {
        rank(neighbour);
      }
    }
  }
}
