package org.shearsweep.engine.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.CubicLattice;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Pass;
import org.shearsweep.engine.internal.generator.Generator;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.SoftLaw;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.run.Snapshots;

/** Lanes that exercise the loops of any kernel. */
final class SampleLanes {
  private SampleLanes() {}

  /** The names of the generated classes that its steps use. */
  static List<String> loops(KernelSpec spec) {
    return Stream.concat(
            Stream.of(false, spec.integrator().iterates())
                .flatMap(sums -> spec.passes(sums).stream())
                .map(Pass::name),
            Stream.of(spec.move().name()))
        .toList();
  }

  /** Enough kernels to use every loop. */
  static List<KernelSpec> coveringSpecs() {
    Set<String> seen = new HashSet<>();
    return Generator.specs().stream().filter(spec -> seen.addAll(loops(spec))).toList();
  }

  /**
   * A crystal of unequal grains in random motion, where some contacts stick, slip and are open. It
   * takes several blocks of each loop. Lane k holds the run {@code firstRun + k}, and runs differ.
   */
  static Dynamics loaded(KernelSpec spec, Layout layout, int firstRun) {
    int dimension = spec.fields().dimension();
    Packing crystal =
        dimension == 2
            ? new Lattice(15, 5, 0.01).packing()
            : new CubicLattice(3, 3, 4, 0.01).packing();
    Grains even = Snapshots.grains(crystal);
    Random sizes = new Random(1);
    double[] diameters =
        Arrays.stream(even.diameters()).map(d -> d * (1 - 0.015 * sizes.nextDouble())).toArray();
    Dynamics dynamics =
        new Dynamics(new Grains(even.box(), diameters, even.centres()), spec, layout);
    for (int lane = 0; lane < layout.width(); lane++) {
      load(dynamics, spec, lane, firstRun + lane);
    }
    return dynamics;
  }

  private static void load(Dynamics dynamics, KernelSpec spec, int lane, int run) {
    Random random = new Random(run);
    double[][] velocity = new double[spec.fields().dimension()][];
    Arrays.setAll(
        velocity, axis -> random.doubles(dynamics.lanes().grains().size(), -1e-3, 1e-3).toArray());
    double[][] zero = {};
    double share = 1 + 0.05 * run;
    dynamics.setStrain(lane, 1e-3 * share, 1e-3 * share, 1e-6 * share);
    dynamics.load(
        lane,
        law(spec, run).withFriction(0.1 * share),
        spec.integrator().iterates() ? 1 : 0.02 * share,
        new LaneSnapshot(new double[3], zero, velocity, velocity, zero, List.of(), new double[0]));
    if (spec.integrator().iterates()) {
      dynamics.lanes().set(HeavyBall.Slot.GAIN, lane, 0.5 / share);
      dynamics.lanes().set(HeavyBall.Slot.ROTATION_GAIN, lane, 0.3 / share);
      dynamics.lanes().set(HeavyBall.Slot.MOMENTUM, lane, 0.5 / share);
    }
    if (spec.box() == BoxMotion.RESIZE) {
      dynamics.stretchSide(lane, 1, -1e-7 * share);
      dynamics.swell(lane, 1 + 1e-4 * share);
    }
  }

  private static ContactLaw law(KernelSpec spec, int run) {
    ContactLaw law = ContactLaw.of(0.1, 0.2);
    if (spec.law().normal().hasElasticGrains()) {
      law = ContactLaw.hertz(0.1, 10, 0.25).withViscosities(0.5, 0.5);
    } else if (spec.law().normal() instanceof SoftLaw) {
      // Its loop chooses the power in each lane.
      law = ContactLaw.soft(0.1, 0.2, run % 2 == 0 ? 2.5 : 2).withRotation(false);
    }
    List<LawConstant> plain = law.equations().constants();
    Map<String, Double> optional = new HashMap<>();
    spec.law().constants().stream()
        .filter(constant -> !plain.contains(constant))
        .forEach(constant -> optional.put(constant.name(), 0.05));
    return optional.isEmpty() ? law : law.withRotation(true).withConstants(optional);
  }

  /** In a relaxation, every third step commits the history, and every other adds up the sums. */
  static void step(Dynamics dynamics, KernelSpec spec, int steps) {
    for (int step = 0; step < steps; step++) {
      for (int lane = 0; spec.integrator().iterates() && lane < dynamics.lanes().width(); lane++) {
        dynamics.lanes().set(HeavyBall.Slot.COMMIT, lane, step % 3 == 0 ? 1 : 0);
        if (step % 2 == 1) {
          dynamics.requestContactSums();
        }
      }
      if (dynamics.step() != 0) {
        throw new AssertionError(spec + " blew up");
      }
    }
  }

  /** A hash of every bit of a lane. */
  static int bits(Dynamics dynamics, KernelSpec spec, int lane) {
    return Arrays.hashCode(dynamics.snapshot(lane).toFields().toBytes())
        ^ spec.slots().stream().map(slot -> dynamics.lanes().get(slot, lane)).toList().hashCode();
  }
}
