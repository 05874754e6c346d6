package org.shearsweep.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Friction;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.Sizes;

/** Friction springs through a data file. */
class SpringsTest {
  private static String written(Packing packing, ContactLaw law) throws IOException {
    StringBuilder text = new StringBuilder();
    LammpsWriter.writeData(packing, law, "springs", text);
    return text.toString();
  }

  private static Packing read(String text) throws IOException {
    return PackingReader.DEFAULT.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource({"2, false, 60", "3, true, 60", "3, false, 6"})
  void theyHoldThePackingInBalanceAsBefore(int dimension, boolean hertz, int grains)
      throws IOException {
    ContactLaw law =
        hertz ? ContactLaw.hertz(0.4, 70e9, 0.2) : ContactLaw.of(0.4, 0.5).withRotation(true);
    Packing made =
        Samples.SCALAR
            .prepare(
                Preparation.compressingTo(
                    hertz ? 1e7 : 3e-3,
                    Disordered.loose(grains, new Sizes.Two(1.4), 1, dimension),
                    law),
                Monitor.NONE)
            .orThrow();
    Packing back = Friction.under(law, read(written(made, law)));
    double force = made.contacts(law).stream().mapToDouble(Contact::normal).average().orElseThrow();

    assertThat(made.withoutSprings().unbalancedForce(law)).isGreaterThan(0.05 * force);
    assertThat(back.unbalancedForce(law)).isLessThan(1e-5 * force);
    assertThat(back.stress(law).shear())
        .isCloseTo(made.stress(law).shear(), withinPercentage(1e-6));
  }

  @Test
  void springsThatAreCutOrNoLongerFitAreRefused() throws IOException {
    String text = written(Samples.SMALL, Samples.LAW);

    assertThatThrownBy(() -> read(text.replaceFirst("# spring .*", "")))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> read(text.replaceFirst("0 \\S+ xlo", "0 9 xlo")))
        .hasMessageContaining("no longer fit");
    assertThat(read(text.replaceFirst("# shearsweep springs.*", "")).springs()).isEmpty();
  }
}
