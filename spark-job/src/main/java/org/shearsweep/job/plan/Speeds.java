package org.shearsweep.job.plan;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ThreeBody;
import org.shearsweep.engine.internal.kernel.Fields;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.kernel.Model;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Leapfrog;
import org.shearsweep.engine.internal.motion.Motion;
import org.shearsweep.engine.internal.protocol.Motions;
import org.shearsweep.engine.internal.protocol.ShearBatch;

/**
 * How fast one core is.
 *
 * @param together seconds for a step of one disk, in all the lanes
 * @param alone the same, in a single run
 */
public record Speeds(int lanes, double together, double alone, double threeBodyCycle) {
  private static final double SECONDS_TO_WARM_UP = 0.8;

  /** Typical figures. Planning needs only their ratios. */
  public static Speeds typical(Kernel kernel) {
    double together = kernel.isVector() ? 20e-9 : 35e-9;
    return new Speeds(
        kernel.lanes(),
        together,
        kernel.isVector() ? ShearBatch.COST_ALONE * together : together,
        5e-3);
  }

  /** Times this machine, in about three seconds. */
  public static Speeds measure(Kernel kernel) {
    Kernel chosen = kernel;
    ThreeBody threeBody = new ThreeBody(0.01, 1, 1e-3);
    return new Speeds(
        kernel.lanes(),
        perDiskStep(Layout.together(chosen)),
        perDiskStep(Layout.alone(chosen)),
        time(() -> threeBody.shear(Oscillation.of(1e-4, 4))) / 4);
  }

  private static double perDiskStep(Layout layout) {
    Packing packing = new Lattice(32, 16, 0.01).packing();
    Dynamics dynamics =
        new Dynamics(
            Motions.grains(packing),
            new Model(Laws.LINEAR, new Leapfrog(), new Fields(2, false)),
            layout);
    for (int lane = 0; lane < layout.width(); lane++) {
      dynamics.load(
          lane, ContactLaw.of(0.1, 0.2), Shear.DEFAULT_DT, Motion.atRest(packing.springs()));
    }
    int steps = 20;
    double seconds = time(() -> IntStream.range(0, steps).forEach(step -> dynamics.step()));
    return seconds / steps / packing.size() / Costs.LATTICE_FACTOR;
  }

  /** The median time, once the work has stopped getting faster as the JIT compiles it. */
  private static double time(Runnable work) {
    double last = Double.POSITIVE_INFINITY;
    for (int window = 1; ; window++) {
      DoubleStream.Builder times = DoubleStream.builder();
      for (long end = System.nanoTime() + (long) (SECONDS_TO_WARM_UP * 1e9 / 2),
              start = System.nanoTime();
          start < end;
          start = System.nanoTime()) {
        work.run();
        times.add((System.nanoTime() - start) * 1e-9);
      }
      double[] sorted = times.build().sorted().toArray();
      double median = sorted[sorted.length / 2];
      if (window >= 3 && median > 0.8 * last) {
        return median;
      }
      last = median;
    }
  }
}
