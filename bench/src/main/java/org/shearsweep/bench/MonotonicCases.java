package org.shearsweep.bench;

import static org.shearsweep.bench.Programs.print;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Monotonic;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.ShearRun;
import org.shearsweep.engine.Sizes;
import org.shearsweep.engine.Strength;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.io.Codec;

/** Equal quartz spheres at 100 kPa and a medium density, strained to failure at μ = 0.5. */
final class MonotonicCases {
  private static final int SPHERES = 1000;
  private static final double PRESSURE = 1e5 / 70e9;
  private static final double STRAIN = 0.2;
  private static final double LAMMPS_INERTIAL_NUMBER = 1e-3;
  private static final ContactLaw LAW = ContactLaw.hertz(0.5, 1, 0.25);

  /** Gives φ = 0.61, about halfway between the loosest packing and the densest. */
  private static final double PREPARE_MU = 0.1;

  private static final Monotonic TRIAXIAL =
      Monotonic.of(LAW, Deformation.TRIAXIAL, Hold.PRESSURE, STRAIN).withPathSamples(200);

  /** A new JVM reads it, since preparing it would warm the JIT. */
  private static final Path PREPARED = Path.of("bench/target/triaxial.packing");

  private static final int HEAP_SAMPLES = 20;

  private MonotonicCases() {}

  private static Packing prepare(int spheres) {
    Disordered loose = Disordered.loose(spheres, new Sizes.Two(1), 1, 3);
    return new Rheometer()
        .prepare(
            Preparation.compressingTo(PRESSURE, loose, LAW.withFriction(PREPARE_MU)), Monitor.NONE)
        .orThrow();
  }

  /** Each time is the lesser of two, taken in turn, since a shared host slows either program. */
  static void againstLammps() {
    Packing packing = prepare(SPHERES);
    save(packing);
    ShearResult result = new Rheometer().shear(packing, TRIAXIAL);
    Strength strength = result.strength().orElseThrow();

    double[] ours = Build.THIS.measure(Measurement.TRIAXIAL);
    List<String> styles = List.of("granular", "hertz");
    List<LammpsTriaxial> theirs = styles.stream().map(style -> lammps(packing, style)).toList();
    double[] again = Build.THIS.measure(Measurement.TRIAXIAL);
    double cold = Math.min(ours[0], again[0]);
    double warm = Math.min(ours[1], again[1]);

    print(
        "the slow limit, from phi = %.3f: %.2f s, or %.2f s in a new JVM; %,d evaluations",
        packing.phi(), warm, cold, result.evaluations());
    printFindings(
        strength.peakRatio(),
        strength.finalRatio(),
        result.path().get(result.path().size() - 1).stress().compaction());
    for (int k = 0; k < styles.size(); k++) {
      LammpsTriaxial test = theirs.get(k);
      double seconds = Math.min(test.seconds(), lammps(packing, styles.get(k)).seconds());
      print(
          "LAMMPS (%s) at I = %.0e: %.1f s for %,d steps; %.1f times, or %.1f in a new JVM",
          styles.get(k),
          LAMMPS_INERTIAL_NUMBER,
          seconds,
          test.steps(),
          seconds / warm,
          seconds / cold);
      printFindings(test.peakRatio(strength.window()), test.finalRatio(), test.compaction());
      print(
          "  its lateral stresses are off by %.2f%% in the mean, and %.1f%% in root mean square",
          100 * test.meanLateralError(), 100 * test.rmsLateralError());
    }
  }

  private static void printFindings(double peakRatio, double finalRatio, double compaction) {
    print(
        "  peak q/p %.3f, final q/p %.3f, compaction %.2f%%",
        peakRatio, finalRatio, 100 * compaction);
  }

  /** A data file has no tangential springs, so LAMMPS loads its own in the first steps. */
  private static LammpsTriaxial lammps(Packing packing, String style) {
    double young = 1 / packing.stiffness(LAW);
    Stress atRest = packing.stress(LAW).times(young);
    // Each sphere has a diameter and a mass of 1.
    double rate = LAMMPS_INERTIAL_NUMBER * Math.sqrt(atRest.pressure() / (6 / Math.PI));
    return LammpsTriaxial.parse(
        Programs.lammpsOutput(
            "bench/triaxial.lmp",
            Map.of(
                "data",
                SphereCases.write(packing, "triaxial"),
                "style",
                style,
                "young",
                young,
                "mu",
                LAW.mu(),
                "xx",
                atRest.xx(),
                "zz",
                atRest.zz(),
                "rate",
                rate,
                "strain",
                STRAIN)),
        atRest);
  }

  private static void save(Packing packing) {
    try {
      Files.write(PREPARED, Codec.encode(packing, Codec::writePacking));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Seconds for the first triaxial test in this JVM, and for one after the JIT has finished. */
  static double[] triaxialSeconds() {
    Packing packing;
    try {
      packing = Codec.decode(Files.readAllBytes(PREPARED), Codec::readPacking);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runnable test = () -> new Rheometer().shear(packing, TRIAXIAL);
    return new double[] {EngineCases.medianSeconds(1, test), EngineCases.warmSeconds(test)};
  }

  static void scaling() {
    Packing packing = prepare(SPHERES);
    EngineCases.warmUp(() -> new Rheometer().shear(packing, TRIAXIAL));
    printGrowth(
        "a triaxial test of 1000 spheres",
        cost(packing, TRIAXIAL),
        "of 10,000",
        cost(prepare(10 * SPHERES), TRIAXIAL));
    EngineCases.warmUp(() -> new Rheometer().shear(packing, simpleShear(STRAIN)));
    printGrowth(
        "drained simple shear to " + STRAIN,
        cost(packing, simpleShear(STRAIN)),
        "to " + 10 * STRAIN,
        cost(packing, simpleShear(10 * STRAIN)));
  }

  private static Monotonic simpleShear(double strain) {
    return Monotonic.of(LAW, Deformation.SHEAR, Hold.NORMAL_STRESS, strain)
        .withPathSamples(TRIAXIAL.pathSamples());
  }

  /** The heap is the most that the run kept alive, beside its packing. */
  private record Cost(double seconds, long evaluations, long heapBytes) {}

  /** Collects the garbage at even shares of the run, and leaves that out of the time. */
  private static final class HeapWatch implements Monitor {
    private final ShearRun run;
    private final long before = EngineCases.heapInUse();
    private int samples;
    private long peak;
    private double seconds;

    HeapWatch(ShearRun run) {
      this.run = run;
    }

    @Override
    public boolean keepGoing() {
      if (run.cyclesDone() * HEAP_SAMPLES > samples + 0.5) {
        samples++;
        seconds +=
            EngineCases.medianSeconds(
                1, () -> peak = Math.max(peak, EngineCases.heapInUse() - before));
      }
      return true;
    }
  }

  private static Cost cost(Packing packing, Monotonic test) {
    ShearRun run = ShearRun.start(test);
    HeapWatch heap = new HeapWatch(run);
    List<ShearResult> results = new ArrayList<>();
    double seconds =
        EngineCases.medianSeconds(
            1,
            () ->
                new Rheometer()
                    .shear(
                        packing, List.of(run), heap, (ended, end) -> results.add(end.orThrow())));
    return new Cost(seconds - heap.seconds, results.get(0).evaluations(), heap.peak);
  }

  private static void printGrowth(String title, Cost small, String change, Cost large) {
    String costs = "%s: %.2f s, %,d evaluations, a peak heap of %.1f MB";
    print(costs, title, small.seconds(), small.evaluations(), small.heapBytes() * 1e-6);
    print(
        costs + "; %.1f, %.1f and %.1f times as much",
        "  " + change,
        large.seconds(),
        large.evaluations(),
        large.heapBytes() * 1e-6,
        large.seconds() / small.seconds(),
        (double) large.evaluations() / small.evaluations(),
        (double) large.heapBytes() / small.heapBytes());
  }
}
