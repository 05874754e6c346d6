package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Hertzian grains that never slip still damp, by the rule for a shrinking contact. */
class ShrinkingContactTest {
  private static final double YOUNG = 70e9;
  private static final double POISSON = 0.25;
  private static final double GAMMA0 = 3e-5;

  private record State(double kt, double energy) {}

  @Test
  void theLoopsAreaIsWhatTheContactsLoseAsTheirRadiiChange() {
    ContactLaw law = ContactLaw.hertz(1e6, YOUNG, POISSON);
    Packing packing =
        Samples.VECTOR
            .prepare(
                Preparation.compressingTo(
                    1e6, Disordered.loose(60, new Sizes.Uniform(2), 3, 3), law.frictionless()),
                Monitor.NONE)
            .orThrow();
    ShearResult result =
        Samples.VECTOR.shear(packing, new Shear(law, Oscillation.of(GAMMA0, 4), 0, 1, 32));

    double lost = 0;
    Map<List<Integer>, State> before = Map.of();
    for (Frame frame : result.closedFrames()) {
      assertThat(frame.contacts()).noneMatch(Contact::slides);
      Map<List<Integer>, State> now = states(frame);
      for (Map.Entry<List<Integer>, State> contact : before.entrySet()) {
        State from = contact.getValue();
        State to = now.getOrDefault(contact.getKey(), new State(0, 0));
        lost += (from.energy + to.energy) * Math.abs(to.kt - from.kt) / (to.kt + from.kt);
      }
      before = now;
    }

    double area =
        Math.PI * result.response().moduli().loss() * GAMMA0 * GAMMA0 * packing.box().volume();
    assertThat(lost).isPositive().isCloseTo(area, withinPercentage(3));
  }

  private static Map<List<Integer>, State> states(Frame frame) {
    double normalModulus = YOUNG / (2 * (1 - POISSON * POISSON));
    double shearModulus = YOUNG / (4 * (1 + POISSON) * (2 - POISSON));
    double[] d = frame.packing().diameters();
    Map<List<Integer>, State> states = new HashMap<>();
    for (Contact c : frame.contacts()) {
      double radius = d[c.i()] * d[c.j()] / (2 * (d[c.i()] + d[c.j()]));
      double kt = 8 * shearModulus * Math.cbrt(3 * c.normal() * radius / (4 * normalModulus));
      double force = Math.hypot(c.tangential(), c.across());
      states.put(List.of(c.i(), c.j()), new State(kt, force * force / (2 * kt)));
    }
    return states;
  }
}
