package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.io.Codec;

/** A run's numbers do not depend on its kernel, its batch, its output or its interruptions. */
class SameBitsTest {
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  /** Small, because vectors wider than the processor's are imitated, very slowly. */
  private static final Disordered DISKS = new Disordered(24, 1.4, 0.87, 1);

  private static final Packing PACKING = compressed(Samples.VECTOR);

  private static Packing compressed(Rheometer rheometer) {
    Packing packing =
        rheometer
            .prepare(Preparation.compressingQuasistatically(DISKS, Samples.LAW), Monitor.NONE)
            .orThrow();
    return rheometer.relax(packing, Samples.LAW, 0.05);
  }

  /** More runs than lanes, unlike in every parameter, from stuck to flowing. */
  private static List<Shear> shears() {
    Stream<Shear> stepped =
        ReleaseCases.shears(22).stream()
            .map(s -> new Shear(s.law(), s.oscillation(), 10 * s.omega(), s.dt(), s.frames()));
    Stream<Shear> quasistatic =
        ReleaseCases.shears(19).stream()
            .skip(7)
            .map(
                s ->
                    new Shear(
                        s.law(),
                        Oscillation.of(s.oscillation().gamma0(), 2),
                        0,
                        s.dt(),
                        s.frames()));
    return Stream.concat(stepped, quasistatic).toList();
  }

  private static List<String> bits(List<ShearResult> results) {
    return results.stream().map(Samples::bits).toList();
  }

  private static List<String> eachAlone(Rheometer rheometer, Packing packing) {
    return bits(shears().stream().map(shear -> rheometer.shear(packing, shear)).toList());
  }

  /** Compresses and shears with the kernel that its JVM chooses. */
  static final class Forked {
    public static void main(String[] args) {
      Rheometer rheometer = new Rheometer();
      Packing packing = compressed(rheometer);
      System.out.println(Kernel.fastest() + " " + bits(rheometer.shear(packing, shears())));
    }
  }

  private static final List<String> SCALAR_ALONE = new ArrayList<>();

  @BeforeAll
  static void runEachAloneOnTheScalarKernel() {
    SCALAR_ALONE.addAll(eachAlone(Samples.SCALAR, compressed(Samples.SCALAR)));
    assertThat(SCALAR_ALONE).doesNotHaveDuplicates();
  }

  @Test
  void aloneOnTheVectorKernel() {
    assertThat(Kernel.fastest().isVector()).isTrue();
    assertThat(eachAlone(Samples.VECTOR, PACKING)).isEqualTo(SCALAR_ALONE);
  }

  @Test
  void withTheConstructorThatTakesCores() {
    assertThat(eachAlone(new Rheometer(Kernel.fastest(), 2), PACKING)).isEqualTo(SCALAR_ALONE);
  }

  @Test
  void inAnyBatch() {
    Random random = new Random(1);
    for (int size : new int[] {5, 13, 34}) {
      List<Integer> picked = new ArrayList<>(IntStream.range(0, 34).boxed().toList());
      Collections.shuffle(picked, random);
      List<Shear> batch = picked.stream().limit(size).map(shears()::get).toList();

      assertThat(bits(Samples.VECTOR.shear(PACKING, batch)))
          .isEqualTo(picked.stream().limit(size).map(SCALAR_ALONE::get).toList());
    }
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(ints = {128, 256, 512})
  void atEveryVectorWidth(int width) throws Exception {
    assertThat(
            Samples.fork(
                Forked.class,
                VECTOR_API,
                "-Dshearsweep.vector.always=true",
                "-Dshearsweep.vector.bits=" + width))
        .isEqualTo("vector-" + width + " " + SCALAR_ALONE);
  }

  @Test
  void withoutTheVectorApiTheFallbackSaysHowToMendIt() throws Exception {
    assertThat(Samples.fork(Forked.class))
        .contains("add " + VECTOR_API)
        .endsWith("scalar " + SCALAR_ALONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0})
  void outputChangesNoModulus(double omega) {
    ShearResult bare =
        Samples.VECTOR.shear(
            Samples.SMALL, new Shear(Samples.LAW, new Oscillation(0.2, 2, 0, 0), omega, 0.05, 0));
    ShearResult rich =
        Samples.VECTOR.shear(
            Samples.SMALL,
            new Shear(Samples.LAW, new Oscillation(0.2, 2, 0, 777), omega, 0.05, 13));

    assertThat(rich.response().loop()).hasSize(777);
    assertThat(rich.frames()).hasSize(13);
    assertThat(rich.response().cycles()).isEqualTo(bare.response().cycles());
    assertThat(rich.response().harmonics()).isEqualTo(bare.response().harmonics());
    assertThat(rich.packing().x()).isEqualTo(bare.packing().x());
  }

  /** Long enough for several calls of the monitor in mid-cycle, whatever the clock does. */
  static List<Shear> longRuns() {
    return List.of(
        new Shear(ReleaseCases.LAW, new Oscillation(0.02, 3, 0, 100), 1.5e-3, 0.05, 5),
        new Shear(ReleaseCases.LAW, new Oscillation(0.2, 24, 0, 100), 0, 0.05, 5));
  }

  @ParameterizedTest
  @MethodSource("longRuns")
  @Tag("slow")
  void aRunResumedInMidCycleInAnotherBatch(Shear shear) {
    ShearRun first = ShearRun.start(shear);
    List<byte[]> saved = new ArrayList<>();
    Map<ShearRun, String> undisturbed =
        outcomes(
            Samples.SCALAR,
            List.of(first),
            () -> {
              if (first.cyclesDone() % 1 != 0) {
                saved.add(first.save());
              }
              return true;
            });

    assertThat(saved).hasSizeGreaterThan(1);
    // How many there are depends on the clock.
    for (int k : new TreeSet<>(List.of(0, saved.size() / 2, saved.size() - 1))) {
      ShearRun resumed = ShearRun.resume(shear, saved.get(k));
      List<ShearRun> batch =
          Stream.concat(Stream.of(resumed), shears().stream().skip(10).map(ShearRun::start))
              .toList();
      assertThat(outcomes(Samples.VECTOR, batch, Monitor.NONE).get(resumed))
          .isEqualTo(undisturbed.get(first));
    }
  }

  @Test
  void aCompressionResumedAtEveryStage() {
    Supplier<Preparation> fresh =
        () -> Preparation.compressing(new Disordered(64, 1.4, 0.87, 1), Samples.LAW, 0.05);

    assertThat(inStages(fresh, 1200)).usingRecursiveComparison().isEqualTo(Samples.SMALL);
  }

  private static Packing inStages(Supplier<Preparation> fresh, int fewest) {
    Packing packing = Samples.preparedInStages(fresh, fewest);
    assertThat(packing.springs()).isNotEmpty();
    return packing;
  }

  @Test
  void aQuasistaticCompressionResumedAtEveryStageOnTheOtherKernel() {
    Supplier<Preparation> fresh =
        () -> Preparation.compressingQuasistatically(ReleaseCases.DISKS, ReleaseCases.LAW);

    assertThat(inStages(fresh, 120))
        .usingRecursiveComparison()
        .isEqualTo(Samples.SCALAR.prepare(fresh.get(), Monitor.NONE).orThrow());
  }

  @Test
  @Tag("slow")
  void hertzianSpheresTooInAnyBatchAndResumed() {
    realGrainsTooInAnyBatchAndResumed(3, true);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"2,true", "3,false"})
  void realGrainsTooInAnyBatchAndResumed(int dimension, boolean hertz) {
    ContactLaw law =
        hertz ? ContactLaw.hertz(0.3, 70e9, 0.2) : ContactLaw.of(0.3, 0.4).withRotation(true);
    Supplier<Preparation> fresh =
        () ->
            Preparation.compressingTo(
                hertz ? 1e7 : 3e-3,
                Disordered.loose(24, new Sizes.Uniform(1.4), 1, dimension),
                law);
    Packing packing = inStages(fresh, 20);
    assertThat(Codec.encode(packing, Codec::writePacking))
        .isEqualTo(
            Codec.encode(
                Samples.SCALAR.prepare(fresh.get(), Monitor.NONE).orThrow(), Codec::writePacking));

    List<Shear> shears =
        IntStream.range(0, 20)
            .mapToObj(
                k ->
                    new Shear(
                        law.withFriction(k % 3 * 0.2).withRotation(k % 2 == 0),
                        Oscillation.of(k < 4 ? 0.05 : Math.pow(10, -2 - k / 6.0), 2),
                        k % 4 < 2 ? 0 : 0.1,
                        Shear.DT_OF_SPHERES,
                        2))
            .toList();
    List<String> alone =
        bits(shears.stream().map(shear -> Samples.SCALAR.shear(packing, shear)).toList());
    assertThat(bits(Samples.VECTOR.shear(packing, shears))).isEqualTo(alone);
    assertThat(bits(shears.stream().map(shear -> Samples.VECTOR.shear(packing, shear)).toList()))
        .isEqualTo(alone);

    for (double omega : new double[] {0, 2.7e-3}) {
      Shear shear =
          new Shear(
              law, Oscillation.of(1e-3, omega == 0 ? 2400 : 2), omega, Shear.DT_OF_SPHERES, 2);
      ShearRun run = ShearRun.start(shear);
      List<byte[]> saved = new ArrayList<>();
      String undisturbed =
          Samples.outcomes(Samples.VECTOR, packing, List.of(run), () -> saved.add(run.save()))
              .get(run);
      ShearRun resumed = ShearRun.resume(shear, saved.get(saved.size() - 1));
      assertThat(
              Samples.outcomes(Samples.SCALAR, packing, List.of(resumed), Monitor.NONE)
                  .get(resumed))
          .isEqualTo(undisturbed);
    }
  }

  @Test
  void aRunThatBlowsUpCostsTheOthersNothing() {
    ShearRun unstable = ShearRun.start(new Shear(Samples.LAW, Oscillation.of(1e-3, 2), 1e-3, 2, 0));
    List<ShearRun> sound = shears().stream().map(ShearRun::start).toList();
    Map<ShearRun, String> outcomes =
        Samples.outcomes(
            Samples.VECTOR,
            PACKING,
            Stream.concat(Stream.of(unstable), sound.stream()).toList(),
            Monitor.NONE);

    assertThat(outcomes.get(unstable)).contains("blew up at step", "lower dt");
    assertThat(sound.stream().map(outcomes::get).toList()).isEqualTo(SCALAR_ALONE);
  }

  private static Map<ShearRun, String> outcomes(
      Rheometer rheometer, List<ShearRun> runs, Monitor monitor) {
    return Samples.outcomes(rheometer, Samples.SMALL, runs, monitor);
  }

  /**
   * Each law's loop over disks is pipelined in its own way, and must still add up the same stress.
   */
  @Test
  @Tag("slow")
  void theStressOfDisksUnderEveryLawAndBox() {
    ContactLaw hertz = ContactLaw.hertz(0.2, 1, 0.2);
    Packing disks = PACKING.withoutSprings();
    for (ContactLaw law :
        List.of(
            hertz.withRotation(false),
            ContactLaw.soft(0.2, 0.3, 2.5),
            hertz.withRoughness(0.1),
            hertz.withRoughness(0.1).withRolling(0.05),
            hertz.withRolling(0.05).withInterlocking(0.5, 0.1))) {
      for (Hold hold : List.of(Hold.VOLUME, Hold.PRESSURE)) {
        Shear shear = Shear.of(law, Oscillation.of(1e-3, 1), 0).holding(hold);
        assertThat(
                Samples.allBits(Samples.VECTOR.shear(disks, List.of(shear, shear, shear)).get(0)))
            .isEqualTo(Samples.allBits(Samples.SCALAR.shear(disks, shear)));
      }
    }
  }
}
