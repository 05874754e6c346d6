package org.shearsweep.job.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingDiagnosis;
import org.shearsweep.engine.io.PackingFile;
import org.shearsweep.engine.io.PackingReader;

/** Each fault is put into a sound packing, of disks and of spheres. */
class DiagnosisTest {
  private record Sample(Packing packing, boolean hertzian) {
    static Sample of(String name) throws IOException {
      try (InputStream in =
          Files.newInputStream(Path.of("../engine/src/test/resources/reference", name))) {
        return new Sample(PackingReader.DEFAULT.read(in), name.startsWith("spheres"));
      }
    }

    String table(String number, double sizes, IntPredicate kept) {
      StringBuilder text = new StringBuilder(packing.dimension() == 2 ? "x,y,d\n" : "x,y,z,d\n");
      IntStream.range(0, packing.size())
          .filter(kept)
          .forEach(
              i -> {
                // Centred on the origin, so that the boundary is not where a box from zero would
                // have
                // it.
                for (double[] along : packing.centres()) {
                  text.append(
                      String.format(Locale.ROOT, number + ",", along[i] - packing.box().lx() / 2));
                }
                text.append(sizes * packing.diameters()[i]).append('\n');
              });
      return text.toString();
    }

    String table() {
      return table("%s", 1, i -> true);
    }

    Box box(double scale, double tilt) {
      Box box = packing.box();
      return new Box(scale * box.lx(), scale * box.ly(), box.tilt() + tilt, scale * box.lz());
    }

    List<String> kinds(String table, Box box, boolean hertz) throws IOException {
      return kinds(table, box, hertz, false);
    }

    List<String> kinds(String table, Box box, boolean hertz, boolean scaled) throws IOException {
      PackingFile file =
          new PackingReader(Optional.of(box), OptionalInt.empty())
              .examine(() -> new ByteArrayInputStream(table.getBytes(UTF_8)));
      ContactLaw law = hertz ? ContactLaw.hertz(0, 1, 0) : ContactLaw.of(0, 0);
      return new PackingFindings(file, new PackingDiagnosis(file, law), scaled, true)
          .findings().stream().map(PackingFindings.Finding::kind).toList();
    }

    List<String> kinds(String table, Box box) throws IOException {
      return kinds(table, box, hertzian);
    }

    List<String> kinds(String table) throws IOException {
      return kinds(table, packing.box());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"packing-n1000.data", "spheres-n300.data"})
  @Tag("slow")
  void roundingIsToldFromEachFault(String name) throws IOException {
    Sample s = Sample.of(name);
    String whole = s.table();

    assertThat(s.kinds(whole)).isEmpty();
    assertThat(s.kinds(whole.strip())).isEmpty();
    assertThat(s.kinds(s.table("%.6g", 1, i -> true))).isEmpty();
    assertThat(s.kinds(s.table("%.4f", 1, i -> true))).isEmpty();
    assertThat(s.kinds(s.table("%.2f", 1, i -> true))).containsExactly("coarse");
    assertThat(s.kinds(whole, s.box(0.97, 0))).containsExactly("box");
    assertThat(s.kinds(whole, s.box(1.002, 0))).singleElement().isIn("box", "walls");
    assertThat(s.kinds(whole, s.box(1, 1.3))).containsExactly("tilt");
    assertThat(s.kinds(whole, s.box(25.4, 0))).containsExactly("units");
    assertThat(s.kinds(s.table("%s", 0.5, i -> true))).containsExactly("radii");
    assertThat(s.kinds(s.table("%s", 0.01, i -> true))).containsExactly("units");
    assertThat(s.kinds(s.table("%s", 0.9, i -> true))).containsExactly("loose");
    assertThat(s.kinds(whole, s.packing.box(), !s.hertzian)).containsExactly("contact");
    assertThat(s.kinds(s.table("%s", 1, i -> i % 10 > 0))).containsExactly("unbalanced");
    assertThat(s.kinds(s.table("%s", 1, i -> i % 10 > 0).strip()))
        .containsExactly("cut", "unbalanced");
    double[] y = s.packing.y();
    double[] d = s.packing.diameters();
    assertThat(
            s.kinds(
                s.table("%s", 1, i -> y[i] > d[i] / 2 && y[i] < s.packing.box().ly() - d[i] / 2)))
        .containsExactly("walls");
  }

  @ParameterizedTest
  @ValueSource(strings = {"packing-n1000.data", "spheres-n300.data"})
  void aSetPressureExcusesALoosePackingButNotAWrongOne(String name) throws IOException {
    Sample s = Sample.of(name);
    Box box = s.packing.box();

    assertThat(s.kinds(s.table("%s", 0.9, i -> true), box, s.hertzian, true)).isEmpty();
    assertThat(s.kinds(s.table("%.2f", 1, i -> true), box, s.hertzian, true))
        .containsExactly("coarse");
    for (boolean scaled : new boolean[] {false, true}) {
      // Sizes in centimetres, and positions in millimetres.
      assertThat(s.kinds(s.table("%s", 0.1, i -> true), box, s.hertzian, scaled))
          .containsExactly("units");
      // Positions in a unit three times too large.
      assertThat(s.kinds(s.table("%s", 3, i -> true), s.box(3.1, 0), s.hertzian, scaled))
          .containsExactly("units");
    }
  }

  /** As LAMMPS's xu, yu and zu are after some flow: each grain has left the box by its own way. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"packing-n1000.data", "spheres-n300.data"})
  void aWrongBoxIsFoundWhereNoGrainIsWrapped(String name) throws IOException {
    Sample wrapped = Sample.of(name);
    Box box = wrapped.packing.box();
    Random random = new Random(1);
    double[][] centres =
        Stream.of(wrapped.packing.centres())
            .map(
                along ->
                    DoubleStream.of(along)
                        .map(at -> at + (random.nextInt(3) - 1) * box.lx())
                        .toArray())
            .toArray(double[][]::new);
    Sample s = new Sample(Packing.of(box, wrapped.packing.diameters(), centres), wrapped.hertzian);

    assertThat(s.kinds(s.table(), box, s.hertzian, true)).isEmpty();
    assertThat(s.kinds(s.table(), s.box(1.002, 0), s.hertzian, true)).containsExactly("box");
    assertThat(s.kinds(s.table(), s.box(0.998, 0), s.hertzian, true)).containsExactly("box");
    assertThat(s.kinds(s.table(), s.box(1, 0.05), s.hertzian, true)).containsExactly("tilt");
    assertThat(s.kinds(s.table(), s.box(1.1, 0), s.hertzian, true)).containsExactly("overlap");
  }

  @ParameterizedTest
  @ValueSource(strings = {"packing-n1000.data", "spheres-n300.data"})
  void aPressureSilencesNothingButLooseness(String name) throws IOException {
    Sample s = Sample.of(name);
    Box box = s.packing.box();

    assertThat(s.kinds(s.table("%s", 1, i -> i % 10 > 0), box, s.hertzian, true))
        .containsExactly("unbalanced");
    assertThat(s.kinds(s.table(), box, !s.hertzian, true)).containsExactly("contact");
    // A cloud in which some grains touch.
    assertThat(s.kinds(s.table("%s", 1, i -> i % 4 == 0), box, s.hertzian, true)).isEmpty();
  }

  /** Spheres of unit diameter in a cube, to be brought to a pressure. */
  private static List<String> kindsOfCloud(List<double[]> spheres, double side) throws IOException {
    double[][] centres =
        IntStream.range(0, 3)
            .mapToObj(axis -> spheres.stream().mapToDouble(at -> at[axis]).toArray())
            .toArray(double[][]::new);
    Box box = new Box(side, side, 0, side);
    Sample s =
        new Sample(Packing.of(box, spheres.stream().mapToDouble(at -> 1).toArray(), centres), true);
    return s.kinds(s.table(), box, true, true);
  }

  /** Random points in a periodic cube, no two of them closer than {@code least}. */
  private static List<double[]> scattered(int count, double side, double least) {
    Random random = new Random(1);
    List<double[]> points = new ArrayList<>();
    while (points.size() < count) {
      double[] next = random.doubles(3, 0, side).toArray();
      if (points.stream().allMatch(other -> distance(next, other, side) > least)) {
        points.add(next);
      }
    }
    return points;
  }

  private static double distance(double[] a, double[] b, double side) {
    return Math.sqrt(
        IntStream.range(0, 3)
            .mapToDouble(k -> Math.pow(Math.IEEEremainder(a[k] - b[k], side), 2))
            .sum());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3})
  void looseClumpsAreNamedDespiteAPressure(double overlap) throws IOException {
    List<double[]> dimers =
        scattered(64, 12, 2).stream()
            .flatMap(at -> Stream.of(at, new double[] {at[0] + 1 - overlap, at[1], at[2]}))
            .toList();

    assertThat(kindsOfCloud(dimers, 12)).containsExactly("overlap");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.3})
  void grainsThatOverlapByChanceAreNotTakenForClumps(double deepest) throws IOException {
    // At phi = 0.21.
    assertThat(kindsOfCloud(scattered(200, 8, 1 - deepest), 8)).isEmpty();
  }

  @Test
  void aDiluteCloudMayBeCompressed() throws IOException {
    // At phi = 0.04 and 0.01.
    assertThat(kindsOfCloud(scattered(100, 11, 1), 11)).isEmpty();
    assertThat(kindsOfCloud(scattered(100, 17, 1), 17)).isEmpty();
  }
}
