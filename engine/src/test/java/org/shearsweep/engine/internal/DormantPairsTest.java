package org.shearsweep.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.ContactSum;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.kernel.ContactCursor;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/** Whatever closes a gap, the contacts are those that a search of all pairs finds. */
class DormantPairsTest {
  private static final int SPHERES = 120;
  private static final double SIDE = 5;

  @ParameterizedTest
  @ValueSource(strings = {"relaxing", "shear", "stretch", "swelling"})
  void noContactIsMissed(String motion) {
    Random random = new Random(1);
    double[][] centres = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      centres[axis] = random.doubles(SPHERES, 0, SIDE).toArray();
    }
    Grains grains =
        new Grains(
            new Box(SIDE, SIDE, 0, SIDE), random.doubles(SPHERES, 0.8, 1).toArray(), centres);
    ContactLaw law = ContactLaw.of(0.3, 0.2);
    Dynamics dynamics =
        new Dynamics(
            grains, KernelSpec.of(3, law, BoxMotion.RESIZE, new HeavyBall()), Layout.SCALAR);
    dynamics.startWithSkin(0.3, 0.1);
    dynamics.load(0, law, 1, LaneSnapshot.atRest(List.of()));

    Set<Set<List<Integer>>> networks = new HashSet<>();
    for (int step = 1; step <= 200; step++) {
      switch (motion) {
        case "relaxing" -> dynamics.lanes().set(HeavyBall.Slot.GAIN, 0, 0.02);
        case "shear" -> dynamics.setStrain(0, 1e-3 * (step - 1), 1e-3 * step, 0);
        case "stretch" -> dynamics.stretchSide(0, 2, -5e-4);
        default -> dynamics.swell(0, 1 + 4e-4 * step);
      }
      int contacts = touching(dynamics.lanes()).size();
      dynamics.requestContactSums();
      assertThat(dynamics.step()).isZero();
      assertThat(dynamics.lanes().get(ContactSum.CONTACTS, 0)).isEqualTo(contacts);

      Set<List<Integer>> found = new HashSet<>();
      for (ContactCursor contact = dynamics.contacts(0); contact.next(); ) {
        found.add(List.of(PairKey.first(contact.key()), PairKey.second(contact.key())));
      }
      assertThat(found.equals(touching(dynamics.lanes()))).as("step " + step).isTrue();
      assertThat(dynamics.lanes().pairs.count).isLessThan(dynamics.listedPairs());
      networks.add(found);
    }
    assertThat(networks).hasSizeGreaterThan(10);
  }

  private static Set<List<Integer>> touching(Lanes lanes) {
    Set<List<Integer>> pairs = new HashSet<>();
    double[] diameters = lanes.grains().diameters();
    double[] r = new double[3];
    for (int i = 0; i < SPHERES; i++) {
      for (int j = i + 1; j < SPHERES; j++) {
        for (int axis = 0; axis < 3; axis++) {
          double[] centres = lanes.grains().centres()[axis];
          double apart =
              centres[i]
                  - centres[j]
                  + lanes.displacement(i, axis, 0)
                  - lanes.displacement(j, axis, 0);
          r[axis] = Math.IEEEremainder(apart, SIDE) * (1 + lanes.stretch(axis, 0));
        }
        double x = r[0] + lanes.gamma(0) * r[1];
        double reach = lanes.get(Step.SWELLING, 0) * (diameters[i] + diameters[j]) / 2;
        if (x * x + r[1] * r[1] + r[2] * r[2] < reach * reach) {
          pairs.add(List.of(i, j));
        }
      }
    }
    return pairs;
  }
}
