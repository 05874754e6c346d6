package org.shearsweep.job.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shearsweep.job.input.SweepFileTest.LEAST;
import static org.shearsweep.job.input.SweepFileTest.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A list that goes up and down again must not pass for a sequence. */
class RepeatedValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gamma0=[1e-3, 1e-2, 5e-2, 1e-2, 1e-3]|gamma0: 0.01",
        "gamma0=[{from: 1e-3, to: 0.1, per_decade: 1}, {from: 0.1, to: 1e-3, per_decade: 1}]|gamma0: 1e-3",
        "gamma0=[{from: 1e-3, to: 0.1, per_decade: 1}, 1%]|gamma0: 0.01",
        "preshear=[0.1, 0.01, 0.1]|preshear: 0.1",
        "rotation=[true, false, yes]|rotation: true"
      })
  void aRepeatedValueIsWarnedOf(String list, String repeat) {
    assertThat(read(LEAST, list).warnings())
        .filteredOn(warning -> warning.contains("a list is no sequence"))
        .singleElement()
        .asString()
        .contains(repeat + " is given more than once");
  }

  @Test
  void rangesMayMeetAtTheirEnds() {
    String joined = "kt=[{from: 0.1, to: 0.5, step: 0.1}, {from: 0.5, to: 1, step: 0.25}]";

    assertThat(read(LEAST, joined).warnings()).isEmpty();
  }
}
