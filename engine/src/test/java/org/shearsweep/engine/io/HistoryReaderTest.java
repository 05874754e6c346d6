package org.shearsweep.engine.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.TurningPoints;
import org.shearsweep.engine.TurningPoints.Quantity;

class HistoryReaderTest {
  private static HistoryFile read(String text) throws IOException {
    return read(text, "");
  }

  private static HistoryFile read(String text, String column) throws IOException {
    return HistoryReader.read(new ByteArrayInputStream(text.getBytes(UTF_8)), column);
  }

  /** In binary, 0.07 / 100 is not 7e-4. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,strain\n0,0\n0.5,0.0007\n1,-0.002\n",
        "Time (s),Shear strain (%)\r\n0,0\r\n0.5,0.07\r\n1,-0.2",
        "sep=;\nt;γ [%];\n0;0;\n0,5;0,07;\n\n;;\n1;-0,2;\n",
        "Time\tAxial strain\n(s)\t(%)\n0\t0\n0.5\t0.07\n1\t-0.2\n",
        "time,strain\nms,microstrain\n0,0\n500,700\n1000,-2000\n",
        ",time_s,acc,strain_pct\n0,0,1,0\n1,0.5,,0.07\n2,1,3,-0.2\n",
        "\"time\",\"gamma_xy\"\n\"0\",\"0%\"\n\"0,5\",\"0,07%\"\n\"1\",\"-0,2 %\"\n",
        "time,strain (%)\n0,0%\n0.5,0.07%\n1,-0.2%\n",
        "# time strain\n0.0e+00 0.0e+00\n5.0e-01 6.999999999999999929e-04\n1.0e+00 -2.0e-03\n",
        "# time strain\n0,0\n0.5,7e-4\n1,-2e-3\n",
        "# time,strain\n0 0\n0.5 7e-4\n1 -2e-3\n",
        "# time strain\n# saved by a script\n0 0\n# a remark\n0.5 7e-4\n1 -2e-3\n",
        "% time strain\n0\t0\n0.5\t7e-4\n1\t-2e-3\n",
        "  TIME   STRAIN\n -----  -----\n 0.0D+00  0.0D+00\n 5.0D-01  7.0D-04\n 1.0D+00 -2.0D-03\n",
        "Time (s) Accel (g) Shear strain (%)\n0 0 0\n0.5 1 0.07\n1 2 -0.2\n",
        "time strain\ns %\n0 0\n0.5 0.07\n1 -0.2\n",
        "Strain, layer 3\ndt,0.5\n\nTime,Strain at 5 m (%)\n0,0\n0.5,0.07\n1,-0.2\n",
        "motion,time,volumetric strain,strain rate,strain\nKobe,0,1,1,0\nKobe,0.5,1,1,7e-4\nKobe,1,1,1,-2e-3\n",
        "| time | strain |\n|---|---|\n| 0 | 0 |\n| 0.5 | 7e-4 |\n| 1 | -2e-3 |\n",
      })
  void oneRecordHasTheSameBitsHoweverItIsSaved(String text) throws IOException {
    HistoryFile file = read(text);
    assertThat(file.turns().quantity()).isEqualTo(Quantity.STRAIN);
    assertThat(file.turns().values()).containsExactly(7e-4, -2e-3);
    assertThat(file.turns().times()).containsExactly(0.5, 1);
    assertThat(file.warnings()).isEmpty();
    assertThat(file.description())
        .isEqualTo("3 rows of strain over a time of 1, with 2 turning points and a peak of 0.2%");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stress_ratio",
        "CSR",
        "tau/sigma_v",
        "τ/σ'v0",
        "Cyclic stress ratio (-)",
        "Stress Ratio (Shear/Eff. Vertical)"
      })
  void readsALoneColumnOfStressRatios(String heading) throws IOException {
    for (String rows :
        new String[] {"\n0\n0,1\n-0,15\n", "\n0,0\n0,1\n-0,15\n", "\n0.0\n0.1\n-0.15\n"}) {
      TurningPoints turns =
          HistoryReader.read(new ByteArrayInputStream((heading + rows).getBytes(UTF_16))).turns();
      assertThat(turns.quantity()).isEqualTo(Quantity.STRESS_RATIO);
      assertThat(turns.values()).containsExactly(0.1, -0.15);
      assertThat(turns.times()).isEmpty();
    }
  }

  @Test
  void theCallerMayChooseAmongSeveralColumns() throws IOException {
    String text = "Time (s),Strain (%),Stress Ratio\n0,0,0\n1,0.5,0.2\n";
    assertThat(read(text, "strain").turns().values()).containsExactly(0.005);
    assertThat(read(text, "Stress Ratio").turns().values()).containsExactly(0.2);
    assertThatThrownBy(() -> read(text, "csr"))
        .hasMessage("no history is headed 'csr'; the file has 'Strain (%)', 'Stress Ratio'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `` | the file is empty
          0,0~1,0.1 | the columns have no headings
          time,strain | no rows of numbers
          time,strain~0,0.1 | only one row
          strain~0~0 | 0 in every row
          time,disp~0,0~1,1 | among 'time', 'disp'; head a column
          Time,Accel~s,g~0,0~1,1 | An accelerogram is not a strain
          t,Shear stress (kPa)~0,0~1,1 | A stress is not a ratio
          t,stress ratio~s,kPa~0,0~1,1 | is given as 'kpa'
          t,gamma (kN/m3)~0,18~1,18 | is given as 'kn/m3'
          strain,CSR~0,0~1,1 | several columns could be the history: 'strain', 'CSR'
          strain_1,strain_2~0,0~1,1 | several columns
          Strain history~0 0~1 0.1 | line 2: the cells do not match
          t,strain~0,~1,0.1~2,0 | line 2: 'strain' is empty
          t,strain~0,0~1,~2,0.1 | line 3: '1,' is not a row with a value
          t,strain~0,0~,0.2~2,0.1 | line 3: 't' is empty
          t strain acc~0 0 0~1 5~2 0.1 0 | line 3: expected 3 cells
          t,strain~0,0~1,NaN~2,0.1 | line 3: 'strain' is 'NaN'
          t,strain~0,0~1,1e999 | line 3: 'strain' is '1e999'
          strain~0~#N/A~0.1 | line 3:
          strain~0~""~0.1 | line 3:
          t,strain~0,0~1,0.1~t,strain~2,0 | line 4:
          t,strain~0,0~2,0.1~1,0 | line 4: the time goes back
          t,strain~0,0~0,5,0,1 | line 3: more cells
          """)
  void refusesWithTheCause(String rows, String cause) {
    assertThatThrownBy(() -> read(rows.replace('~', '\n') + "\n"))
        .isInstanceOf(PackingFormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAWorkbook() {
    assertThatThrownBy(() -> read("PK\3\4\24\0\6\0[Content_Types].xml"))
        .hasMessageContaining("save a workbook's sheet as CSV");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          strain~0~0.3 | peaks at 0.3, or 30%
          CSR~0~25 | peaks at 25
          strain~0.01~0.02 | the first value is 0.01
          n,strain~1,0~2,0.01~Max,0.01 | ends before line 4
          t,strain~1,0~2,0.01~3,~4, | ends before line 4
          """)
  void warnsOfWhatIsProbablyNotMeant(String rows, String warning) throws IOException {
    assertThat(read(rows.replace('~', '\n')).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @Test
  void aLargeStrainWithAUnitIsMeant() throws IOException {
    assertThat(read("strain (-)\n0\n0.3\n").warnings()).isEmpty();
    assertThat(read("strain\n0%\n30%\n").warnings()).isEmpty();
  }

  @Test
  void noiseIsKeptAndMentioned() throws IOException {
    HistoryFile file = read("strain\n" + "1e-6\n-1e-6\n".repeat(10_000) + "0.0031\n");
    assertThat(file.description())
        .isEqualTo("20,001 rows of strain, with 20,001 turning points and a peak of 0.31%");
    assertThat(file.warnings()).singleElement().asString().startsWith("19,999 of the 20,001");
  }
}
