package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A few giants among many small grains. */
class WideSizesTest {
  @Property(seed = "16", tries = 20)
  void everyContactIsFound(@ForAll long seed, @ForAll boolean spheres) {
    Random random = new Random(seed);
    int n = 400;
    Box box = new Box(2.5, 2.2, 0.7, spheres ? 2.1 : 0);
    double[] diameters = random.doubles(n).map(u -> Math.pow(1e-3, Math.sqrt(u))).toArray();
    diameters[7] = 1;
    diameters[300] = 1;
    double[][] centres =
        Stream.generate(() -> random.doubles(n, 0, 2).toArray())
            .limit(box.dimension())
            .toArray(double[][]::new);
    List<List<Integer>> touching = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        for (int image = 0; image < (spheres ? 45 : 15); image++) {
          int up = image / 5 % 3 - 1;
          double dx = centres[0][i] - centres[0][j] + (image % 5 - 2) * box.lx() + up * box.tilt();
          double dy = centres[1][i] - centres[1][j] + up * box.ly();
          int deep = image / 15 - 1;
          double dz = spheres ? centres[2][i] - centres[2][j] + deep * box.lz() : 0;
          if (Math.sqrt(dx * dx + dy * dy + dz * dz) < (diameters[i] + diameters[j]) / 2) {
            touching.add(List.of(i, j));
          }
        }
      }
    }

    assertThat(Packing.of(box, diameters, centres).contacts())
        .map(c -> List.of(c.i(), c.j()))
        .isNotEmpty()
        .isEqualTo(touching);
  }

  /** Specks in its holes touch nothing, so a lattice keeps its closed form. */
  @Test
  void aRatioOfAThousandIsSheared() {
    Packing lattice = new Lattice(4, 2, 0.01).packing();
    int n = lattice.size();
    double[] diameters = IntStream.range(0, 9 * n).mapToDouble(k -> k < n ? 1 : 1e-3).toArray();
    double[] x =
        IntStream.range(0, 9 * n)
            .mapToDouble(
                k -> lattice.x()[k % n] + (k < n ? 0 : 0.495 + 0.004 * Math.floorDiv(k, n) - 0.018))
            .toArray();
    double[] y =
        IntStream.range(0, 9 * n)
            .mapToDouble(k -> lattice.y()[k % n] + (k < n ? 0 : 0.495 / Math.sqrt(3)))
            .toArray();
    Shear shear = Shear.of(ContactLaw.of(0, 0.2), Oscillation.of(1e-4, 2), 0);

    assertThat(
            Samples.VECTOR
                .shear(Packing.of(lattice.box(), diameters, x, y), shear)
                .response()
                .moduli()
                .storage())
        .isCloseTo(Math.sqrt(3) / 4 * (1 - 3 * 0.01 / 0.99), withinPercentage(0.2));
  }
}
