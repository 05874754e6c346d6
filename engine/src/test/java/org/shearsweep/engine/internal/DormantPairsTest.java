package org.shearsweep.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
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
  private static final ContactLaw LAW = ContactLaw.of(0.3, 0.2);

  @ParameterizedTest
  @ValueSource(strings = {"relaxing", "shear", "stretch", "swelling"})
  void noContactIsMissed(String motion) {
    Dynamics dynamics = randomSpheres(Layout.SCALAR);
    dynamics.load(0, LAW, 1, LaneSnapshot.atRest(List.of()));

    Set<Set<List<Integer>>> networks = new HashSet<>();
    for (int step = 1; step <= 200; step++) {
      switch (motion) {
        case "relaxing" -> dynamics.lanes().set(HeavyBall.Slot.GAIN, 0, 0.02);
        case "shear" -> dynamics.setStrain(0, 1e-3 * (step - 1), 1e-3 * step, 0);
        case "stretch" -> dynamics.stretchSide(0, 2, -5e-4);
        default -> dynamics.swell(0, 1 + 4e-4 * step);
      }
      int contacts = touching(dynamics.lanes(), 0).size();
      dynamics.requestContactSums();
      assertThat(dynamics.step()).isZero();
      assertThat(dynamics.lanes().get(ContactSum.CONTACTS, 0)).isEqualTo(contacts);

      Set<List<Integer>> found = new HashSet<>();
      for (ContactCursor contact = dynamics.contacts(0); contact.next(); ) {
        found.add(List.of(PairKey.first(contact.key()), PairKey.second(contact.key())));
      }
      assertThat(found.equals(touching(dynamics.lanes(), 0))).as("step " + step).isTrue();
      assertThat(dynamics.lanes().pairs.count).isLessThan(dynamics.listedPairs());
      networks.add(found);
    }
    assertThat(networks).hasSizeGreaterThan(10);
  }

  @Test
  void norWhileOtherRunsComeAndGo() {
    Dynamics dynamics = randomSpheres(Layout.RUNS_IN_LANES);
    Lanes lanes = dynamics.lanes();
    for (int lane = 0; lane < lanes.width(); lane++) {
      dynamics.load(lane, LAW, 1, LaneSnapshot.atRest(List.of()));
    }
    for (int step = 1; step <= 200; step++) {
      if (step % 25 == 0) {
        int lane = 1 + step / 25 % (lanes.width() - 1);
        dynamics.unload(lane);
        dynamics.setStrain(lane, 0.01 * step, 0.01 * step, 0);
        dynamics.load(lane, LAW, 1, LaneSnapshot.atRest(List.of()));
      }
      int[] contacts = new int[lanes.width()];
      for (int lane = 0; lane < lanes.width(); lane++) {
        dynamics.setStrain(lane, lanes.gamma(lane), lanes.gamma(lane) + 2e-3 / (1 + lane), 0);
        contacts[lane] = touching(lanes, lane).size();
      }
      dynamics.requestContactSums();
      assertThat(dynamics.step()).isZero();
      for (int lane = 0; lane < lanes.width(); lane++) {
        assertThat(lanes.get(ContactSum.CONTACTS, lane)).isEqualTo(contacts[lane]);
      }
    }

    int nearInFirst = dynamics.pairsOf(0, false);
    assertThat(dynamics.listedPairs()).isGreaterThan(nearInFirst);
    for (int lane = 1; lane < lanes.width(); lane++) {
      dynamics.unload(lane);
    }
    assertThat(dynamics.listedPairs()).isEqualTo(nearInFirst);
  }

  private static Dynamics randomSpheres(Layout layout) {
    Random random = new Random(1);
    double[][] centres = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      centres[axis] = random.doubles(SPHERES, 0, SIDE).toArray();
    }
    Grains grains =
        new Grains(
            new Box(SIDE, SIDE, 0, SIDE), random.doubles(SPHERES, 0.8, 1).toArray(), centres);
    Dynamics dynamics =
        new Dynamics(grains, KernelSpec.of(3, LAW, BoxMotion.RESIZE, new HeavyBall()), layout);
    dynamics.startWithSkin(0.3, 0.1);
    return dynamics;
  }

  private static Set<List<Integer>> touching(Lanes lanes, int lane) {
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
                  + lanes.displacement(i, axis, lane)
                  - lanes.displacement(j, axis, lane);
          r[axis] = Math.IEEEremainder(apart, SIDE) * (1 + lanes.stretch(axis, lane));
        }
        double x = r[0] + lanes.gamma(lane) * r[1];
        double reach = lanes.get(Step.SWELLING, lane) * (diameters[i] + diameters[j]) / 2;
        if (x * x + r[1] * r[1] + r[2] * r[2] < reach * reach) {
          pairs.add(List.of(i, j));
        }
      }
    }
    return pairs;
  }
}
