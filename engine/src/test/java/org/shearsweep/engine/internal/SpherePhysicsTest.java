package org.shearsweep.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.Sizes;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.run.Snapshots;

/** What must hold of spheres whatever the numbers. */
class SpherePhysicsTest {
  private static final double DT = 0.05;

  private static Dynamics loaded(Packing packing, ContactLaw law) {
    Grains grains = Snapshots.grains(packing);
    Dynamics dynamics =
        new Dynamics(grains, KernelSpec.of(3, law, BoxMotion.SHEAR, new Leapfrog()), Layout.SCALAR);
    dynamics.load(0, law, DT, LaneSnapshot.atRest(List.of()));
    return dynamics;
  }

  @Property(seed = "5", tries = 12)
  void theListMissesNoContactInSmallTiltedBoxes(
      @ForAll @IntRange(min = 6, max = 24) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[] diameters = new Sizes.Uniform(2).diameters(n, 3);
    double side = Math.cbrt(Packing.volume(diameters, 3) / 0.6);
    double[] tilts = random.doubles(3, -side, side).toArray();
    Packing packing =
        Packing.of(
            new Box(side, side, tilts[0], side, tilts[1], tilts[2]),
            diameters,
            Stream.generate(() -> random.doubles(n, -side, 2 * side).toArray())
                .limit(3)
                .toArray(double[][]::new));
    assertThat(touching(packing.reduced())).isEqualTo(touching(packing));
    Dynamics dynamics = loaded(packing, new ContactLaw(0.3, 0.2, 0.05, 0.02, true));
    for (int step = 0; step < 1500; step++) {
      dynamics.setStrain(0, 5e-4 * step, 5e-4 * (step + 1), 5e-4 / DT);
      if (step % 50 == 0) {
        assertThat(new Probe(dynamics, 0).contacts().stream().map(c -> c.i() * n + c.j()).toList())
            .isNotEmpty()
            .isEqualTo(touching(Snapshots.applied(dynamics.snapshot(0), packing, 5e-4 * step)));
      }
      assertThat(dynamics.step()).isZero();
    }
  }

  /** Every touching pair, once for each image that touches. */
  private static List<Integer> touching(Packing p) {
    List<Integer> pairs = new ArrayList<>();
    for (int i = 0; i < p.size(); i++) {
      for (int j = i + 1; j < p.size(); j++) {
        double[] r = {p.x()[i] - p.x()[j], p.y()[i] - p.y()[j], p.z()[i] - p.z()[j]};
        pairs.addAll(
            Collections.nCopies(
                images(p.box(), r, 2, (p.diameters()[i] + p.diameters()[j]) / 2),
                i * p.size() + j));
      }
    }
    return pairs;
  }

  private static int images(Box box, double[] r, int edge, double reach) {
    if (edge < 0) {
      return Math.sqrt(dot(r, r)) < reach ? 1 : 0;
    }
    long nearest = Math.round(r[edge] / box.length(edge));
    return LongStream.rangeClosed(nearest - 1, nearest + 1)
        .mapToInt(
            k -> images(box, vector(axis -> r[axis] - k * box.edge(edge, axis)), edge - 1, reach))
        .sum();
  }

  private static double[] vector(IntToDoubleFunction part) {
    return new double[] {part.applyAsDouble(0), part.applyAsDouble(1), part.applyAsDouble(2)};
  }

  private static double dot(double[] u, double[] v) {
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
  }

  /** A contact's tangential spring: its force, and Mindlin's k_t. */
  private record Shearing(double[] force, double kt) {
    double energy() {
      return dot(force, force) / (2 * kt);
    }
  }

  /**
   * The loss is summed from its causes: the dashpots, slip, and the spring energy that Mindlin's
   * law gives up as a contact grows or shrinks.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5})
  void workDoneIsEnergyStoredPlusEnergyLost(double mu) {
    double young = 30;
    double eta = 0.3;
    ContactLaw law = ContactLaw.hertz(mu, young, 0.25).withViscosities(eta, 0);
    Packing packing =
        Samples.VECTOR
            .prepare(
                Preparation.compressingTo(
                    5e-3, Disordered.loose(40, new Sizes.Two(1.4), 3, 3), law.frictionless()),
                Monitor.NONE)
            .orThrow();
    Dynamics dynamics = loaded(packing, law);
    Probe probe = new Probe(dynamics, 0);
    int period = 20_000;
    IntToDoubleFunction gamma = step -> 5e-3 * Math.sin(2 * Math.PI * step / period);
    Map<List<Integer>, Shearing> before = new HashMap<>();
    double work = 0;
    double lost = 0;
    double stored = 0;
    double storedAtFirst = 0;
    // It ends at the largest strain, so that the stored energy counts too.
    for (int step = 0; step <= period * 5 / 4; step++) {
      double rate = (gamma.applyAsDouble(step) - gamma.applyAsDouble(step - 1)) / DT;
      dynamics.setStrain(0, gamma.applyAsDouble(step), gamma.applyAsDouble(step + 1), rate);
      LaneSnapshot m = dynamics.snapshot(0);
      Map<List<Integer>, Shearing> now = new HashMap<>();
      stored = 0;
      for (Contact c : probe.contacts()) {
        double di = packing.diameters()[c.i()];
        double dj = packing.diameters()[c.j()];
        double overlap = (di + dj) / 2 - c.distance();
        double a = Math.sqrt(di * dj / (2 * (di + dj)) * overlap);
        double elastic = 4.0 / 3 * young / (2 * (1 - 0.25 * 0.25)) * a * overlap;
        double[] n = vector(axis -> c.r(axis) / c.distance());
        double[] v =
            vector(
                axis ->
                    m.velocity()[axis][c.i()]
                        - m.velocity()[axis][c.j()]
                        + (axis == 0 ? rate * c.ry() : 0));
        double[] w = vector(axis -> m.spin()[axis][c.i()] + m.spin()[axis][c.j()]);
        double[] vt =
            vector(
                k ->
                    v[k]
                        - dot(v, n) * n[k]
                        - (w[(k + 1) % 3] * n[(k + 2) % 3] - w[(k + 2) % 3] * n[(k + 1) % 3]));
        Shearing spring =
            new Shearing(
                vector(axis -> c.force(axis) - c.normal() * n[axis]),
                8 * a * young / (4 * 1.25 * 1.75));
        List<Integer> key = List.of(c.i(), c.j());
        Shearing last = before.getOrDefault(key, new Shearing(new double[3], spring.kt));
        before.remove(key);
        Shearing kept =
            new Shearing(vector(k -> last.force[k] * Math.min(1, spring.kt / last.kt)), spring.kt);
        Shearing unslipped =
            new Shearing(vector(k -> kept.force[k] - spring.kt * vt[k] * DT), spring.kt);
        lost +=
            eta * dot(v, n) * dot(v, n) * DT
                + last.energy()
                - kept.energy()
                + Math.max(0, unslipped.energy() - Math.pow(mu * elastic, 2) / (2 * spring.kt));
        stored += 0.4 * elastic * overlap + spring.energy();
        now.put(key, spring);
      }
      lost += before.values().stream().mapToDouble(Shearing::energy).sum();
      before = now;
      storedAtFirst = step == 0 ? stored : storedAtFirst;
      work += packing.box().volume() * probe.stress().shear() * rate * DT;
      dynamics.step();
    }
    assertThat(lost).isGreaterThan(0.1 * work);
    assertThat(Math.abs(stored - storedAtFirst)).isGreaterThan(0.05 * work);
    assertThat(stored - storedAtFirst + lost).isCloseTo(work, withinPercentage(1));
  }
}
