package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.protocol.Compression;
import org.shearsweep.engine.internal.protocol.ShearBatch;
import org.shearsweep.engine.internal.protocol.TimeStepped;
import org.shearsweep.engine.io.Codec;

/** A run's numbers do not depend on its kernel, its company, its output or its interruptions. */
class SameBitsTest {
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  /** More runs than lanes, unlike in every parameter, from stuck to flowing. */
  private static List<Shear> shears() {
    return ReleaseCases.shears(22);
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
      Packing packing =
          rheometer.prepare(new Disordered(64, 1.4, 0.87, 1), ContactLaw.of(0.1, 0.2), 0.05);
      System.out.println(Kernel.fastest() + " " + bits(rheometer.shear(packing, shears())));
    }
  }

  private static final List<String> SCALAR_ALONE = new ArrayList<>();

  @BeforeAll
  static void runEachAloneOnTheScalarKernel() {
    SCALAR_ALONE.addAll(
        eachAlone(
            Samples.SCALAR,
            Samples.SCALAR.prepare(new Disordered(64, 1.4, 0.87, 1), Samples.LAW, 0.05)));
    assertThat(SCALAR_ALONE).doesNotHaveDuplicates();
  }

  @Test
  void aloneOnTheVectorKernel() {
    assertThat(Kernel.fastest().isVector()).isTrue();
    assertThat(eachAlone(Samples.VECTOR, Samples.SMALL)).isEqualTo(SCALAR_ALONE);
  }

  @Test
  void inAnyBatch() {
    Random random = new Random(1);
    for (int size : new int[] {5, 13, 22}) {
      List<Integer> picked = new ArrayList<>(IntStream.range(0, 22).boxed().toList());
      Collections.shuffle(picked, random);
      List<Shear> batch = picked.stream().limit(size).map(shears()::get).toList();

      assertThat(bits(Samples.VECTOR.shear(Samples.SMALL, batch)))
          .isEqualTo(picked.stream().limit(size).map(SCALAR_ALONE::get).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void atEveryVectorWidth(int width) throws Exception {
    assertThat(Samples.fork(Forked.class, VECTOR_API, "-Dshearsweep.vector.bits=" + width))
        .isEqualTo("vector-" + width + " " + SCALAR_ALONE);
  }

  @Test
  void withoutTheVectorApiTheFallbackSaysHowToMendIt() throws Exception {
    assertThat(Samples.fork(Forked.class))
        .contains("add " + VECTOR_API)
        .endsWith("scalar " + SCALAR_ALONE);
  }

  @Test
  void outputChangesNoModulus() {
    ShearResult bare =
        Samples.VECTOR.shear(
            Samples.SMALL, new Shear(Samples.LAW, new Oscillation(0.2, 2, 0, 0), 0.01, 0.05, 0));
    ShearResult rich =
        Samples.VECTOR.shear(
            Samples.SMALL, new Shear(Samples.LAW, new Oscillation(0.2, 2, 0, 777), 0.01, 0.05, 13));

    assertThat(rich.response().loop()).hasSize(777);
    assertThat(rich.frames()).hasSize(13);
    assertThat(rich.response().cycles()).isEqualTo(bare.response().cycles());
    assertThat(rich.response().harmonics()).isEqualTo(bare.response().harmonics());
    assertThat(rich.packing().x()).isEqualTo(bare.packing().x());
  }

  @Test
  void aRunResumedInMidCycleInAnotherBatch() {
    Shear shear =
        new Shear(Samples.LAW.withRotation(true), new Oscillation(0.02, 3, 0, 100), 3e-3, 0.05, 5);
    TimeStepped first = new TimeStepped(shear);
    List<byte[]> saved = new ArrayList<>();
    Recorder undisturbed =
        new Recorder() {
          @Override
          public void progressed(Runnable pause) {
            pause.run();
            assertThat(first.cyclesDone() % 1).isNotZero();
            saved.add(Codec.encode(first, (out, run) -> run.write(out)));
          }
        };
    ShearBatch.run(Samples.SMALL, List.of(first), Kernel.scalar(), undisturbed);

    assertThat(saved).hasSizeGreaterThan(1);
    for (byte[] checkpoint : saved) {
      TimeStepped resumed = Codec.decode(checkpoint, in -> TimeStepped.read(in, shear));
      List<TimeStepped> batch =
          Stream.concat(Stream.of(resumed), shears().stream().skip(10).map(TimeStepped::new))
              .toList();
      Recorder recorder = new Recorder();
      ShearBatch.run(Samples.SMALL, batch, Kernel.vector(), recorder);

      assertThat(recorder.outcomes.get(resumed)).isEqualTo(undisturbed.outcomes.get(first));
    }
  }

  @Test
  void aCompressionResumedAtEveryStage() {
    Supplier<Compression> fresh =
        () -> Compression.compressing(new Disordered(64, 1.4, 0.87, 1), Samples.LAW, 0.05);
    Compression preparation = fresh.get();
    Layout layout = Layout.alone(Kernel.vector());
    while (!preparation.isDone()) {
      preparation.advance(layout);
      preparation =
          Codec.decode(Codec.encode(preparation, (out, p) -> p.write(out)), fresh.get()::restore);
    }

    assertThat(preparation.packing().springs()).isNotEmpty();
    assertThat(preparation.packing()).usingRecursiveComparison().isEqualTo(Samples.SMALL);
  }

  @Test
  void aRunThatBlowsUpCostsTheOthersNothing() {
    TimeStepped unstable =
        new TimeStepped(new Shear(Samples.LAW, Oscillation.of(1e-3, 2), 1e-3, 2, 0));
    List<TimeStepped> sound = shears().stream().map(TimeStepped::new).toList();
    Recorder recorder = new Recorder();
    ShearBatch.run(
        Samples.SMALL,
        Stream.concat(Stream.of(unstable), sound.stream()).toList(),
        Kernel.vector(),
        recorder);

    assertThat(recorder.outcomes.get(unstable)).contains("blew up at step", "lower dt");
    assertThat(sound.stream().map(recorder.outcomes::get).toList()).isEqualTo(SCALAR_ALONE);
  }

  private static class Recorder implements ShearBatch.Listener {
    final Map<TimeStepped, String> outcomes = new HashMap<>();

    @Override
    public void finished(TimeStepped run, ShearResult result) {
      outcomes.put(run, Samples.bits(result));
    }

    @Override
    public void failed(TimeStepped run, BlowUpException cause) {
      outcomes.put(run, cause.getMessage());
    }
  }
}
