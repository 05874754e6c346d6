package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shearsweep.engine.LoopPoint;

/**
 * The balances of a cycle of a stress amplitude.
 *
 * @param top with {@code bottom}, the places of the turns among the balances; the last, if not
 *     reached
 */
public record StressLoop(List<LoopPoint> balances, int top, int bottom) {
  /** The phases at the cycle's start, its two turns and its end. */
  private static final double[] PHASES = {0, Math.PI / 2, 3 * Math.PI / 2, 2 * Math.PI};

  /**
   * At most so many of the balances, evenly chosen, with the ends and the turns. Between those, the
   * phase grows in step with the strain.
   */
  public List<LoopPoint> states(int most) {
    int last = balances.size() - 1;
    int gaps = last < most ? last : most - 3;
    return IntStream.concat(
            IntStream.of(last, top, bottom, 0),
            IntStream.range(1, gaps).map(k -> (int) ((long) k * last / gaps)))
        .distinct()
        .limit(most)
        .sorted()
        .mapToObj(k -> new LoopPoint(phase(k), balances.get(k).gamma(), balances.get(k).stress()))
        .toList();
  }

  private double phase(int place) {
    int[] ends = {0, top, bottom, balances.size() - 1};
    int leg = place <= top ? 0 : place <= bottom ? 1 : 2;
    double from = balances.get(ends[leg]).gamma();
    double along =
        (balances.get(place).gamma() - from) / (balances.get(ends[leg + 1]).gamma() - from);
    return PHASES[leg] + along * (PHASES[leg + 1] - PHASES[leg]);
  }

  private List<LoopPoint> falling() {
    return balances.subList(top, bottom + 1);
  }

  private List<LoopPoint> rising() {
    List<LoopPoint> branch = new ArrayList<>(balances.subList(bottom, balances.size()));
    branch.addAll(balances.subList(0, top + 1));
    return branch;
  }

  public double amplitude() {
    List<LoopPoint> falling = falling();
    return (falling.get(0).gamma() - falling.get(falling.size() - 1).gamma()) / 2;
  }

  /**
   * A complete cycle, read as if γ were a sine between its turning points, for its moduli. It
   * begins and ends in the middle of its rising branch, at strains that differ if the soil
   * ratchets. So its end is joined to its start, and the branch scaled to span the turning points.
   */
  public Polyline asSine() {
    double amplitude = amplitude();
    double centre = balances.get(top).gamma() - amplitude;
    List<LoopPoint> corners = new ArrayList<>();
    // Three branches, from θ = −π/2 to 5π/2, cover the cycle.
    for (int half = 0; half < 3; half++) {
      int direction = half == 1 ? -1 : 1;
      List<LoopPoint> branch = half == 1 ? falling() : rising();
      double[] covered = new double[branch.size()];
      for (int k = 1; k < covered.length; k++) {
        covered[k] =
            covered[k - 1]
                + Math.max(0, direction * (branch.get(k).gamma() - branch.get(k - 1).gamma()));
      }
      for (int k = 0; k < covered.length; k++) {
        double along = 2 * covered[k] / covered[covered.length - 1] - 1;
        corners.add(
            new LoopPoint(
                half * Math.PI + StrictMath.asin(along),
                centre + direction * amplitude * along,
                branch.get(k).stress()));
      }
    }
    return new Polyline(corners, theta -> centre + amplitude * StrictMath.sin(theta));
  }
}
