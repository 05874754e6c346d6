package org.shearsweep.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Packing;

/** Packings of spheres, in and out. */
class SphereFilesTest {
  private static final String DATA =
      """
      three spheres

      3 atoms
      1 9 xlo xhi
      2 12 ylo yhi
      -3 3 zlo zhi
      1 -2 3 xy xz yz

      Atoms # sphere

      1 1 2 1 2 3 -3
      2 1 2 1 5.5 8.5 0
      3 1 1 1 3 4 -1.5
      """;

  private static final String DUMP =
      """
      ITEM: TIMESTEP
      0
      ITEM: NUMBER OF ATOMS
      3
      ITEM: BOX BOUNDS xy xz yz pp pp pp
      -1 10 1
      2 15 -2
      -3 3 3
      ITEM: ATOMS id xs ys zs radius
      1 0.1125 0.1 0 1
      2 0.625 0.5 0.5 1
      3 0.296875 0.125 0.25 0.5
      """;

  private static final String CSV = "x,y,z,d\n1,1,0,2\n4.5,6.5,3,2\n2,2,1.5,1\n";

  private static Packing read(String text, Box... box) throws IOException {
    return new PackingReader(Stream.of(box).findFirst(), OptionalInt.empty())
        .read(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static void assertIsTheSample(Packing packing) {
    assertThat(packing.box()).isEqualTo(new Box(4, 5, 0.5, 3, -1, 1.5));
    assertThat(packing.ids()).containsExactly(1, 3, 2);
    assertThat(packing.x()).containsExactly(new double[] {0.5, 1, 2.25}, within(1e-14));
    assertThat(packing.y()).containsExactly(new double[] {0.5, 1, 3.25}, within(1e-14));
    assertThat(packing.z()).containsExactly(new double[] {0, 0.75, 1.5}, within(1e-14));
  }

  @Test
  void everyFormatGivesTheSameSpheres() throws IOException {
    assertIsTheSample(read(DATA));
    assertIsTheSample(read(DUMP));
    assertIsTheSample(read(CSV, new Box(8, 10, 1, 6, -2, 3)));
    assertIsTheSample(
        read(
            DATA.replaceFirst(
                "(?s)1 9 xlo.*yz", "8 0 0 avec\n1 10 0 bvec\n-2 3 6 cvec\n1 2 -3 abc origin")));
  }

  @Test
  void whatIsWrittenIsReadBack() throws IOException {
    StringBuilder data = new StringBuilder();
    LammpsWriter.writeData(read(DATA), "title", data);
    assertIsTheSample(read(data.toString()));
    StringBuilder dump = new StringBuilder();
    LammpsWriter.writeDisks(List.of(new Frame(0, 0, read(DATA), List.of())), dump);
    assertIsTheSample(read(dump.toString()));
    assertIsTheSample(
        Codec.decode(Codec.encode(read(DATA), Codec::writePacking), Codec::readPacking));
  }

  @Test
  void aFlatPackingIsOfDisksInAnyPlane() throws IOException {
    Packing expected = read("x,y,d\n1,1,2\n4,6,2\n2,3,1\n", new Box(8, 10, 0));
    for (String columns : List.of("x,z,y", "y,z,x")) {
      assertThat(read(columns + ",d\n1,1,7,2\n4,6,7,2\n2,3,7,1\n", new Box(8, 10, 0)))
          .usingRecursiveComparison()
          .isEqualTo(expected);
    }
    assertThat(
            read(
                "ITEM: NUMBER OF ATOMS\n3\nITEM: BOX BOUNDS pp ff pp\n0 8\n-1 1\n0 10\nITEM: ATOMS x y z radius\n1 0 1 1\n4 0 6 1\n2 0 3 0.5\n"))
        .usingRecursiveComparison()
        .isEqualTo(expected);
  }

  @Test
  void aBoxThatDoesNotSuitIsRefused() {
    assertThatThrownBy(() -> read(CSV, new Box(8, 10, 0)))
        .hasMessageContainingAll("3D packing", "box_z");
    assertThatThrownBy(() -> read("x,y,d\n1,1,2\n4,6,2\n", new Box(8, 10, 0, 5)))
        .hasMessageContaining("remove box_z");
    assertThatThrownBy(() -> read(DATA.replace("-3 3 zlo zhi\n", "")))
        .hasMessageContaining("zlo zhi");
    assertThatThrownBy(() -> read(DUMP.replace("pp pp pp", "pp pp ff")))
        .hasMessageContaining("not periodic in x, y and z");
  }
}
