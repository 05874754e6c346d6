package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Time stepping gives the bits that release 1 gave. That release wrote the files; never redo them.
 */
class ReleaseBitsTest {
  private static final Map<String, String> RECORDED =
      Samples.table("release-1/bits.csv").stream()
          .collect(Collectors.toMap(row -> row[0], row -> row[1]));

  @Test
  void everyCaseHasItsRecordedBits() {
    assertThat(
            ReleaseCases.all(Samples.VECTOR).entrySet().stream()
                .collect(
                    Collectors.toMap(
                        Map.Entry::getKey, work -> ReleaseCases.bits(work.getValue().get()))))
        .containsExactlyInAnyOrderEntriesOf(RECORDED);
  }
}
