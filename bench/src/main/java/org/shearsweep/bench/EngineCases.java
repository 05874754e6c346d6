package org.shearsweep.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.ComplexModulus;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.LinearResponse;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearRun;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.engine.io.PackingReader;

/**
 * The cases that time the engine in this JVM. Those that step give seconds for a step of one run.
 */
final class EngineCases {
  private static final int CYCLES_TO_DRIFT_APART = 10;

  private EngineCases() {}

  /** For each of 8 amplitudes from 1e-2 to 0.3, in the eleventh cycle. */
  static double largeAmplitudes() {
    List<ShearRun> runs =
        IntStream.range(0, 8)
            .mapToObj(
                k ->
                    ShearRun.start(
                        Shear.of(
                            Reference.LAW,
                            Oscillation.of(0.3 * Math.pow(30, -k / 7.0), CYCLES_TO_DRIFT_APART + 1),
                            Reference.OMEGA)))
            .toList();
    Map<ShearRun, double[]> atTenth = new HashMap<>();
    Monitor noteTheTenth =
        () -> {
          runs.stream()
              .filter(run -> run.cyclesDone() >= CYCLES_TO_DRIFT_APART)
              .forEach(
                  run -> atTenth.putIfAbsent(run, new double[] {run.cyclesDone(), run.seconds()}));
          return true;
        };
    new Rheometer().shear(Reference.tiled(1, 1), runs, noteTheTenth, (run, end) -> end.orThrow());
    return atTenth.entrySet().stream()
            .mapToDouble(
                e ->
                    (e.getKey().seconds() - e.getValue()[1])
                        / (CYCLES_TO_DRIFT_APART + 1 - e.getValue()[0]))
            .average()
            .orElseThrow()
        / Reference.STEPS_PER_CYCLE;
  }

  static double oneRunAlone() {
    Packing packing = Reference.tiled(1, 1);
    Shear shear = Shear.of(Reference.LAW, Oscillation.of(1e-4, 1), Reference.SHORT_OMEGA);
    return warmSeconds(() -> new Rheometer().shear(packing, shear)) / shear.stepsPerCycle();
  }

  static double compression() {
    return Programs.median(
        IntStream.rangeClosed(1, 3)
            .mapToDouble(
                seed -> {
                  Preparation preparation =
                      Preparation.compressing(
                          Disordered.of(0.87, seed), Reference.LAW, Shear.DEFAULT_DT);
                  return medianSeconds(
                          1, () -> new Rheometer().prepare(preparation, Monitor.NONE).orThrow())
                      / preparation.evaluations();
                }));
  }

  /** The time and the heap for each disk in each run of a full batch. */
  record PerDisk(double seconds, double bytes) {}

  static PerDisk tiled(int across, int up) {
    long before = heapInUse();
    Packing packing = Reference.tiled(across, up);
    Layout layout = Layout.together(Kernel.vector());
    Dynamics dynamics = FullLanes.loaded(packing, layout, false);
    double diskRuns = (double) packing.size() * layout.width();
    double bytes = (heapInUse() - before) / diskRuns;
    int steps = 10_000_000 / packing.size();
    return new PerDisk(
        medianSeconds(11, () -> IntStream.range(0, steps).forEach(step -> dynamics.step()))
            / steps
            / diskRuns,
        bytes);
  }

  static double reading(int across, int up) {
    StringBuilder text = new StringBuilder();
    try {
      LammpsWriter.writeData(Reference.tiled(across, up), "", text);
      InputStream file = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
      long start = System.nanoTime();
      PackingReader.DEFAULT.read(file);
      return (System.nanoTime() - start) * 1e-9;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double linear(int across, int up) {
    Packing packing = Reference.tiled(across, up);
    return medianSeconds(
        1,
        () ->
            Stream.of(
                    LinearResponse.stuck(packing, Reference.LAW.kt(), true),
                    LinearResponse.free(packing))
                .forEach(plateau -> System.out.println("  " + plateau)));
  }

  /** Seconds for G*(ω) from 1e-4 to 1, with stuck contacts and inertia. */
  static double spectrum(int disks) {
    Packing packing = SlowCases.frictionlessPacking(disks);
    double[] omegas = IntStream.range(0, 30).mapToDouble(k -> Math.pow(1e-4, k / 29.0)).toArray();
    return medianSeconds(
        disks > 1000 ? 1 : 3,
        () -> {
          for (ComplexModulus each :
              LinearResponse.spectrum(packing, Reference.LAW, true, omegas)) {
            if (!each.reason().isEmpty()) {
              throw new IllegalStateException(each.reason());
            }
          }
        });
  }

  static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Repeats the work until the JIT, which shares the core, has fallen idle. */
  static void warmUp(Runnable work) {
    double share;
    int windows = 0;
    do {
      long all = processNanos();
      long own = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      repeatFor(1.5, work);
      own = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - own;
      share = (double) own / (processNanos() - all);
    } while (share < 0.93 && ++windows < 20);
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  /** The median of as many repeats as two seconds allow, and at least one. */
  static double typicalSeconds(Runnable work) {
    return repeatFor(2, work);
  }

  static double warmSeconds(Runnable work) {
    warmUp(work);
    return typicalSeconds(work);
  }

  private static double repeatFor(double seconds, Runnable work) {
    DoubleStream.Builder times = DoubleStream.builder();
    for (double spent = 0; spent < seconds; ) {
      double once = medianSeconds(1, work);
      times.add(once);
      spent += once;
    }
    return Programs.median(times.build());
  }

  static double medianSeconds(int repeats, Runnable work) {
    return Programs.median(
        IntStream.range(0, repeats)
            .mapToDouble(
                repeat -> {
                  long start = System.nanoTime();
                  work.run();
                  return (System.nanoTime() - start) * 1e-9;
                }));
  }
}
