package org.shearsweep.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Packing;

class PackingReaderTest {
  /** Three disks in a tilted box; every other file here holds the same, in another form. */
  private static final String DATA =
      """
      Three disks

      3 atoms
      1 atom types

      0 4 xlo xhi
      0 5 ylo yhi
      -0.5 0.5 zlo zhi
      1 0 0 xy xz yz

      Atoms # sphere

      1 1 1 1.9 0.75 0.5 0
      2 1 0.5 3.8 1.25 1 0
      3 1 1 1.9 3.5 4.25 0
      """;

  static final String DUMP =
      """
      ITEM: TIMESTEP
      0
      ITEM: NUMBER OF ATOMS
      3
      ITEM: BOX BOUNDS xy xz yz pp pp pp
      0 5 1
      0 5 0
      -0.5 0.5 0
      ITEM: ATOMS id x y radius
      1 0.75 0.5 0.5
      2 1.25 1 0.25
      3 3.5 4.25 0.5
      """;

  private static final String CSV = "x,y,radius\n0.75,0.5,0.5\n1.25,1,0.25\n3.5,4.25,0.5\n";
  static final PackingReader BOXED =
      new PackingReader(Optional.of(new Box(4, 5, 1)), OptionalInt.empty());

  private static Packing read(PackingReader reader, byte[] bytes) throws IOException {
    return reader.read(new ByteArrayInputStream(bytes));
  }

  private static Packing read(String text) throws IOException {
    return read(
        text.contains("toms") || text.contains("ITEM") ? PackingReader.DEFAULT : BOXED,
        text.getBytes(UTF_8));
  }

  static void assertThreeDisks(Packing packing) {
    assertThat(packing.box()).isEqualTo(new Box(4, 5, 1));
    assertThat(packing.ids()).containsExactly(1, 2, 3);
    assertThat(packing.diameters()).containsExactly(1, 0.5, 1);
    assertThat(packing.x()).containsExactly(new double[] {0.75, 1.25, 3.5}, within(1e-14));
    assertThat(packing.y()).containsExactly(new double[] {0.5, 1, 4.25}, within(1e-14));
  }

  static Stream<String> forms() {
    return Stream.of(
        DATA,
        DATA.replace("\n", "\r\n"),
        DATA.replace("\n", "\r"),
        "\ufeff" + DATA.replace(' ', '\t'),
        DATA.replace("Three disks\n\n", ""),
        DATA.replace("Three disks", "3 disks from run 7"),
        DATA.replace(" # sphere", "").strip(),
        DATA.replace("0.75", "7.5D−1"),
        DATA.replace("0 4 xlo xhi", "4 0 0 avec")
            .replace("0 5 ylo yhi", "1 5 0 bvec")
            .replace("-0.5 0.5 zlo zhi", "0 0 1 cvec")
            .replace("1 0 0 xy xz yz", "0 0 -0.5 abc origin"),
        """
        # in millimetres, off the origin, unsorted, outside the box, with a tilt of more than a box
        3 atoms  # a comment
        2 atom types
        0 bonds
        -4 4 xlo xhi
        10 20 ylo yhi
        -1 1 zlo zhi
        10 0 0 xy xz yz

        Masses

        1 1
        2 1

        Pair Coeffs # granular

        1 hooke 1.0 1.0

        Atoms # sphere

        3 2 2 1 -5 18.5 0.25 1 0 0
        1 1 2 1 -0.5 21 0.25 0 -1 0  # through the top
        2 1 1 1 -1.5 12 0.25 0 0 0

        Velocities

        1 0 0 0 0 0 0
        2 0 0 0 0 0 0
        3 0 0 0 0 0 0
        """,
        DUMP,
        DUMP.replace("3.5", "2") + DUMP,
        "ITEM: UNITS\nlj\nITEM: TIME\n0.5\n" + DUMP,
        DUMP.substring(0, DUMP.indexOf("ITEM: ATOMS"))
            + "ITEM: ATOMS diameter ys xs id\n1 0.85 0.6625 3\n1 0.1 0.1625 1\n0.5 0.2 0.2625 2\n",
        CSV,
        CSV.replace(',', ';').replace('.', ','),
        CSV.replace(',', '\t'),
        CSV.replace("radius\n", "radius\nmm,(mm),[mm]\n"),
        CSV.replace("radius\n", "radius,note\n")
            .replace("0.25\n", "0.25,\"chipped,\nsee photo\"\n"),
        "# " + CSV.replace(',', ' '),
        "sep=,\nRun 7, 3 March\n,,\n" + CSV + ",,\n\n",
        "Note;Diameter (mm);Y [mm];X_mm;ID\n\"a;b\";1;0,5;0,75;1\n;0,5;1;1,25;2\n;1;4,25;3,5;3\n",
        "\"X\",\"Y\",\"R\"\n\"0,75\",\"0,5\",\"0,5\"\n\"1,25\",1,\"0,25\"\n\"3,5\",\"4,25\",\"0,5\"\n");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSamePacking(String text) throws IOException {
    assertThreeDisks(read(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "UTF-32LE",
        "UTF-32BE",
        "windows-1252"
      })
  void inAnyEncodingAndGzipped(String charset) throws IOException {
    byte[] bytes = DATA.replace("Three", "Café µm").getBytes(charset);
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }

    assertThreeDisks(read(PackingReader.DEFAULT, bytes));
    assertThreeDisks(read(PackingReader.DEFAULT, zipped.toByteArray()));
    assertThatThrownBy(
            () ->
                read(
                    PackingReader.DEFAULT, Arrays.copyOf(zipped.toByteArray(), zipped.size() - 20)))
        .hasMessageContaining("cut short");
  }

  @Test
  void aChosenFrameOfADump() throws IOException {
    byte[] frames =
        (DUMP.replace("3.5", "2") + DUMP + DUMP.replace("0 5 0", "0 6 0")).getBytes(UTF_8);

    assertThreeDisks(read(new PackingReader(Optional.empty(), OptionalInt.of(1)), frames));
    assertThatThrownBy(() -> read(new PackingReader(Optional.empty(), OptionalInt.of(3)), frames))
        .hasMessageContaining("only 3 frames");
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of(
            DATA.replace("4.25 0", "4.25 0.3"), "If these are disks, give them all the same z"),
        Arguments.of(
            DATA.replace("3 atoms", "4 atoms"),
            "the header says 4 atoms, but the Atoms section has 3"),
        Arguments.of(
            DATA.replace("3 atoms", "2 atoms"),
            "the header says 2 atoms, but the Atoms section has 3"),
        Arguments.of(DATA.replace("3 atoms", "3000000000 atoms"), "more than the limit of 2000000"),
        Arguments.of(DATA.replace("3.5 4.25", "4.75 0.5"), "disks 1 and 3 are coincident"),
        Arguments.of(DATA.replace("# sphere", "# full"), "the atom style is full"),
        Arguments.of(
            DATA.replace(" # sphere", "").replace("1 1 1 1.9", "1 1"), "another atom style"),
        Arguments.of(DATA.replace("3 1 1 1.9", "1 1 1 1.9"), "two disks have the id 1"),
        Arguments.of(DATA.replace("0.75", "0,75"), "line 13: x is '0,75'"),
        Arguments.of(DATA.replace("0.75", "nan"), "not a number"),
        Arguments.of(DATA.replace("1 0 0 xy xz yz", "1 xy"), "line 9: '1 xy' is not a header line"),
        Arguments.of(DATA.replace("0 5 ylo", "0 0.9 ylo"), "longer than the largest diameter"),
        Arguments.of(DATA.replace("0 4 xlo xhi", ""), "'xlo xhi'"),
        Arguments.of(DUMP.replace("radius", "type"), "no radius or diameter column"),
        Arguments.of(DUMP.replace("pp pp pp", "pp ff pp"), "not periodic"),
        Arguments.of(DUMP.replace("ATOMS\n3", "ATOMS\n2"), "wrong atom count"),
        Arguments.of(DUMP.replace("ATOMS\n3", "ATOMS\n4"), "cut short"),
        Arguments.of(CSV.replace("1.25,1,", "1.25,,"), "line 3: y is missing"),
        Arguments.of(CSV.replace('.', ','), "separate the columns by semicolons"),
        Arguments.of(CSV.replace(',', ';').replace("3.5", "3,5"), "decimal mark"),
        Arguments.of(CSV.replace("x,y,radius", "x (px),y (px),radius (mm)"), "different units"),
        Arguments.of(CSV.replace("radius\n", "radius\npx,px,mm\n"), "different units"),
        Arguments.of("x,y,d\n" + "1,1,0.1\n".repeat(1500), "heaped"),
        Arguments.of("\n\n", "empty"),
        Arguments.of("a".repeat(100_000), "limit of 10000 characters"),
        Arguments.of("PK\3\4\24\0abcdef", "not a text file"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aRefusalNamesTheCause(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(PackingFormatException.class)
        .hasMessageContaining(cause);
  }

  @Property(seed = "6", tries = 50)
  void writingThenReadingIsTheIdentity(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int n) throws IOException {
    Random random = new Random(seed);
    double[] diameters = random.doubles(n, 0.05, 1).toArray();
    diameters[0] = 1;
    Packing packing =
        Packing.of(
                new Box(8 + random.nextDouble(), 9, 30 * random.nextDouble() - 15),
                diameters,
                random.doubles(n, -20, 20).toArray(),
                random.doubles(n, -20, 20).toArray())
            .arranged();
    StringBuilder data = new StringBuilder();
    LammpsWriter.writeData(packing, "a title", data);
    StringBuilder dump = new StringBuilder();
    LammpsWriter.writeDisks(List.of(new Frame(0, 0, packing, List.of())), dump);

    assertThat(read(data.toString())).usingRecursiveComparison().isEqualTo(packing);
    assertThat(read(dump.toString()))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-14, Double.class)
        .isEqualTo(packing);
  }

  @Property(seed = "7", tries = 5000)
  void anyDamageGivesAPackingOrARefusal(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> forms = forms().toList();
    List<String> junk =
        List.of(
            "",
            " ",
            "\n",
            "#",
            ",",
            ";",
            "\"",
            "-",
            "0",
            "1e308",
            "-1e308",
            "1e-320",
            "9999999999",
            "x",
            "atoms",
            "Atoms",
            "ITEM: ",
            "ITEM: ATOMS\n",
            "\0",
            "−");
    StringBuilder text = new StringBuilder(forms.get(random.nextInt(forms.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), junk.get(random.nextInt(junk.size())));
    }
    try {
      Packing packing = read(text.toString());
      assertThat(packing.largestDiameter()).isEqualTo(1);
      assertThat(packing.stress().pressure()).isFinite();
    } catch (IOException refusal) {
      assertThat(refusal).isInstanceOf(PackingFormatException.class).message().isNotBlank();
    }
  }
}
