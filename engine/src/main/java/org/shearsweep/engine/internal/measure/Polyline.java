package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Stress;

/** A stress-strain loop that is known at some phases, and interpolated linearly in γ between. */
public record Polyline(List<LoopPoint> corners, DoubleUnaryOperator strainAtPhase) {
  /** The loop at {@code count} equally spaced phases from θ = 0. */
  public List<LoopPoint> sampled(int count) {
    List<LoopPoint> samples = new ArrayList<>();
    for (int k = 0, corner = 0; k < count; k++) {
      double theta = 2 * Math.PI * k / count;
      while (corners.get(corner + 1).theta() <= theta) {
        corner++;
      }
      LoopPoint from = corners.get(corner);
      LoopPoint to = corners.get(corner + 1);
      double gamma = strainAtPhase.applyAsDouble(theta);
      double fraction =
          to.gamma() == from.gamma() ? 0 : (gamma - from.gamma()) / (to.gamma() - from.gamma());
      samples.add(new LoopPoint(theta, gamma, interpolate(from.stress(), to.stress(), fraction)));
    }
    return samples;
  }

  /** Its shear stress alone. */
  public double[] sampledShear(int count) {
    return sampled(count).stream().mapToDouble(point -> point.stress().shear()).toArray();
  }

  private static Stress interpolate(Stress a, Stress b, double fraction) {
    return new Stress(
        a.normal() + fraction * (b.normal() - a.normal()),
        a.tangential() + fraction * (b.tangential() - a.tangential()),
        a.pressure() + fraction * (b.pressure() - a.pressure()),
        a.coordination() + fraction * (b.coordination() - a.coordination()),
        a.slipping() + fraction * (b.slipping() - a.slipping()),
        a.xx() + fraction * (b.xx() - a.xx()),
        a.yy() + fraction * (b.yy() - a.yy()),
        a.zz() + fraction * (b.zz() - a.zz()),
        a.compaction() + fraction * (b.compaction() - a.compaction()));
  }
}
