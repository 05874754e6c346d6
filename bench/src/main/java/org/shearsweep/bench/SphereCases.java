package org.shearsweep.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.CubicLattice;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.LinearResponse;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.Sizes;
import org.shearsweep.engine.io.LammpsWriter;

/** 1000 equal Hertzian spheres, prepared without friction at 6e-6 E and sheared at μ = 0.5. */
final class SphereCases {
  static final int AMPLITUDES = 8;
  static final int CYCLES = 3;

  private static final double LAMMPS_OMEGA = 2e-3;

  /** At the time step of the script. */
  static final double LAMMPS_STEPS_PER_CYCLE = 2 * Math.PI / (LAMMPS_OMEGA * 0.04);

  private static final ContactLaw LAW = ContactLaw.hertz(0.5, 1, 0.25);

  private SphereCases() {}

  static Packing prepare() {
    Disordered loose = Disordered.loose(1000, new Sizes.Two(1), 1, 3);
    return new Rheometer()
        .prepare(Preparation.compressingTo(6e-6, loose, LAW.frictionless()), Monitor.NONE)
        .orThrow();
  }

  /** Half a decade apart, downwards. */
  static List<Shear> shears(double largest, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> Shear.of(LAW, Oscillation.of(largest * Math.pow(10, -k / 2.0), CYCLES), 0))
        .toList();
  }

  /** Seconds for a soil curve from 3e-3 down to 1e-6, its preparation and its G_max included. */
  static double curve() {
    return EngineCases.medianSeconds(
        1,
        () -> {
          Packing packing = prepare();
          double gMax = LinearResponse.stuck(packing, LAW).modulus();
          System.out.println(
              "  G_max "
                  + gMax
                  + ", G/G_max "
                  + new Rheometer()
                      .shear(packing, shears(3e-3, AMPLITUDES)).stream()
                          .map(result -> (float) (result.response().laos().largeStrain() / gMax))
                          .toList());
        });
  }

  /**
   * Seconds for a force evaluation of one run, with every lane full and the measurements included.
   */
  static double evaluation(Packing packing) {
    List<Shear> shears = Collections.nCopies(Kernel.vector().lanes(), shears(3e-4, 1).get(0));
    long[] evaluations = new long[1];
    return EngineCases.medianSeconds(
            5,
            () ->
                evaluations[0] =
                    new Rheometer()
                        .shear(packing, shears).stream()
                            .mapToLong(result -> result.response().evaluations())
                            .sum())
        / evaluations[0];
  }

  /** The same for a run alone: a cycle of 1000 grains of sand at 100 kPa, drained, at 1%. */
  static double sandEvaluation() {
    ContactLaw sand = ContactLaw.hertz(1, 1, 0.25).withRolling(0.021).withRoughness(0.047);
    Disordered loose = Disordered.loose(1000, new Sizes.Uniform(2), 1, 3);
    Packing packing =
        new Rheometer()
            .prepare(
                Preparation.compressingTo(1e5 / 70e9, loose, sand.withFriction(0.2)), Monitor.NONE)
            .orThrow();
    Shear shear = Shear.of(sand, Oscillation.of(1e-2, 1), 0).holding(Hold.PRESSURE);
    long[] evaluations = new long[1];
    return EngineCases.warmSeconds(
            () -> evaluations[0] = new Rheometer().shear(packing, shear).response().evaluations())
        / evaluations[0];
  }

  /** For each of 10,976 spheres in each run of a full vector; a crystal has the most contacts. */
  static double heapBytes() {
    return SlowCases.heapBytes(
        () -> new CubicLattice(14, 14, 14, 1e-4).packing(), shears(1e-5, Kernel.vector().lanes()));
  }

  /** For each sphere of one run of 97,556. */
  static double largeHeapBytes() {
    return SlowCases.heapBytes(() -> new CubicLattice(29, 29, 29, 1e-4).packing(), shears(1e-5, 1));
  }

  /** Times a step of LAMMPS on this packing. */
  static DoubleSupplier lammps(Packing packing) {
    Map<String, Object> variables =
        Map.of("data", write(packing, "spheres"), "mu", 0.5, "g0", 3e-4, "omega", LAMMPS_OMEGA);
    return () -> Programs.lammps("bench/shear-spheres.lmp", variables);
  }

  static Path write(Packing packing, String name) {
    StringBuilder text = new StringBuilder();
    try {
      LammpsWriter.writeData(packing, name, text);
      return Files.writeString(Path.of("bench/target", name + ".data"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
