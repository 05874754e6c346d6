package org.shearsweep.job.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shearsweep.job.input.SweepFileTest.LEAST;
import static org.shearsweep.job.input.SweepFileTest.read;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.job.sweep.BadInputException;

/** When a refusal asks "did you mean". */
class GuessesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "static_shear=0.1",
        "alpha=0.1",
        "history=quake.csv",
        "test=triaxial",
        "ocr=2",
        "e_max=1",
        "preshear_stress_ratio=0.2",
        "contact=shear",
        "preparation=vapor",
        "seed={from: 1, to: 2, skip: 1}"
      })
  void nothingIsGuessedFromAWordThatIsNotClose(String argument) {
    assertThatThrownBy(() -> read(LEAST, argument))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("did you mean");
  }

  @ParameterizedTest
  @CsvSource({
    "sead=1, seed",
    "omgea=0, omega",
    "toleranse=0, tolerance",
    "young=1, youngs_modulus",
    "poisson_ratio=0.2, poisson",
    "contact=hertzian, hertz",
    "preparation=quasi, quasistatic"
  })
  void aCloseWordIsGuessed(String argument, String guess) {
    assertThatThrownBy(() -> read(LEAST, argument))
        .hasMessageContaining("did you mean " + guess + "?");
  }
}
