package org.shearsweep.job.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shearsweep.job.input.SweepFileTest.ids;
import static org.shearsweep.job.input.SweepFileTest.read;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.engine.Hold;
import org.shearsweep.job.plan.RunRequest;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

class StageKeysTest {
  private static final String SAMPLE = "mu: 0.1\nomega: 0\n";

  private static List<Run> runs(String text, String... overrides) {
    Sweep sweep = read(text, overrides).sweep();
    return RunRequest.allOf(sweep).values().stream().map(request -> request.run(sweep)).toList();
  }

  @Test
  void aFirstStageIsAPlainRunAndEachLaterOneHasItsParentsId() {
    List<Run> chain = runs(SAMPLE + "gamma0: 1e-3\nstages: [{}, {}, {cycles: 3}, {}]");

    assertThat(ids(read(SAMPLE + "gamma0: 1e-3"))).containsExactly(chain.get(0).id());
    assertThat(chain).map(Run::stage).containsExactly(1, 2, 3, 4);
    assertThat(chain)
        .map(Run::parentId)
        .containsExactly(0L, chain.get(0).id(), chain.get(1).id(), chain.get(2).id());
    assertThat(chain)
        .map(run -> new PackingSpec(run).id())
        .containsOnly(new PackingSpec(chain.get(0)).id());
  }

  @Test
  void aHistoryIsOfTheLoadingsAloneThoughADefaultDependsOnTheGrains() {
    String keys = "mu: 0.1\ndimension: [2, 3]\nphi: 0.9\ngamma0: 1e-3\nstages: [{}, {}]\n";

    assertThat(histories(keys + "omega: 0")).hasSize(1);
    assertThat(histories(keys)).as("only disks are time-stepped by default").hasSize(2);
  }

  private static List<Long> histories(String text) {
    return runs(text).stream()
        .filter(Run::hasParent)
        .map(run -> run.history().id())
        .distinct()
        .toList();
  }

  @Test
  void theAmplitudesOfAMaterialAreChosenFromOnce() {
    assertThat(runs("material: sand\npressure: 100 kPa\nstages: [{}, {stress_ratio: 0.1}, {}]"))
        .hasSize(3 * 8)
        .allSatisfy(
            run ->
                assertThat(run.hold()).isEqualTo(run.stage() == 2 ? Hold.VOLUME : Hold.PRESSURE));
  }

  @Test
  void aSequenceKeepsItsOrderAndItsRepeats() {
    String text =
        SAMPLE + "sequence: γ0\ngamma0: [0.2, {from: 1e-2, to: 1e-4, per_decade: 1}, 1e-4, 0.2]";

    assertThat(runs(text))
        .map(run -> run.get(Parameter.GAMMA0))
        .containsExactly(0.2, 1e-2, 1e-3, 1e-4, 1e-4, 0.2);
    assertThat(runs(text)).map(Run::stage).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(read(text).warnings()).isEmpty();
  }

  @Test
  void aListInAStageBranchesAndOneOutsideIsChosenFromOnce() {
    List<Run> tree =
        runs(
            SAMPLE
                + "seed: [1, 2]\nhold: [volume, pressure]\nstages: [{gamma0: [1e-4, 1e-3]}, {gamma0: [1e-5, 1e-4, 1e-3], sequence: gamma0, cycles: [1, 2]}]");

    assertThat(tree.stream().collect(Collectors.groupingBy(Run::stage, Collectors.counting())))
        .isEqualTo(Map.of(1, 8L, 2, 16L, 3, 16L, 4, 16L));
    assertThat(tree.stream().filter(Run::hasParent))
        .allSatisfy(run -> assertThat(run.hold()).isEqualTo(run.parent().hold()));
    assertThat(
            tree.stream().filter(run -> run.stage() == 4).map(run -> run.history().id()).distinct())
        .hasSize(8);
  }

  @Test
  void aStageTakesOnlyTheDefaultsThatSuitIt() {
    List<Run> chain =
        runs(
            "material: sand\npressure: 100 kPa\ngamma0: 1e-4\nframes: 2\nfailure_strain: 5%\nprecision: 0.01\nstages: [{}, {stress_ratio: 0.1, tolerance: 0}]");

    assertThat(chain).map(Run::hold).containsExactly(Hold.PRESSURE, Hold.VOLUME);
    assertThat(chain).map(run -> run.cell(Parameter.GAMMA0)).containsExactly(1e-4, null);
    assertThat(chain).map(run -> run.cell(Parameter.FRAMES)).containsExactly(2L, 0L);
    assertThat(chain).map(run -> run.cell(Parameter.FAILURE_STRAIN)).containsExactly(null, 0.05);
    assertThat(chain).map(run -> run.cell(Parameter.PRECISION)).containsExactly(0.01, null);
  }

  @Test
  void anArgumentReplacesItsKeyInEveryStage() {
    assertThat(runs(SAMPLE + "stages: [{gamma0: 1e-3, cycles: 9}, {gamma0: 1e-4}]", "cycles=2"))
        .map(run -> run.getInt(Parameter.CYCLES))
        .containsExactly(2, 2);
    assertThat(runs(SAMPLE + "gamma0: 1e-3", "stages=[{}, {cycles: 1}]")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          - {gamma0: 1e-3, phi: 0.9}               | line 5: to_phi: only a consolidation takes the sample to a new phi
          - {gamma0: 1e-3, mu: 0.2}                | line 5: mu: it is part of the contact law
          - {gamma0: 1e-3, material: sand}         | line 5: material: it is part of the sample
          - {gamma0: 1e-3, preshear: 0.01}         | line 5: preshear: it is a short way
          - {gamma0: 1e-3, stages: [{}]}           | line 5: stages: a stage cannot have
          - {cycles: 3}                            | line 5: gamma0: missing
          - 1e-3                                   | line 5: stages: a stage is a set of keys
          - {gamma0: 1e-3, sequence: mu}           | line 5: sequence: name one key of the loading
          - {gamma0: 1e-3, sequence: cycles}       | line 5: sequence: cycles is not given
          - {stress_ratio: 0.1, omega: 1e-3}       | line 5: stress_ratio: it works only in the quasistatic
          - {gamma0: 1e-3, failure_strain: 1%}     | line 5: failure_strain: it needs stress_ratio
          - {gamma0: auto}\\n- {gamma0: 1e-3}       | line 5: gamma0: auto leaves no known state
          - {gamma0: 1e-3}\\nsystem: three-body     | line 6: system: theory and three-body leave no sample
          - {gamma0: 1e-3}\\nfailure_strain: 1%     | line 6: failure_strain: it needs stress_ratio
          - {gamma0: 1e-3, cycles: {from: 1, to: 1000}}\\n- {gamma0: 1e-3, cycles: {from: 1, to: 1000}}\\nseed: {from: 1, to: 20} | line 6: stages: up to here the sweep has 20,020,020 runs
          - {gamma0: {from: 1e-9, to: 1, step: 1e-6}, sequence: gamma0} | line 5: stages: up to here one sample has 1,000,002 stages
          """)
  void aMistakeIsRefusedWithItsLine(String stage, String message) {
    String text = SAMPLE + "stages:\n- {gamma0: 1e-4}\n" + stage.replace("\\n", "\n");

    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
