package org.shearsweep.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Samples;

/**
 * Other programs' files, and trajectories. All hold the three disks of {@link PackingReaderTest}.
 */
class FormatsTest {
  private static final String XYZ =
      """
      3
      Lattice="4 0 0 1 5 0 0 0 0" Properties=species:S:1:pos:R:3:radius:R:1 pbc="T T F" note="3 atoms, x y"
      A 0.75 0.5 0 0.5
      B 1.25 1 0 0.25
      A 3.5 4.25 0 0.5
      """;
  private static final String MERCURY =
      """
      3 0.5 0 0 4 5
      0.75 0.5 9 9 0.5 0 0 0
      1.25 1 9 9 0.25 0 0 0
      3.5 4.25 9 9 0.5 0 0 0
      """;
  private static final String YADE =
      "#format x_y_z_r\n0.75\t0.5\t0\t0.5\n1.25\t1\t0\t0.25\n3.5\t4.25\t0\t0.5\n";
  private static final String CLUMPED = "1 1 0 0.5 1\n1.7 1 0 0.5 1\n3 3 0 0.5 2\n";
  private static final String PACK = "0.75 0.5 0 0.5 -1\n1.25 1 0 0.25 -1\n3.5 4.25 0 0.5 -1\n";
  private static final String FRAMES =
      "frame,x,y,r\n10,0.75,0.5,0.5\n10,1.25,1,0.25\n10,2,4.25,0.5\n20,0.75,0.5,0.5\n20,1.25,1,0.25\n20,3.5,4.25,0.5\n";

  private static PackingFile read(String text, OptionalInt frame) throws IOException {
    boolean boxed = !text.contains("Lattice") && !text.contains("ITEM");
    return new PackingReader(boxed ? PackingReaderTest.BOXED.box() : Optional.empty(), frame)
        .examine(() -> new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static PackingFile read(String text) throws IOException {
    return read(text, OptionalInt.empty());
  }

  static Stream<String> forms() {
    return Stream.of(
        XYZ,
        XYZ.replace("\n", "\r\n"),
        XYZ.replace("3.5", "2") + XYZ,
        XYZ.replace("\"4 0 0 1 5 0 0 0 0\"", "[[4, 0, 0], [1, 5, 0], [0, 0, 1]]"),
        "3\nProperties=diameter:R:1:id:I:1:pos:R:2\n1 3 3.5 4.25\n1 1 0.75 0.5\n0.5 2 1.25 1\n",
        MERCURY,
        MERCURY.replace("3.5", "2") + MERCURY,
        "3 0 0 0 0 4 1 5\n0.75 0 0.5 9 9 9 0.5 0 0 0 0 0 0 0\n1.25 0 1 9 9 9 0.25 0 0 0 0 0 0 0\n3.5 0 4.25 9 9 9 0.5 0 0 0 0 0 0 0\n",
        YADE,
        YADE.replace("_r\n", "_r_attrs\n# x y z r speed\n").replace("5\n", "5\t7\n"),
        "#format id_x_y_z_r_matId\n3 3.5 4.25 0 0.5 0\n1 0.75 0.5 0 0.5 0\n2 1.25 1 0 0.25 1\n",
        PACK,
        "##PERIODIC:: 9 9 9\n" + PACK,
        "\"Points_0\",\"Points_1\",\"Points_2\",\"Points_Magnitude\",\"radii\"\n0.75,0.5,0,1,0.5\n1.25,1,0,2,0.25\n3.5,4.25,0,5,0.5\n",
        "x,y,z,r\n0.75,0.5,1e-4,0.5\n1.25,1,-2e-4,0.25\n3.5,4.25,0,0.5\n",
        "speed,x,y,r\n#NOTE! in mm\n1,0.75,0.5,0.5\n#N/A,1.25,1,0.25\n2,3.5,4.25,0.5\n",
        "x,y,r,mol\n0.75,0.5,0.5,1\n1.25,1,0.25,1\n3.5,4.25,0.5,1\n",
        "x,y,r,clump\n0.75,0.5,0.5,-1\n1.25,1,0.25,-1\n3.5,4.25,0.5,3\n",
        "x,y,r,body\n0.75,0.5,0.5,1\n1.25,1,0.25,2\n3.5,4.25,0.5,3\n",
        YADE.replace("_r\n", "_r_attrs\n# x y z r clumpId\n").replace("5\n", "5\t-1\n"),
        "x,z,r\n0.75,0.5,0.5\n1.25,1,0.25\n3.5,4.25,0.5\n",
        "x,y,z,r\n7,0.75,0.5,0.5\n7,1.25,1,0.25\n7,3.5,4.25,0.5\n",
        PackingReaderTest.DUMP
            .replace("0 5 1\n0 5 0\n-0.5 0.5 0", "0 5 0\n-1 1 1\n0 5 0")
            .replace("x y radius", "x z radius"),
        FRAMES,
        FRAMES.replace(',', ';').replace('.', ','),
        "x,y,r,TimeStep\n0.75,0.5,0.5,0\n0.75,0.5,0.5,1\n1.25,1,0.25,0\n1.25,1,0.25,1\n2,4.25,0.5,0\n3.5,4.25,0.5,1\n",
        "time,x,y,r\n1,0.75,0.5,0.5\n2,1.25,1,0.25\n3,3.5,4.25,0.5\n");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSamePacking(String text) throws IOException {
    PackingReaderTest.assertThreeDisks(read(text).packing());
  }

  @Test
  void aFilesOwnBoxServesUnlessKeysGiveOne() throws IOException {
    for (String text : List.of(MERCURY, "##PERIODIC:: 4 5 1\n" + PACK)) {
      assertThat(PackingReader.DEFAULT.read(new ByteArrayInputStream(text.getBytes(UTF_8))).box())
          .isEqualTo(new Box(4, 5, 0));
    }
  }

  static Stream<String> trajectories() {
    return Stream.concat(
        Stream.of(XYZ, MERCURY, PackingReaderTest.DUMP)
            .map(frame -> frame.replace("3.5", "2") + frame + frame.replace("3.5", "3")),
        Stream.of(FRAMES + "30,0.75,0.5,0.5\n30,1.25,1,0.25\n30,3,4.25,0.5\n"));
  }

  @ParameterizedTest
  @MethodSource("trajectories")
  void framesCountFromZero(String three) throws IOException {
    PackingReaderTest.assertThreeDisks(read(three, OptionalInt.of(1)).packing());
    assertThat(read(three).packing().x()).contains(3.0);
    assertThatThrownBy(() -> read(three, OptionalInt.of(3))).hasMessageContaining("only 3 frames");
  }

  /** Cut at any character of the last frame, it says so, or gives a frame that was whole. */
  @ParameterizedTest
  @MethodSource("trajectories")
  void aCutIsNeverSilent(String three) throws IOException {
    for (int end = three.length() * 3 / 4; end < three.length() - 1; end++) {
      String cut = three.substring(0, end);
      PackingReaderTest.assertThreeDisks(read(cut, OptionalInt.of(1)).packing());
      try {
        PackingFile file = read(cut);
        boolean told = file.unended() || file.doubts().toString().contains("cut short");
        assertThat(told || Arrays.equals(file.packing().diameters(), new double[] {1, 0.5, 1}))
            .as(cut)
            .isTrue();
      } catch (PackingFormatException refusal) {
        assertThat(refusal).as(cut).hasMessageContainingAll("cut short", "packing_frame: 1");
      }
    }
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of("0.75,0.5,0.5\n1.25,1,0.25\n", "names them, such as x,y,r"),
        Arguments.of("0,75;0,5;0;0,5\n1,25;1;0;0,25\n", "such as x;y;z;r"),
        Arguments.of("2\n\nA 0 0 0\nB 1 1 0\n", "Properties=species"),
        Arguments.of(XYZ.replace("radius", "charge"), "does not say which columns"),
        Arguments.of(XYZ.replace("T T F", "T F F"), "not periodic"),
        Arguments.of(XYZ.replace("4 0 0 1", "4 2 0 1"), "does not lie along x"),
        Arguments.of(XYZ + "A 2 2 0 0.5\n", "wrong atom count"),
        Arguments.of(MERCURY.replace("0.25 0 0 0", "0.25"), "MercuryDPM writes 8"),
        Arguments.of("##PERIODIC:: 4 5 1\n" + PACK.replace("0.25 -1", "0.25 0"), "clump"),
        Arguments.of(YADE.replace("_r", "_r_clumpId"), "members of clumps"),
        Arguments.of(YADE.replace("_r", "_r_other"), "is not known here"),
        Arguments.of("#format x_y_z_r_attrs\n# x y z r clumpId\n" + CLUMPED, "clump or molecule"),
        Arguments.of("#format x_y_z_r_attrs\n# x y z r b.clumpId\n" + CLUMPED, "clump or molecule"),
        Arguments.of("x,y,z,r,body\n" + CLUMPED.replace(' ', ','), "clump or molecule"),
        Arguments.of(PACK.replace("-1", "7"), "part of a clump"),
        Arguments.of(XYZ.replace("T T F", "F F F"), "pbc=True"),
        Arguments.of(XYZ.replace("species:S:1", "aspherical_shape:R:1"), "other shapes"),
        Arguments.of("x,y,r,Clump ID\n1,1,0.5,1\n2,1,0.5,1\n3,3,0.5,2\n", "clump or molecule"),
        Arguments.of(PackingReaderTest.DUMP.replace("ATOMS id", "ATOMS shapex"), "other shapes"),
        Arguments.of(FRAMES.replace("frame", "time"), "If the column 'time' tells frames apart"),
        Arguments.of("x,y,r\n1,1,0.5\n#DIV/0!,2,0.5\n3,3,0.5\n", "line 3: x is '#DIV/0!'"),
        Arguments.of("x;y;r\n1;1;0,5\n\"#WERT!\";2;0,5\n3;3;0,5\n", "line 3: x is '#WERT!'"),
        Arguments.of(YADE.replace("1.25", "#N/A"), "line 3: x is '#N/A'"),
        Arguments.of("x,y,r\n750,500,500\n3500,4250,500\n", "in the same units"),
        Arguments.of("x,y,r\n", "at least 2 disks"),
        Arguments.of("x,y,d\n1,1,1\n3,3,0.0009\n", "limit of 1000 times"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aRefusalNamesTheCause(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(PackingFormatException.class)
        .hasMessageContaining(cause);
  }

  /** Written by the package gsd: three frames, with the sizes and the box only in the first. */
  private static byte[] gsd() throws IOException {
    try (InputStream in = FormatsTest.class.getResourceAsStream("/formats/three-disks.gsd")) {
      return in.readAllBytes();
    }
  }

  @Test
  void hoomdsBoxIsCentredAndItsTiltAFactor() throws IOException {
    Packing last = PackingReader.DEFAULT.read(new ByteArrayInputStream(gsd()));
    assertThat(last.box()).isEqualTo(new Box(4, 8, 1));
    assertThat(last.diameters()).containsExactly(1, 0.5, 1);
    assertThat(last.x()).containsExactly(0.75, 1.25, 3.5);
    assertThat(
            new PackingReader(Optional.empty(), OptionalInt.of(1))
                .read(new ByteArrayInputStream(gsd()))
                .x())
        .containsExactly(0.75, 1.25, 2.5);
  }

  /** A dump of 320 MB, made as it is read. */
  public static final class LongTrajectory {
    public static void main(String[] args) throws IOException {
      byte[] many = PackingReaderTest.DUMP.replace("3.5", "2").repeat(10_000).getBytes(UTF_8);
      List<InputStream> parts =
          new ArrayList<>(
              Stream.generate(() -> new ByteArrayInputStream(many)).limit(200).toList());
      parts.add(new ByteArrayInputStream(PackingReaderTest.DUMP.getBytes(UTF_8)));
      PackingFile file =
          PackingReader.DEFAULT.examine(
              () -> new SequenceInputStream(Collections.enumeration(parts)));
      System.out.println(file.origin() + " " + file.packing().x()[2]);
    }
  }

  @Test
  @Tag("slow")
  void aTrajectoryNeedsNoMoreMemoryThanAFrame() throws Exception {
    assertThat(Samples.fork(LongTrajectory.class, "-Xmx32m"))
        .isEqualTo("a LAMMPS dump, frame 2000000, the last 3.5");
  }

  @Property(seed = "15", tries = 10_000)
  void anyDamageGivesAPackingOrARefusal(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> forms = forms().toList();
    boolean binary = random.nextInt(4) == 0;
    String form = forms.get(random.nextInt(forms.size()));
    byte[] bytes = binary ? gsd() : form.getBytes(UTF_8);
    byte[] junk = " \n#,;\"-09e:=.".getBytes(UTF_8);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      // Most of a small GSD file is an empty index.
      bytes[random.nextInt(binary && random.nextBoolean() ? 600 : bytes.length)] =
          binary ? (byte) random.nextInt() : junk[random.nextInt(junk.length)];
    }
    PackingReader reader =
        binary || form.matches("(?s).*(Lattice|ITEM).*")
            ? PackingReader.DEFAULT
            : PackingReaderTest.BOXED;
    try {
      Packing packing =
          reader.read(
              new ByteArrayInputStream(
                  bytes, 0, random.nextBoolean() ? bytes.length : random.nextInt(bytes.length)));
      assertThat(packing.largestDiameter()).isEqualTo(1);
      assertThat(packing.stress().pressure()).isFinite();
    } catch (PackingFormatException refusal) {
      assertThat(refusal).message().isNotBlank();
    }
  }
}
