package org.shearsweep.job.report.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.job.report.MadeUpTables;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;

class RemediesTest {
  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          IMPRECISE | prepare_mu: 0 | true  | gamma0=1e-7
          TRANSIENT | prepare_mu: 0 | true  | gamma0=1e-7
          TRANSIENT | prepare_mu: 0 | false | gamma0=1e-3
          TRANSIENT | prepare_mu: 0 | false | preparation=paper
          TRANSIENT | prepare_mu: 0 | false | prepare_mu=0
          LOOSE     | time stepping | true  | gamma0=0.1
          LOOSE     | time stepping | false | gamma0=0.1 omega=1e-3
          LOOSE     | time stepping | false | gamma0=0.1 mu=0
          LOOSE     | time stepping | false | gamma0=1e-6
          MARGINAL  | raise delta_phi | true | phi=- delta_phi=0
          FRAGILE   | raise phi     | true  | omega=0
          """)
  void adviceIsGivenOnlyWhereItApplies(RunWarning kind, String advice, boolean given, String cells)
      throws IOException {
    MadeUpTables tables = new MadeUpTables(temp);
    tables.add(Table.MODULI, "preparation=quasistatic prepare_mu=0.1 p0=0.02 " + cells);
    Row run = tables.reader().first(Table.MODULI, 1).get(0);

    assertThat(Remedies.message(kind, run).contains(advice)).isEqualTo(given);
  }
}
