package org.shearsweep.bench;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.ShearRun;

/** The cases that time the quasistatic methods, and the time stepping that they replace. */
final class SlowCases {
  static final double PAPERS_OMEGA = 1e-4;

  private static final int AMPLITUDES = 8;
  private static final int CYCLES = 3;
  private static final double ACCURACY = 2e-3;
  private static final double SHARE_OF_A_CYCLE_TIMED = 0.1;

  private SlowCases() {}

  /** From 1e-3 down to 1e-7. */
  private static double amplitude(int k) {
    return 1e-3 * Math.pow(1e-4, k / (AMPLITUDES - 1.0));
  }

  static List<Shear> quasistaticShears() {
    return shears(AMPLITUDES, 0);
  }

  private static List<Shear> shears(int count, double omega) {
    return IntStream.range(0, count)
        .mapToObj(k -> Oscillation.of(amplitude(k), CYCLES))
        .map(oscillation -> Shear.of(Reference.LAW, oscillation, omega))
        .toList();
  }

  private static List<ShearResult> results(double omega) {
    return new Rheometer().shear(Reference.tiled(1, 1), shears(AMPLITUDES, omega));
  }

  /** Seconds for a cycle of one run. */
  static double quasistaticCycle() {
    Packing packing = Reference.tiled(1, 1);
    return EngineCases.warmSeconds(() -> new Rheometer().shear(packing, shears(AMPLITUDES, 0)))
        / (AMPLITUDES * CYCLES);
  }

  /** The same for cycles 11 to 30 of 8 amplitudes from 1e-4 to 1e-3, all of which slip. */
  static double settledCycle() {
    Runnable early = slipping(10);
    double earlySeconds = EngineCases.warmSeconds(early);
    return (EngineCases.typicalSeconds(slipping(30)) - earlySeconds) / (AMPLITUDES * (30 - 10));
  }

  private static Runnable slipping(int cycles) {
    Packing packing = Reference.tiled(1, 1);
    List<Shear> shears =
        IntStream.range(0, AMPLITUDES)
            .mapToObj(k -> Oscillation.of(1e-3 * Math.pow(0.1, k / (AMPLITUDES - 1.0)), cycles))
            .map(oscillation -> Shear.of(Reference.LAW, oscillation, 0))
            .toList();
    return () -> new Rheometer().shear(packing, shears);
  }

  /** The same for the first four cycles of one run at γ0 = 0.1. */
  static double flowingCycle() {
    Packing packing = Reference.tiled(1, 1);
    Shear brief = Shear.of(Reference.LAW, Oscillation.of(0.03, 1), 0);
    EngineCases.warmUp(() -> new Rheometer().shear(packing, brief));
    Shear shear = Shear.of(Reference.LAW, Oscillation.of(0.1, 4), 0);
    return EngineCases.typicalSeconds(() -> new Rheometer().shear(packing, shear)) / 4;
  }

  /** Seconds for a time step of one run. */
  static double timeStep() {
    Packing packing = Reference.tiled(1, 1);
    List<Shear> shears =
        IntStream.range(0, AMPLITUDES)
            .mapToObj(
                k ->
                    Shear.of(Reference.LAW, Oscillation.of(amplitude(k), 1), Reference.SHORT_OMEGA))
            .toList();
    return EngineCases.warmSeconds(() -> new Rheometer().shear(packing, shears))
        / (AMPLITUDES * shears.get(0).stepsPerCycle());
  }

  /** Seconds for a cycle of one run at the paper's ω, from the start of a cycle in every lane. */
  static double steppedCycle() {
    List<ShearRun> runs = shears(AMPLITUDES, PAPERS_OMEGA).stream().map(ShearRun::start).toList();
    new Rheometer()
        .shear(
            Reference.tiled(1, 1),
            runs,
            () -> runs.get(0).cyclesDone() < SHARE_OF_A_CYCLE_TIMED,
            (run, end) -> {});
    return runs.stream().mapToDouble(ShearRun::seconds).sum()
        / runs.stream().mapToDouble(ShearRun::cyclesDone).sum();
  }

  /** A new packing, since a tiled one would lack the slowest modes. */
  static Packing frictionlessPacking(int disks) {
    return new Rheometer()
        .prepare(
            Preparation.compressingQuasistatically(
                new Disordered(disks, 1.4, 0.87, 1), Reference.LAW.frictionless()),
            Monitor.NONE)
        .orThrow();
  }

  /** Seconds for all the quasistatic runs of a packing. */
  static double curve(int disks) {
    Packing packing = frictionlessPacking(disks);
    return EngineCases.medianSeconds(
        disks > 1000 ? 1 : 5, () -> new Rheometer().shear(packing, shears(AMPLITUDES, 0)));
  }

  /** At which time stepping is as near the limit as we promise to be. Its error is linear in ω. */
  static double fairOmega() {
    List<ShearResult> limit = results(0);
    List<ShearResult> stepped = results(Reference.OMEGA);
    double error =
        IntStream.range(0, AMPLITUDES)
            .mapToDouble(
                k -> stepped.get(k).response().moduli().driftFrom(limit.get(k).response().moduli()))
            .max()
            .orElseThrow();
    return Reference.OMEGA * ACCURACY / error;
  }

  /** Seconds for a packing; the median over seeds. */
  static double preparation(Function<Disordered, Preparation> protocol) {
    return Programs.median(
        IntStream.rangeClosed(1, 3)
            .mapToObj(seed -> protocol.apply(Disordered.of(0.87, seed)))
            .mapToDouble(
                preparation ->
                    EngineCases.medianSeconds(
                        1, () -> new Rheometer().prepare(preparation, Monitor.NONE).orThrow())));
  }

  /** For each of 10,000 disks in each run of a full vector, with their share of the packing. */
  static double heapBytes() {
    return heapBytes(() -> Reference.tiled(2, 5), shears(Kernel.vector().lanes(), 0));
  }

  /** For each disk of one run of 100,000, after the two cycles that such a run remembers. */
  static double largeHeapBytes() {
    return heapBytes(
        () -> Reference.tiled(10, 10), List.of(quasistaticShears().get(AMPLITUDES - 1)), 2);
  }

  static double heapBytes(Supplier<Packing> grains, List<Shear> shears) {
    return heapBytes(grains, shears, 0);
  }

  private static double heapBytes(Supplier<Packing> grains, List<Shear> shears, int afterCycles) {
    long before = EngineCases.heapInUse();
    Packing packing = grains.get();
    long[] during = new long[1];
    List<ShearRun> runs = shears.stream().map(ShearRun::start).toList();
    new Rheometer()
        .shear(
            packing,
            runs,
            () -> {
              if (runs.get(0).cyclesDone() < afterCycles) {
                return true;
              }
              during[0] = EngineCases.heapInUse();
              return false;
            },
            (run, end) -> {});
    return (double) (during[0] - before) / packing.size() / shears.size();
  }
}
