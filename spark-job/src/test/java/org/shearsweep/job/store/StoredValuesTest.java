package org.shearsweep.job.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.SweepWarning;

/** Every value that an old release stored survives being written as tagged fields. */
class StoredValuesTest {
  private static ResultsDirectory fixture(int format) {
    String path = "src/test/resources/format-" + format + "/results";
    return ResultsDirectory.open(new Storage(path, new Configuration()));
  }

  private static void assertSameBits(Object actual, Object expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withComparatorForType(Comparator.naturalOrder(), Double.class)
        .isEqualTo(expected);
  }

  private static byte[] untagged(BlobStore store, long id) {
    byte[] bytes = store.getBytes(id, notice -> {}).orElseThrow();
    assertThat(TaggedFields.isTagged(bytes)).isFalse();
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void runsPackingsAndLinearResponses(int format) {
    ResultsDirectory old = fixture(format);
    List<StoredRun> runs = old.runs().files().stream().flatMap(old.runs()::read).toList();
    assertThat(runs.stream().map(run -> run.head().id()).distinct()).hasSize(10);
    for (StoredRun run : runs) {
      assertThat(TaggedFields.isTagged(run.encode())).isTrue();
      StoredRun again = StoredRun.decode(run.encode());
      assertSameBits(again, run);
      assertThat(again.run().id()).isEqualTo(run.head().id());
      if (run.head().finished() && run.run().system().isManyBody()) {
        Packing packing = again.finalPacking().orElseThrow();
        assertSameBits(StoredValues.decodePacking(StoredValues.encode(packing)), packing);
        long id = new PackingSpec(run.run()).linearId();
        StoredLinear linear = StoredValues.decodeLinear(untagged(old.linear(), id), run.run());
        assertSameBits(StoredValues.decodeLinear(StoredValues.encode(linear), run.run()), linear);
      }
    }
    assertThat(old.checkpoints().ids())
        .hasSize(1)
        .allSatisfy(id -> untagged(old.checkpoints(), id));
  }

  /** The engine's records need no such test, since the API check holds their names. */
  @Test
  void theJobsStoredRecordsKeepTheNamesOfTheirComponents() {
    Output output = Output.NO_SAMPLES;
    assertThat(RecordFields.write(output).tags()).contains("loopSamples", "frames");
    assertThat(RecordFields.write(new StoredRun.Head(0, true, output, false)).tags())
        .contains("id", "finished", "output");
    assertThat(RecordFields.write(new StoredRun.Provenance("", 0, "")).tags())
        .contains("kernel", "seconds", "version");
    assertThat(RecordFields.write(new PackingSource("", 0, 0, true)).tags())
        .contains("name", "hash", "disks", "atRest");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void warnings(int format) {
    BlobStore old = fixture(format).warnings();
    assertThat(old.ids()).hasSize(5);
    for (long id : old.ids()) {
      SweepWarning warning = StoredValues.decodeWarning(untagged(old, id));
      assertThat(warning.id()).isEqualTo(id);
      assertThat(StoredValues.decodeWarning(StoredValues.encode(warning))).isEqualTo(warning);
    }
  }
}
