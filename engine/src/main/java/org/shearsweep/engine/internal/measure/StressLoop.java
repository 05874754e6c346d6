package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.LoopPoint;

/**
 * A cycle of a stress amplitude, read as if γ were a sine between its turning points.
 *
 * <p>The cycle begins and ends in the middle of its rising branch, at strains that differ if the
 * soil ratchets. Its end is joined to its start, and the branch scaled to span the turning points.
 * A cycle that failure has cut short is closed by a straight line.
 *
 * @param top with {@code bottom}, the places of the turns among the balances; the last, if not
 *     reached
 */
public record StressLoop(List<LoopPoint> balances, int top, int bottom) {
  private List<LoopPoint> falling() {
    return bottom > top
        ? balances.subList(top, bottom + 1)
        : List.of(balances.get(top), balances.get(0));
  }

  private List<LoopPoint> rising() {
    List<LoopPoint> branch =
        new ArrayList<>(bottom > top ? balances.subList(bottom, balances.size()) : List.of());
    branch.addAll(balances.subList(0, top + 1));
    return branch;
  }

  public double amplitude() {
    List<LoopPoint> falling = falling();
    return (falling.get(0).gamma() - falling.get(falling.size() - 1).gamma()) / 2;
  }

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
