package org.shearsweep.job.plan;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearRun;

/**
 * How fast one core is.
 *
 * @param together seconds per grain and step, with a run in each SIMD lane
 * @param alone seconds per grain and step, for a single run
 */
public record Speeds(int lanes, double together, double alone, double threeBodyCycle) {
  private static final double SECONDS_TO_WARM_UP = 0.8;
  private static final double MAX_SECONDS_FOR_JIT = 8;

  /**
   * Those of a server's core of about 2021. Other recent cores are within a factor of 1.5 or so.
   */
  public static Speeds typical(int lanes) {
    return lanes > 1 ? new Speeds(lanes, 30e-9, 20e-9, 1e-2) : new Speeds(1, 40e-9, 40e-9, 1e-2);
  }

  /**
   * Whether the vector kernel beats the scalar one here. It is slow until the JIT has compiled it,
   * so the answer is no only after {@link #MAX_SECONDS_FOR_JIT}.
   */
  public static boolean vectorWins() {
    double scalar = medianAfterWarmUp(stepTimer(Kernel.scalar(), 1));
    int lanes = Kernel.vector().lanes();
    DoubleSupplier vector = stepTimer(Kernel.vector(), lanes);
    for (long end = System.nanoTime() + (long) (MAX_SECONDS_FOR_JIT * 1e9);
        System.nanoTime() < end; ) {
      if (vector.getAsDouble() / lanes < scalar) {
        return true;
      }
    }
    return false;
  }

  /** Each call continues a long run for a moment, and gives the seconds per grain and step. */
  private static DoubleSupplier stepTimer(Kernel kernel, int count) {
    Packing packing = new Lattice(32, 16, 0.01).packing();
    Shear shear = Shear.of(ContactLaw.of(0.1, 0.2), Oscillation.of(1e-5, 1000), 1e-4);
    List<ShearRun> runs = Stream.generate(() -> ShearRun.start(shear)).limit(count).toList();
    ShearRun first = runs.get(0);
    return () -> {
      double seconds = first.seconds();
      double cycles = first.cyclesDone();
      new Rheometer(kernel).shear(packing, runs, () -> false, (run, cancelled) -> {});
      double steps = (first.cyclesDone() - cycles) * shear.stepsPerCycle();
      return (first.seconds() - seconds) * count / steps / packing.size() / Costs.LATTICE_FACTOR;
    };
  }

  /** The median of a time, once it has stopped falling as the JIT compiles the work. */
  private static double medianAfterWarmUp(DoubleSupplier time) {
    double last = Double.POSITIVE_INFINITY;
    for (int window = 1; ; window++) {
      DoubleStream.Builder times = DoubleStream.builder();
      long end = System.nanoTime() + (long) (SECONDS_TO_WARM_UP * 1e9 / 2);
      do {
        times.add(time.getAsDouble());
      } while (System.nanoTime() < end);
      double[] sorted = times.build().sorted().toArray();
      double median = sorted[sorted.length / 2];
      if (window >= 3 && median > 0.8 * last) {
        return median;
      }
      last = median;
    }
  }
}
