package org.shearsweep.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LinearLaw;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Snapshots;

/** The faults that have bitten users of other codes. */
class PhysicsTest {
  private static final double DT = 0.01;

  @Test
  void affineMotionReachesTheTangentialSprings() {
    Moduli stuck =
        Samples.VECTOR
            .shear(
                Lattice.PAPER.packing(),
                Shear.of(ContactLaw.of(1, 1), Oscillation.of(1e-5, 2), 1e-3))
            .response()
            .moduli();

    assertThat(stuck.storage()).isCloseTo(0.865, within(5e-4));
  }

  @Property(seed = "3", tries = 25)
  void theListMissesNoContactAtLargeTiltInSmallBoxesWithUnequalDisks(
      @ForAll @IntRange(min = 4, max = 40) int n,
      @ForAll @DoubleRange(min = 1, max = 6) double sizeRatio,
      @ForAll @DoubleRange(min = -2, max = 2) double tilt,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] diameters =
        IntStream.range(0, n).mapToDouble(i -> i % 2 == 0 ? 1 : 1 / sizeRatio).toArray();
    double side = Math.sqrt(Packing.diskArea(diameters) / 0.85);
    Packing packing =
        Packing.of(
            new Box(side, side, tilt * side),
            diameters,
            random.doubles(n, -side, 2 * side).toArray(),
            random.doubles(n, -side, 2 * side).toArray());
    Layout layout = Layout.together(Kernel.vector());
    Dynamics dynamics =
        new Dynamics(
            Snapshots.grains(packing),
            new KernelSpec(
                Law.of(new LinearLaw()), BoxMotion.SHEAR, new Leapfrog(), new GrainFields(2, true)),
            layout);
    for (int lane = 0; lane < 2; lane++) {
      dynamics.load(
          lane,
          new ContactLaw(0.3, 0.2, 0.05, 0.05, true),
          DT,
          LaneSnapshot.atRest(packing.springs()));
    }
    int contactsSeen = 0;
    for (int step = 0; step < 4000; step++) {
      strain(dynamics, 0, 1, 4000, step);
      strain(dynamics, 1, -0.3, 4000, step);
      if (step % 7 == 0) {
        List<Contact> listed = new Probe(dynamics, 0).contacts();
        Packing now =
            Snapshots.applied(dynamics.snapshot(0), packing, Math.sin(2 * Math.PI * step / 4000));
        assertThat(listed.stream().map(c -> c.i() * n + c.j()).toList()).isEqualTo(allPairs(now));
        contactsSeen += listed.size();
      }
      assertThat(dynamics.step()).isZero();
    }
    assertThat(contactsSeen).isPositive();
  }

  @Test
  void eachLaneHasItsOwnBoxAndItsListMissesNoContact() {
    Packing packing = Samples.SMALL.withoutSprings();
    ContactLaw law = ContactLaw.of(0, 0);
    Dynamics dynamics =
        new Dynamics(
            Snapshots.grains(packing),
            KernelSpec.of(2, law, BoxMotion.RESIZE, new HeavyBall()),
            Layout.together(Kernel.vector()));
    double[][] strains = {{-2e-3, 1e-3}, {5e-4, -3e-3}};
    for (int lane = 0; lane < 2; lane++) {
      dynamics.load(lane, law, 1, LaneSnapshot.atRest(List.of()));
    }
    for (int step = 1; step <= 100; step++) {
      for (int lane = 0; lane < 2; lane++) {
        dynamics.stretchSide(lane, 0, strains[lane][0]);
        dynamics.stretchSide(lane, 1, strains[lane][1]);
      }
      for (int lane = 0; lane < 2; lane++) {
        double x = Math.pow(1 + strains[lane][0], step);
        double y = Math.pow(1 + strains[lane][1], step);
        Packing scaled =
            Packing.of(
                new Box(x * packing.box().lx(), y * packing.box().ly(), 0),
                packing.diameters(),
                Arrays.stream(packing.x()).map(v -> x * v).toArray(),
                Arrays.stream(packing.y()).map(v -> y * v).toArray());
        Probe probe = new Probe(dynamics, lane);
        assertThat(probe.contacts().stream().map(c -> c.i() * packing.size() + c.j()).toList())
            .isEqualTo(allPairs(scaled));
        assertThat(probe.stress().pressure()).isCloseTo(scaled.stress().pressure(), within(1e-12));
      }
    }
  }

  /** Every touching pair, once for each image that touches. */
  private static List<Integer> allPairs(Packing p) {
    List<Integer> touching = new ArrayList<>();
    Box box = p.box();
    for (int i = 0; i < p.size(); i++) {
      for (int j = i + 1; j < p.size(); j++) {
        double dy = p.y()[i] - p.y()[j];
        for (long b = Math.round(dy / box.ly()) - 1; b <= Math.round(dy / box.ly()) + 1; b++) {
          double dx = p.x()[i] - p.x()[j] - b * box.tilt();
          for (long a = Math.round(dx / box.lx()) - 1; a <= Math.round(dx / box.lx()) + 1; a++) {
            double rx = dx - a * box.lx();
            double ry = dy - b * box.ly();
            if (Math.sqrt(rx * rx + ry * ry) < (p.diameters()[i] + p.diameters()[j]) / 2) {
              touching.add(i * p.size() + j);
            }
          }
        }
      }
    }
    return touching;
  }

  private static void strain(Dynamics dynamics, int lane, double gamma0, int period, int step) {
    IntToDoubleFunction gamma = k -> gamma0 * Math.sin(2 * Math.PI * k / period);
    dynamics.setStrain(
        lane,
        gamma.applyAsDouble(step),
        gamma.applyAsDouble(step + 1),
        (gamma.applyAsDouble(step) - gamma.applyAsDouble(step - 1)) / DT);
  }

  @Property(seed = "4", tries = 10)
  void shiftingAllDisksLeavesTheStressUnchanged(
      @ForAll @DoubleRange(min = -20, max = 20) double dx,
      @ForAll @DoubleRange(min = -20, max = 20) double dy,
      @ForAll boolean rotation) {
    Packing here = Samples.SMALL.withoutSprings();
    Packing there =
        Packing.of(
                here.box(),
                here.diameters(),
                Arrays.stream(here.x()).map(x -> x + dx).toArray(),
                Arrays.stream(here.y()).map(y -> y + dy).toArray())
            .arranged();
    Shear shear = Shear.of(Samples.LAW.withRotation(rotation), Oscillation.of(0.02, 1), 0.01);
    List<LoopPoint> expected = Samples.VECTOR.shear(here, shear).response().loop();
    List<LoopPoint> shifted = Samples.VECTOR.shear(there, shear).response().loop();

    assertThat(expected.get(64).stress().shear()).isGreaterThan(1e-3);
    for (int k = 0; k < expected.size(); k++) {
      assertThat(shifted.get(k).stress().shear())
          .isCloseTo(expected.get(k).stress().shear(), within(1e-10));
    }
  }

  @Test
  void massesAreThoseOfDisksNotSpheres() {
    Packing pair =
        Packing.of(
            new Box(9, 9, 0),
            new double[] {1, 1 / 1.4},
            new double[] {4, 4.8},
            new double[] {4, 4});
    Dynamics dynamics =
        new Dynamics(
            Snapshots.grains(pair),
            new KernelSpec(
                Law.of(new LinearLaw()),
                BoxMotion.SHEAR,
                new Leapfrog(),
                new GrainFields(2, false)),
            Layout.SCALAR);
    dynamics.load(0, Samples.LAW, DT, LaneSnapshot.atRest(pair.springs()));
    dynamics.step();
    double[] vx = dynamics.snapshot(0).velocity()[0];

    assertThat(vx[1] / -vx[0]).isCloseTo(1.96, within(1e-12));
  }

  /**
   * The shear does work through Σ r_y f_x, which is A σ plus half the unbalanced torque. That
   * torque vanishes with rotation; without it, the work against whatever holds the disks is counted
   * too.
   */
  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"true,0.1,1e-2", "false,0.1,1e-2", "true,0.01,3e-3", "true,0,2e-2"})
  void workDoneIsEnergyStoredPlusEnergyDissipated(boolean rotation, double mu, double gamma0) {
    int period = 100_000;
    Packing packing = Samples.SMALL.withoutSprings();
    Dynamics dynamics =
        new Dynamics(
            Snapshots.grains(packing),
            new KernelSpec(
                Law.of(new LinearLaw()),
                BoxMotion.SHEAR,
                new Leapfrog(),
                new GrainFields(2, rotation)),
            Layout.SCALAR);
    dynamics.load(
        0,
        ContactLaw.of(mu, 0.2).withRotation(rotation),
        DT,
        LaneSnapshot.atRest(packing.springs()));
    Probe probe = new Probe(dynamics, 0);
    double storedAtFirst = stored(packing, dynamics.snapshot(0));
    double springsAtFirst = springEnergy(dynamics.snapshot(0));
    double work = 0;
    double dissipated = 0;
    for (int step = 0; step < period; step++) {
      strain(dynamics, 0, gamma0, period, step);
      double rate = gamma0 * 2 * Math.PI / (period * DT) * Math.cos(2 * Math.PI * step / period);
      LaneSnapshot m = dynamics.snapshot(0);
      work += packing.box().area() * probe.stress().shear() * rate * DT;
      for (Contact c : probe.contacts()) {
        double vx = m.velocity()[0][c.i()] - m.velocity()[0][c.j()] + rate * c.ry();
        double vy = m.velocity()[1][c.i()] - m.velocity()[1][c.j()];
        double vn = (vx * c.rx() + vy * c.ry()) / c.distance();
        double vt = (vy * c.rx() - vx * c.ry()) / c.distance() - spin(m, c.i()) - spin(m, c.j());
        dissipated += (vn * vn - c.tangential() * vt) * DT;
        work += rotation ? 0 : c.distance() * c.tangential() / 2 * rate * DT;
      }
      dynamics.step();
    }
    // What went into the tangential forces and is not in the springs has been lost to friction.
    dissipated -= springEnergy(dynamics.snapshot(0)) - springsAtFirst;

    assertThat(dissipated).isPositive();
    assertThat(work)
        .isCloseTo(
            stored(packing, dynamics.snapshot(0)) - storedAtFirst + dissipated,
            within(0.01 * dissipated));
  }

  private static double stored(Packing packing, LaneSnapshot m) {
    double energy =
        springEnergy(m)
            + Snapshots.applied(m, packing, 0).contacts().stream()
                .mapToDouble(c -> c.normal() * c.normal() / 2)
                .sum();
    for (int i = 0; i < packing.size(); i++) {
      double mass = packing.diameters()[i] * packing.diameters()[i];
      energy +=
          mass
              * (m.velocity()[0][i] * m.velocity()[0][i]
                  + m.velocity()[1][i] * m.velocity()[1][i]
                  + spin(m, i) * spin(m, i) / 2)
              / 2;
    }
    return energy;
  }

  private static double spin(LaneSnapshot m, int i) {
    return m.spin().length == 0 ? 0 : m.spin()[0][i];
  }

  private static double springEnergy(LaneSnapshot m) {
    return m.springs().stream().mapToDouble(s -> s.force() * s.force() / (2 * 0.2)).sum();
  }

  @Test
  void aLoosePackingIsNotJammed() {
    Packing loose = Samples.VECTOR.prepare(new Disordered(64, 1.4, 0.7, 1), Samples.LAW, 0.05);
    Shear shear = Shear.of(Samples.LAW, Oscillation.of(1e-4, 2), 0.01);

    assertThat(loose.phi()).isCloseTo(0.7, within(1e-12));
    assertThat(Samples.VECTOR.shear(loose, shear).response().jammed()).isFalse();
    assertThat(Samples.VECTOR.shear(Samples.SMALL, shear).response().jammed()).isTrue();
  }
}
