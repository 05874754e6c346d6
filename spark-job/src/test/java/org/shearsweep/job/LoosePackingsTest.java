package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Below jamming, the few contacts that are left must not pass for a solid. */
class LoosePackingsTest {
  private static final String DISKS = "particles: 128\nrotation: true\npreparation: quasistatic\n";
  private static final String FRICTIONAL = DISKS + "mu: 1\nprepare_mu: 0\n";

  @TempDir Path temp;

  private Path run(String sweep) throws IOException {
    Path out = temp.resolve("out");
    Cli.run(sweep, out).succeeded();
    return out;
  }

  @Test
  @Tag("slow")
  void aChaoticRunFromALooseStartHasNoPeriod() throws IOException {
    Path out = run(FRICTIONAL + "phi: 0.82\nseed: 6\ngamma0: 0.1\nomega: 2e-4\ncycles: 3\n");

    assertThat(Duck.rows(out, "select period, regime, contacts_changed > 0.3 from $moduli"))
        .containsExactly(Arrays.asList(null, "settling", true));
    assertThat(Duck.column(out, "select msd_total from $cycles")).hasSize(3).containsOnlyNulls();
    assertThat(Duck.column(out, "select kind from $warnings")).contains("unsettled");
  }

  @Test
  void aPressureBelowZeroGivesNoErrorBelowZero() throws IOException {
    Path out = run(FRICTIONAL + "phi: 0.80\ngamma0: 0.1\nomega: 1e-3\ncycles: 3\n");

    assertThat(Duck.number(out, "select p0 from $moduli")).isNegative();
    assertThat(Duck.number(out, "select limit_error from $moduli")).isBetween(0.1, 1.0);
    assertThat(Duck.column(out, "select regime from $moduli")).containsExactly("settling");
    assertThat(Duck.column(out, "select state from $moduli")).containsExactly("loose");
  }

  /** At the lower density, the preparation leaves two disks touching. */
  @Test
  void aChanceContactIsNoSolid() throws IOException {
    Path out = run(DISKS + "mu: 0\nphi: [0.79, 0.80]\ngamma0: [0, 1e-5]\nomega: 0\ncycles: 2\n");

    assertThat(Duck.number(out, "select max(coordination) from $packings")).isPositive();
    assertThat(Duck.rows(out, "select g_storage, jammed, state, r_u, failure, period from $moduli"))
        .hasSize(4)
        .containsOnly(Arrays.asList(0.0, false, "loose", null, null, null));
    assertThat(Duck.rows(out, "select rattlers, reason from $packings join $linear using (phi)"))
        .hasSize(2)
        .containsOnly(List.of(1.0, "the packing is not jammed"));
  }

  /** Time stepping finds the same: the strain jams these grains, less in every cycle. */
  @Test
  @Tag("slow")
  void aModulusWithoutAPressureIsExplainedAndIsNotCalledPeriodic() throws IOException {
    Path out = run(FRICTIONAL + "phi: 0.82\ngamma0: 1e-4\nomega: [0, 1e-3]\ncycles: 6\n");
    String first = "select g_storage from $cycles where cycle = 1 and omega ";

    assertThat(Duck.number(out, first + "= 0") / Duck.number(out, first + "> 0"))
        .isBetween(0.8, 1.2);
    assertThat(Duck.number(out, "select max(pressure) from $loops where omega = 0")).isPositive();
    assertThat(
            Duck.rows(out, "select state, period, regime, limit_error from $moduli order by omega"))
        .containsExactly(
            Arrays.asList("fragile", null, "settling", 1.0),
            Arrays.asList("loose", null, "settling", 1.0));
    assertThat(Duck.column(out, "select message from $warnings where kind = 'fragile'"))
        .singleElement()
        .asString()
        .contains("only while they are strained");
  }

  @Test
  @Tag("slow")
  void aLoadThatIsLostInEveryCycleIsFragile() throws IOException {
    Path out = run(FRICTIONAL + "phi: 0.82\nseed: 5\ngamma0: 0.1\nomega: 1e-3\ncycles: 3\n");

    assertThat(Duck.rows(out, "select state, jammed, g_storage > 0.01 from $moduli"))
        .containsExactly(List.of("fragile", false, true));
    assertThat(Duck.column(out, "select kind from $warnings")).containsExactly("fragile");
  }

  @Test
  void aPackingAtItsJammingPointIsToldSo() throws IOException {
    Path out =
        run("system: lattice\nepsilon: 1e-9\nmu: 1\ngamma0: [0, 1e-6]\nomega: 0\ncycles: 2\n");

    assertThat(Duck.rows(out, "select state, g_storage > 0 from $moduli order by gamma0"))
        .containsExactly(List.of("marginal", false), List.of("marginal", true));
    assertThat(
            Duck.column(out, "select message from $warnings where kind in ('marginal', 'plateau')"))
        .hasSize(3)
        .allSatisfy(
            message -> assertThat((String) message).contains("jamming point", "raise epsilon"));
  }
}
