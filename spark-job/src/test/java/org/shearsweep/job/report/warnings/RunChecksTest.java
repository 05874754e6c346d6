package org.shearsweep.job.report.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.job.report.MadeUpTables;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;

class RunChecksTest {
  @TempDir Path temp;

  /**
   * Each run is a settled one but for these cells. Like those of release 3, it has no axial strain.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          []          | GAMMA0 | drift=0.009
          [UNSETTLED] | GAMMA0 | drift=0.011
          []          | GAMMA0 | drift=0.011 tolerance=0.02
          []          | GAMMA0 | drift=0.5 regime=flowing
          [UNSETTLED] | GAMMA0 | drift=- cycles=1
          []          | GAMMA0 | drift=- cycles=1 preshear=1e-3
          [TRANSIENT] | GAMMA0 | g_storage_limit=0.29
          [TRANSIENT] | GAMMA0 | limit_error=0.06
          [IMPRECISE] | GAMMA0 | precision=0.01 limit_error=0.02
          []          | GAMMA0 | precision=0.01 limit_error=0.02 period=2
          [INEXACT]   | GAMMA0 | unconverged=1
          [UNJAMMED]  | GAMMA0 | jammed=false drift=0.5
          [LOOSE]     | GAMMA0 | jammed=false state=loose
          [FRAGILE]   | GAMMA0 | jammed=false state=fragile drift=0.5
          [MARGINAL]  | GAMMA0 | jammed=false state=marginal
          [NEGATIVE]  | GAMMA0 | g_storage=-0.1 g_storage_limit=-0.1
          [INERTIA]   | GAMMA0 | omega=0.2 drift=0.5
          [UNSETTLED] | GAMMA0 | omega=0.2 drift=0.5 contacts_changed=0.1
          [RINGING]   | OMEGA  | omega=0.2 drift=0.5
          []          | OMEGA  | omega=0.2 gamma0=0 cycles_run=0 g_storage=-0.1
          [NEGATIVE]  | OMEGA  | omega=0.2 gamma0=0 cycles_run=0 g_storage=-0.1 inertia=false
          [DISTORTED] | GAMMA0 | hold=pressure dimension=2 compaction=0.02 axial_strain=0.12
          []          | GAMMA0 | hold=pressure dimension=2 compaction=0.06 axial_strain=0.12
          [UNCHECKED] | GAMMA0 | hold=pressure k0=0.5
          []          | STRESS_RATIO | stress_ratio=0.2 failure_strain=0.03 jammed=false cycles_to_failure=3
          [OUTDATED]  | STRESS_RATIO | stress_ratio=0.2 failure_strain=0.1
          """)
  void aRunDrawsOnlyTheWarningsThatApply(String expected, Parameter axis, String cells)
      throws IOException {
    Row run =
        new MadeUpTables(temp).add(Table.MODULI, cells).reader().first(Table.MODULI, 1).get(0);

    assertThat(RunChecks.of(run, axis)).hasToString(expected);
  }
}
