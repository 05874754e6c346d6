package org.shearsweep.job.report.families;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.job.report.MadeUpTables;

/** How runs are sorted into families, curves and means. */
class FamiliesTest {
  @TempDir Path temp;

  /** Sweeps of one directory are separated by semicolons. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gamma0 | mu=0.1
          gamma0 | gamma0=1e-6,1e-5 mu=0.1,0.2
          mu | gamma0=1e-6,1e-5 mu=0.1,0.2,0.3
          gamma0 | gamma0=1e-6,1e-5,1e-4,1e-3 mu=0.1,0.2,0.3,0.4,0.5
          phi | phi=0.86,0.88 mu=0.1,0.2 seed=1,2,3
          omega | gamma0=0 omega=0.1,1 mu=0.1,0.2,0.3
          stress_ratio | gamma0=- stress_ratio=0.1 mu=0.1,0.2,0.3
          gamma0 | contact=hertz youngs_modulus=7e10 grain_density=2650 mu=0.1,0.2,0.3
          gamma0 omega | omega=0.3 gamma0=1e-7,1e-6,1e-5,1e-4; omega=0.1,0.2,0.5,1,2
          """)
  void theAxisIsTheKeyThatASweepVariesMost(String axes, String sweeps) throws IOException {
    MadeUpTables tables = new MadeUpTables(temp);
    Stream.of(sweeps.split(";")).forEach(tables::runs);

    assertThat(tables.families().all().stream().map(family -> family.axis.key()).distinct())
        .containsExactly(axes.split(" "));
  }

  @Test
  void aFamilyHasACurveForEachMuAndIsNamedByWhatDiffers() throws IOException {
    Families families =
        new MadeUpTables(temp).runs("gamma0=1e-6,1e-5 kt=0.5,1 mu=0.1,0.2 seed=1,2").families();

    assertThat(families.all())
        .map(family -> families.label(family, Set.of()))
        .containsExactly("disordered, phi = 0.87, kt = 0.5", "disordered, phi = 0.87, kt = 1");
    assertThat(families.curves())
        .map(PlottedCurve::name)
        .containsExactly("kt=0.5 mu=0.1", "kt=0.5 mu=0.2", "kt=1 mu=0.1", "kt=1 mu=0.2");
    assertThat(families.curves().get(0).points()).map(Mean::runs).containsExactly(2, 2);
  }

  @Test
  void aRunWhoseMuEqualsAFixedFrictionOfCompressionJoinsThatFamily() throws IOException {
    Families families =
        new MadeUpTables(temp)
            .runs("gamma0=1e-6,1e-5,1e-4 mu=0.1,0.2,0.3")
            .runs("gamma0=1e-6,1e-5,1e-4 mu=0.2,0.3 prepare_mu=0.1")
            .families();

    assertThat(families.all())
        .map(family -> family.fixedPrepareMu)
        .containsExactly(0.1, Double.NaN);
    assertThat(families.all())
        .map(family -> family.curves.keySet())
        .containsExactly(Set.of(0.1, 0.2, 0.3), Set.of(0.2, 0.3));
  }

  @Test
  void filesAreToldApartByTheirContentsAndNotByTheirNames() throws IOException {
    Families families =
        new MadeUpTables(temp)
            .runs("system=file phi=- packing=a.csv packing_hash=1111aa,2222bb")
            .runs("system=file phi=- packing=copy.csv packing_hash=1111aa gamma0=1e-5")
            .families();

    assertThat(families.curves())
        .map(curve -> curve.name() + ": " + curve.means.size())
        .containsExactly("packing=a.csv #1111: 2", "packing=a.csv #2222: 1");
  }

  @Test
  void aMeansErrorJoinsTheScatterOfTheSeedsWithThatOfTheLimit() throws IOException {
    String run = "g_storage_limit=0.8 g_loss_limit=0.6 limit_error=0.03 g_storage_limit_sem=0.04";

    Mean mean = new MadeUpTables(temp).runs(run).families().curves().get(0).points().get(0);

    assertThat(mean.storage.value()).isEqualTo(0.8);
    assertThat(mean.storage.error()).isCloseTo(0.05, within(1e-12));
    assertThat(mean.loss.error()).isCloseTo(0.03, within(1e-12));
  }

  @Test
  void aLargeFamilyKeepsItsEndsAndItsLowestSeeds() {
    Subsample drawn = new Subsample(numbers(15), numbers(1000), numbers(10), 2000);

    assertThat(drawn.mus).containsOnly(1.0, 3.0, 5.0, 7.0, 9.0, 11.0, 13.0, 15.0);
    assertThat(drawn.places).hasSize(120).contains(1.0, 1000.0);
    assertThat(drawn.seeds).containsOnly(1.0, 2.0);
    assertThat(drawn.omitsCurves).isTrue();
    assertThat(new Subsample(numbers(8), numbers(20), numbers(8), 2000).omitsRuns).isFalse();
  }

  private static Set<Double> numbers(int last) {
    return new TreeSet<>(IntStream.rangeClosed(1, last).asDoubleStream().boxed().toList());
  }
}
