package org.shearsweep.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Sieve;

class SieveReaderTest {
  private static Sieve read(String text) throws IOException {
    return SieveReader.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "size,passing\n0.25,0\n0.5,40.5\n1,100\n",
        "0.25,0\n0.5,40.5\n1,100",
        "Sieve size,Mass in sieve (g),Percent passing\n1,120,100\n0.5,110,40.5\n0.25,90,0\n",
        "Size in mm,Mass passing (g),Passing by mass (%)\n1,20,100\n0.5,8.1,40.5\n0.25,0,0\n",
        "size,passing\n1,1.002\n0.5,0.405\n0.25,0\n",
        "1 100\n0.5 40.5\n0.25 0\n",
        "\ufeffSieve size (mm);Percent passing (%)\r\n1;100\r\n0,5;40,5\r\n0,25;0\r\n;\r\n",
        "Sieve analysis, percent passing\nSample 7,2026\n\nSieve No.,Opening (µm),Mass retained (g),% retained,% finer\n10,2000,0,0,100\n18,1000,0,0,100\n35,500,119,59.5,40.5\n60,250,81,40.5,0\n200,75,0,0,0\nPan,,0,0,0\nTotal,,200,100,\n",
        "Sieve\tPassing\n1 mm\t100%\n710 um\t\n500 µm\t40.5 %\n250 microns\t0%\n<250\t0\nD50\t0.56\n",
        "% passing,d [mm]\n\"1\",\"1\"\n\"0,405\",\"0,5\"\n0,\"0,25\"\n0,0\n",
        "Korngröße;Siebdurchgang\nmm;%\n1,00;100,2\n0,50;40,5\n0,25;-0,1\n"
      })
  void everyWayOfSavingItIsTheSameCurve(String text) throws IOException {
    Sieve sieve = read(text);
    assertThat(sieve.sizes()).containsExactly(0.25, 0.5, 1);
    assertThat(sieve.passing()).containsExactly(0, 0.405, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "size,passing/1,100/0.5,40/0.25,45|line 3: the sieve curve is not monotonic",
        "size,cumulative retained/1,0/0.5,60/0.25,100|Percent retained will not do",
        "size,passing/1,100/1,90/0.5,0|stands on line 2 too",
        "size,passing/1,100/0,5,40/0,25,0|line 3: more cells than the header",
        "size,passing/1,140/0.5,0|from 0 to 100",
        "size,passing/1,100/0.5,n.a./0.25,0|line 3: percent passing is",
        "size,passing/1,100/half,40/0.25,0|line 3: the size is",
        "size,A % passing,B % passing/1,100,100/0.5,0,0|several columns",
        "Sieve No.,% passing/10,100/40,30|no sieve curve found",
        "size,passing/No. 4,100/0.5,97/0.3,0|line 2: the size is",
        "size,passing/,100/0.5,97/0.3,0|line 2: the size is",
        "Size (mm),Mass (g)/0.6,97/0.5,60/0.3,1|no sieve curve found",
        "Size (mm),Mass passing (g)/0.6,97/0.5,60/0.3,1|no sieve curve found",
        "P (%),D (mm)/100,0.6/60,0.5/2,0.3|no sieve curve found",
        "size,passing/1,100|at least two sieves"
      })
  void whatIsWrongIsNamed(String lines, String cause) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(PackingFormatException.class)
        .hasMessageContaining(cause);
  }
}
