package org.shearsweep.engine.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0025",
        ".0025",
        "+2.5e-3",
        "2.5E-03",
        "25.e-4",
        "2.5D-3",
        "2.5d-003",
        "2.5q-3",
        "2.5e−3",
        "2.5e–3",
        "2.5 e-3",
        "2.5×10^-3",
        "2.5 × 10⁻³",
        "2.5 x 10^(-3)",
        "2.5*10**-3",
        "2.5·10−3",
        "$2.5 \\times 10^{-3}$",
        "2.5*^-3",
        "\u00a00.0025\u2009",
        "0.002\u20095",
        "０．００２５",
        "0.00\u200b25"
      })
  void everySpellingOfOneNumber(String text) {
    assertThat(NumberText.parse(text)).hasValue(0.0025);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1000", "1e3", "1_000", "1 000", "1\u202f000", "1'000", "10^3", "10³", "1000."})
  void andOfAnother(String text) {
    assertThat(NumberText.parse(text)).hasValue(1000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        "10-3",
        "10−3",
        "2×103",
        "1,5",
        "1 5",
        "0x10",
        "1f",
        "1d",
        "NaN",
        "Infinity",
        ".inf",
        "1e999",
        "1e-999",
        "1/3",
        "½",
        "5%",
        "1e",
        "1.2.3"
      })
  void whatIsAmbiguousOrNoNumberIsRefused(String text) {
    assertThat(NumberText.parse(text)).isEmpty();
  }

  @Property(seed = "5")
  void everyDoubleSurvivesBeingWritten(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);

    assertThat(NumberText.parse(Double.toString(value)))
        .isEqualTo(
            Double.isFinite(value) ? OptionalDouble.of(value + 0.0) : OptionalDouble.empty());
  }
}
