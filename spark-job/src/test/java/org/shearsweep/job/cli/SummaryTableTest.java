package org.shearsweep.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** How a table is fitted into the terminal's 80 columns. */
class SummaryTableTest {
  private static final String NAME = "relative_density=0.3 stage=3 stage1.stress_ratio=0.1";
  private static final String WIDE = "1".repeat(36);

  @Test
  void longNamesGoIntoALegendAndStayWhole() {
    assertThat(
            Summary.fitted(
                List.of(List.of("", "", "x"), List.of("a", NAME, WIDE), List.of("b", NAME, "2"))))
        .containsExactly("   x", "a  " + WIDE, "b  2", "a: " + NAME, "b: " + NAME);
  }

  @Test
  void tooManyColumnsMakeTwoTables() {
    assertThat(
            Summary.fitted(
                List.of(List.of("", "", "x", "y", "z"), List.of("a", NAME, "0.654", WIDE, WIDE))))
        .map(line -> line.replaceAll(" +", " "))
        .containsExactly(" x", "a " + NAME + " 0.654", " y z", "a " + WIDE + " " + WIDE);
  }
}
