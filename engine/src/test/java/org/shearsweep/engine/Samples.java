package org.shearsweep.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.engine.io.PackingReader;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/** Packings and helpers that the tests share. */
public final class Samples {
  public static final Rheometer VECTOR = new Rheometer(Kernel.fastest());
  public static final Rheometer SCALAR = new Rheometer(Kernel.scalar());
  public static final ContactLaw LAW = ContactLaw.of(0.1, 0.2);

  /** 64 frictional disks, with springs loaded by the compression. */
  public static final Packing SMALL = VECTOR.prepare(new Disordered(64, 1.4, 0.87, 1), LAW, 0.05);

  private Samples() {}

  public static Packing reference() {
    return read("packing-n1000.data");
  }

  public static Packing read(String name) {
    try (InputStream in = Samples.class.getResourceAsStream("/reference/" + name)) {
      return PackingReader.DEFAULT.read(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String[]> table(String name) {
    try (InputStream in = Samples.class.getResourceAsStream("/" + name)) {
      return new String(in.readAllBytes(), UTF_8).lines().skip(1).map(l -> l.split(",")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A hash of every bit of a result. */
  public static String bits(ShearResult result) {
    return UUID.nameUUIDFromBytes(
            Codec.encode(
                result,
                (out, r) -> {
                  Codec.writeResponse(out, r.response());
                  Codec.writePacking(out, r.packing());
                  Codec.writeList(out, r.frames(), Codec::writeFrame);
                }))
        .toString();
  }

  /** The same, with what releases 1 and 2 did not measure. */
  public static String allBits(ShearResult result) {
    return UUID.nameUUIDFromBytes(
            new TaggedFields()
                .put("response", RecordFields.write(result.response()))
                .put("packing", RecordFields.write(result.packing()))
                .put("frames", result.closedFrames().stream().map(RecordFields::write).toList())
                .toBytes())
        .toString();
  }

  /** The bits of each run that finished, and the text of any other outcome. */
  public static Map<ShearRun, String> outcomes(
      Rheometer rheometer, Packing packing, List<ShearRun> runs, Monitor monitor) {
    Map<ShearRun, String> outcomes = new HashMap<>();
    rheometer.shear(
        packing,
        runs,
        monitor,
        (run, outcome) -> {
          String text =
              outcome instanceof Outcome.Finished ? bits(outcome.orThrow()) : outcome.toString();
          assertThat(outcomes.put(run, text)).as("an earlier outcome").isNull();
        });
    assertThat(outcomes).containsOnlyKeys(runs);
    return outcomes;
  }

  /** |ΔG*|/|G*|. */
  public static double error(Moduli actual, double storage, double loss) {
    return Math.hypot(actual.storage() - storage, actual.loss() - loss) / Math.hypot(storage, loss);
  }

  /** Runs a class in a new JVM, and returns what it printed. */
  public static String fork(Class<?> main, String... options)
      throws IOException, InterruptedException {
    return fork(Path.of(System.getProperty("java.home")), main.getName(), options);
  }

  public static String fork(Path javaHome, String main, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(javaHome.resolve("bin/java").toString()));
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output
        .lines()
        .filter(line -> !line.startsWith("WARNING: Using incubator"))
        .collect(Collectors.joining("\n"));
  }

  /** Prepares with the vector kernel, saving and resuming at every stage. */
  static Packing preparedInStages(Supplier<Preparation> fresh, int moreStagesThan) {
    Preparation preparation = fresh.get();
    Outcome<Packing> outcome = new Outcome.Cancelled<>();
    int stages = 0;
    for (; outcome instanceof Outcome.Cancelled; stages++) {
      preparation = fresh.get().resume(preparation.save());
      AtomicBoolean once = new AtomicBoolean(true);
      outcome = VECTOR.prepare(preparation, () -> once.getAndSet(false));
    }
    assertThat(stages).isGreaterThan(moreStagesThan);
    return outcome.orThrow();
  }

  /** Checks that preparing in stages gives the packing of an uninterrupted scalar run. */
  static Packing assertResumesToTheSameBits(Supplier<Preparation> fresh, int moreStagesThan) {
    Packing resumed = preparedInStages(fresh, moreStagesThan);
    assertThat(resumed)
        .usingRecursiveComparison()
        .isEqualTo(SCALAR.prepare(fresh.get(), Monitor.NONE).orThrow());
    return resumed;
  }
}
