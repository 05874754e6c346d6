package org.shearsweep.job.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shearsweep.job.input.SweepFileTest.LEAST;
import static org.shearsweep.job.input.SweepFileTest.ids;
import static org.shearsweep.job.input.SweepFileTest.read;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.plan.Plan;
import org.shearsweep.job.plan.Planner;
import org.shearsweep.job.plan.RunRequest;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

class SoilKeysTest {
  private static final String QUARTZ = "material: quartz_sand\npressure: 100 kPa\n";

  @Test
  void unitsPercentagesAndAMaterialMeanThePlainValues() {
    String grains = "dimension: 3\ncontact: hertz\nmu: 0.3\n";
    assertThat(
            ids(
                read(
                    grains
                        + "youngs_modulus: 70 GPa\npressure: [1 atm, 0.4MPa]\ngamma0: [0.07%, 0.01 %]\nhold: Undrained\n")))
        .hasSize(4)
        .isEqualTo(
            ids(
                read(
                    grains
                        + "youngs_modulus: 70e9\npressure: [101325, 4e5]\ngamma0: [7e-4, 1e-4]\n")));
    assertThat(ids(read("material: sand\npressure: 100 kPa\nmu: 0.3\n")))
        .isEqualTo(
            ids(
                read(
                    "pressure: 1e5\n",
                    Material.SAND.settings().stream()
                        .map(key -> key.startsWith("mu=") ? "mu=0.3" : key)
                        .toArray(String[]::new))));
    Run byStress = read("material: sand\npressure: 100 kPa\ncsr: 0.2\nDr: 30%\n").sweep().run(0);
    assertThat(
            List.of(
                byStress.cell(Parameter.HOLD),
                byStress.get(Parameter.GAMMA0),
                byStress.get(Parameter.PREPARE_MU)))
        .containsExactly("volume", Double.NaN, Double.NaN);
  }

  /** A released material never changes. */
  @Test
  void quartzSandHasItsValues() {
    assertThat(ids(read(QUARTZ + "gamma0: 1e-4\n")))
        .isEqualTo(
            ids(
                read(
                    """
                    {dimension: 3, contact: hertz, youngs_modulus: 80 GPa, sizes: uniform, size_ratio: 2,
                     mu: 0.38, rolling: 0.048, interlocking: 0.42, interlocking_stiffness: 0.045,
                     preparation: direct, vibration: 0.004, relative_density: 0.6, k0: 1, static_shear: 0,
                     pressure: 1e5, hold: pressure, gamma0: 1e-4, cycles: 10}
                    """)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "void_ratio: 0.7|RELATIVE_DENSITY|NaN",
        "prepare_mu: 0.1|RELATIVE_DENSITY|NaN",
        "mu: 0|K0|NaN",
        "preparation: quasistatic|VIBRATION|0",
        "rotation: false|INTERLOCKING|0",
        "stages: [{test: consolidation, pressure: 50 kPa}]|TO_STATIC_SHEAR|0",
        "stages: [{test: consolidation, vertical_stress: 50 kPa}]|TO_STATIC_SHEAR|NaN"
      })
  void itsOtherValuesFollowTheKeysBesideIt(String beside, Parameter key, double value) {
    assertThat(Double.valueOf(read(QUARTZ + beside).sweep().run(0).get(key)))
        .isEqualTo(Double.valueOf(value));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "preparation: direct|direct needs a pressure",
        "pressure: 1e-3, vibration: 0.003|it needs preparation: direct",
        "interlocking: 0.5|give rotation: true",
        "interlocking_stiffness: 0.1, rotation: true|it needs interlocking",
        "material: clay, pressure: 1 atm|give one name, quartz_sand or the older sand"
      })
  void whatTheNewKeysNeedIsNamed(String keys, String message) {
    assertThatThrownBy(() -> read("{mu: 0.3, gamma0: 1e-3, " + keys + "}"))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mu: [0, 0.4]", "rotation: [true, false]", "preparation: [direct, quasistatic]"})
  void aValueMayNotChangeTheSandOfOthersInItsList(String list) {
    assertThatThrownBy(() -> read(QUARTZ + list)).hasMessageContaining("cannot share a list");
  }

  @Test
  void allDensitiesAndStressesOfASeedShareTwoLimits() {
    var sweep =
        read(QUARTZ + "gamma0: 0\nrelative_density: [0.2, 0.8]\nk0: [0.5, 1]\nseed: [1, 2]\n")
            .sweep();
    Plan plan =
        new Planner(sweep, Costs.usual(Speeds.typical(4)), new Machine(2, 1L << 30, ""))
            .plan(RunRequest.allOf(sweep).values());

    assertThat(plan.preparations()).hasSize(8);
    assertThat(plan.limits())
        .hasSize(4)
        .allMatch(batch -> new PackingSpec(batch.runOfItsPacking(sweep)).id() == batch.packing());
  }

  @Test
  void aSandStaysDrainedBesideItsLinearResponse() {
    var sweep = read("material: sand\npressure: 100 kPa\ngamma0: [0, 1e-3]\n").sweep();
    assertThat(List.of(sweep.run(0).cell(Parameter.HOLD), sweep.run(1).cell(Parameter.HOLD)))
        .containsOnly("pressure");
  }

  @Test
  void aSandIsNotCompressedWithMoreFrictionThanItHas() {
    String sand = "material: sand\npressure: 100 kPa\ngamma0: 1e-6\nmu: [0, 0.1, 0.2, 1]\n";
    SweepFile file = read(sand);
    assertThat(
            IntStream.range(0, file.sweep().size())
                .mapToObj(k -> file.sweep().run(k).get(Parameter.PREPARE_MU)))
        .containsExactly(0.0, 0.1, 0.2, 0.2);
    assertThat(file.warnings()).isEmpty();
    assertThat(ids(file)).containsAll(ids(read(sand, "mu=[0.2, 1]", "prepare_mu=0.2")));
    assertThat(read(sand, "prepare_mu=0.2").warnings())
        .singleElement()
        .asString()
        .contains("prepare_mu: 0.2 is above mu, which is 0.1");
  }

  @Test
  void aUnitOnOnlySomeNumbersIsWarnedOf() {
    String sand = "material: sand\npressure: ";
    assertThat(String.join("\n", read(sand + "[50, 100 kPa]\ngamma0: [0.01, 0.1%]\n").warnings()))
        .contains(
            "50 has no unit, so it is read as 50 Pa", "0.01 has no unit, so it is read as 1%");
    assertThat(
            read(sand + "1 atm\ngamma0: [0, {from: 0.01%, to: 0.1%, per_decade: 2}]\n").warnings())
        .isEmpty();
  }

  @Test
  void anOverrideReplacesAValueThatWouldBeRefused() {
    assertThat(read(LEAST + "kt: 0\n", "kt=1e-9").sweep().run(0).get(Parameter.KT)).isEqualTo(1e-9);
  }

  @Test
  void likelySlipsAreWarnedOf() {
    assertThat(read("material: sand\npressure: 100 kPa\n").warnings()).isEmpty();
    assertThat(
            String.join(
                "\n",
                read("material: sand\npressure: 100\nmu: 30\ngamma0: 1\n---\nmaterial: sand\nphi: 0.625\n")
                    .warnings()))
        .contains("write 100 kPa", "their tangent, 0.58", "write 1%", "hundreds of MPa");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gamma0: [0.001, 0.1]|write 0.1%|gamma0: [0.1%, 10%]",
        "preshear: [0, 0.5]|write 0.5%|preshear: 0.01",
        "stress_ratio: [5, 10]|write 0.1|stress_ratio: 0.5",
        "omega: [0, 1e-3]|undrained, even those at 0|omega: 1e-3"
      })
  void aSlipInTheLoadingIsWarnedOfOnce(String slip, String advice, String sound) {
    String sand = "material: sand\npressure: 100 kPa\n";
    assertThat(read(sand + slip).warnings()).singleElement().asString().contains(advice);
    assertThat(read(sand + sound).warnings()).isEmpty();
  }
}
