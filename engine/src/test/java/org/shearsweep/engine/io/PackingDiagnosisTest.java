package org.shearsweep.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;

/** On a square lattice of 6 by 6 disks, 2 apart, which balances in a box of 12 by 12. */
class PackingDiagnosisTest {
  private static PackingDiagnosis diagnose(double diameter) throws IOException {
    StringBuilder table = new StringBuilder("x,y,d\n");
    for (int i = 0; i < 36; i++) {
      table.append((i % 6 * 2) + "," + (i / 6 * 2) + "," + diameter + "\n");
    }
    PackingFile file =
        new PackingReader(Optional.of(new Box(12, 12, 0)), OptionalInt.empty())
            .examine(() -> new ByteArrayInputStream(table.toString().getBytes(UTF_8)));
    return new PackingDiagnosis(file, ContactLaw.of(0, 0));
  }

  @Test
  void aJammedLatticeHasNoFault() throws IOException {
    PackingDiagnosis diagnosis = diagnose(2.02);

    assertThat(diagnosis.isAtRest()).isTrue();
    assertThat(diagnosis.coordination()).isEqualTo(4);
    assertThat(diagnosis.fault()).isEmpty();
  }

  @Test
  void radiiAreToldFromALoosePacking() throws IOException {
    assertThat(diagnose(1.01).fault()).contains(new PackingFault.HalfSize());
    assertThat(diagnose(1.9).fault()).contains(new PackingFault.Loose());
  }
}
