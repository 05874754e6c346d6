package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Stress;

/** A loop that is known at some phases, and taken to be straight in γ between them. */
public record Polyline(List<LoopPoint> corners, double gamma0) {
  /** At equal phases from θ = 0. */
  public List<LoopPoint> sampled(int count) {
    List<LoopPoint> samples = new ArrayList<>();
    for (int k = 0, corner = 0; k < count; k++) {
      double theta = 2 * Math.PI * k / count;
      while (corners.get(corner + 1).theta() <= theta) {
        corner++;
      }
      LoopPoint from = corners.get(corner);
      LoopPoint to = corners.get(corner + 1);
      double gamma = gamma0 * StrictMath.sin(theta);
      double along = (gamma - from.gamma()) / (to.gamma() - from.gamma());
      samples.add(new LoopPoint(theta, gamma, between(from.stress(), to.stress(), along)));
    }
    return samples;
  }

  private static Stress between(Stress a, Stress b, double along) {
    return new Stress(
        a.normal() + along * (b.normal() - a.normal()),
        a.tangential() + along * (b.tangential() - a.tangential()),
        a.pressure() + along * (b.pressure() - a.pressure()),
        a.coordination() + along * (b.coordination() - a.coordination()),
        a.slipping() + along * (b.slipping() - a.slipping()));
  }
}
