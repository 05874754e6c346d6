package org.shearsweep.job.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Regime;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/** The choice of amplitudes, on the closed form, whose corner makes it the hardest curve. */
class AdaptiveSweepTest {
  private static Grid grid(GrainSystem system, double mu) {
    return Grid.of(Map.of(Parameter.SYSTEM, new double[] {system.ordinal()}))
        .with(Parameter.MU, mu)
        .with(Parameter.GAMMA0, AmplitudeGrid.AUTO);
  }

  private static Moduli curve(double x) {
    return new Moduli(Scaling.storage(x, 1), Scaling.loss(x) / (2 * Math.PI));
  }

  private static RunSummary summary(Run run, double p0) {
    double x =
        Scaling.x(run.get(Parameter.KT), run.get(Parameter.GAMMA0), run.get(Parameter.MU), p0);
    return new RunSummary(run.id(), new Limit(Regime.PERIODIC, curve(x), 0), p0, true);
  }

  /** Every run asked for. The outcome is null for one that fails. */
  private static List<Run> chosen(Grid grid, Function<Run, RunSummary> outcome, boolean backwards) {
    return chosen(new AdaptiveSweep(Sweep.of(List.of(grid))), outcome, backwards);
  }

  private static List<String> notes(Grid grid, Function<Run, RunSummary> outcome) {
    AdaptiveSweep rounds = new AdaptiveSweep(Sweep.of(List.of(grid)));
    chosen(rounds, outcome, false);
    return rounds.notes();
  }

  private static List<Run> chosen(
      AdaptiveSweep rounds, Function<Run, RunSummary> outcome, boolean backwards) {
    List<Run> all = new ArrayList<>();
    for (Sweep round = rounds.first(); round.size() > 0; ) {
      List<Run> runs = IntStream.range(0, round.size()).mapToObj(round::run).toList();
      all.addAll(runs);
      List<RunSummary> summaries =
          new ArrayList<>(runs.stream().map(outcome).filter(r -> r != null).toList());
      if (backwards) {
        Collections.reverse(summaries);
      }
      round = rounds.next(ids -> summaries);
    }
    assertThat(all.stream().map(Run::id)).doesNotHaveDuplicates();
    return all;
  }

  /** The disordered rows have pressures far from the guess that the first round makes. */
  @ParameterizedTest
  @CsvSource({
    "THEORY, 1e-4, 1.732e-3",
    "THEORY, 3e-3, 1.732e-3",
    "THEORY, 0.01, 1.732e-3",
    "THEORY, 0.07, 1.732e-3",
    "THEORY, 0.3, 1.732e-3",
    "THEORY, 2, 1.732e-3",
    "DISORDERED, 1e-3, 1e-4",
    "DISORDERED, 1e-5, 0.5"
  })
  void straightLinesGiveTheCurveToTwoPercent(GrainSystem system, double mu, double p0) {
    List<Run> runs = chosen(grid(system, mu), run -> summary(run, p0), false);
    TreeMap<Double, Moduli> points = new TreeMap<>();
    for (Run run : runs) {
      double x = Scaling.x(run.get(Parameter.KT), run.get(Parameter.GAMMA0), mu, p0);
      points.put(Math.log(x), curve(x));
    }

    assertThat(runs).hasSizeBetween(15, 32);
    assertThat(Math.exp(points.firstKey())).isLessThanOrEqualTo(0.1);
    assertThat(Math.exp(points.lastKey())).isGreaterThan(20);
    for (double at = points.firstKey(); at < points.lastKey(); at += 1e-3) {
      var left = points.floorEntry(at);
      var right = points.higherEntry(at);
      double along = (at - left.getKey()) / (right.getKey() - left.getKey());
      Moduli exact = curve(Math.exp(at));
      double storage = (1 - along) * left.getValue().storage() + along * right.getValue().storage();
      double loss = (1 - along) * left.getValue().loss() + along * right.getValue().loss();
      assertThat(Math.abs(storage - exact.storage())).isLessThan(0.02);
      assertThat(Math.abs(loss - exact.loss()) * 2 * Math.PI)
          .as("x = " + Math.exp(at))
          .isLessThan(0.02);
    }
  }

  @Test
  void laterRoundsFillTheirVectors() {
    int runs = 0;
    int lanes = 0;
    for (double mu : new double[] {1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1}) {
      AdaptiveSweep rounds = new AdaptiveSweep(Sweep.of(List.of(grid(GrainSystem.THEORY, mu))));
      for (Sweep round = rounds.first(); round.size() > 0; ) {
        List<RunSummary> summaries =
            IntStream.range(0, round.size())
                .mapToObj(round::run)
                .map(run -> summary(run, 1.732e-3))
                .toList();
        round = rounds.next(ids -> summaries);
        runs += round.size();
        lanes += 4 * ((round.size() + 3) / 4);
      }
    }

    assertThat((double) runs / lanes).isGreaterThan(0.85);
  }

  @Test
  void seedsShareTheirAmplitudesInWhateverOrderTheyFinish() {
    Grid grid = grid(GrainSystem.DISORDERED, 1e-3).with(Parameter.SEED, 1, 2, 3);
    Function<Run, RunSummary> outcome = run -> summary(run, 0.01 * run.get(Parameter.SEED));
    List<Run> runs = chosen(grid, outcome, false);

    assertThat(runs.stream().map(run -> run.get(Parameter.GAMMA0)).distinct())
        .hasSize(runs.size() / 3);
    assertThat(chosen(grid, outcome, true).stream().map(Run::id))
        .containsExactlyElementsOf(runs.stream().map(Run::id).toList());
  }

  @Test
  void itEndsWhenRunsFailOrNothingIsJammed() {
    Grid grid = grid(GrainSystem.DISORDERED, 1e-3);
    Limit none = new Limit(Regime.PERIODIC, new Moduli(0, 0), 0);

    assertThat(chosen(grid, run -> null, false)).hasSize(8);
    assertThat(chosen(grid, run -> new RunSummary(run.id(), none, 0, false), false)).hasSize(8);
    assertThat(chosen(grid, run -> run.id() % 3 == 0 ? null : summary(run, 0.01), false))
        .hasSizeBetween(9, 32);
  }

  @Test
  void aBumpWithinItsErrorDrawsNoRuns() {
    Grid grid = grid(GrainSystem.DISORDERED, 1e-3);
    DoubleFunction<Long> runsOnTheBump =
        error ->
            chosen(
                    grid,
                    run ->
                        isOnTheBump(run)
                            ? new RunSummary(
                                run.id(),
                                new Limit(Regime.SETTLING, new Moduli(0.8, 0.1), error),
                                0.0126,
                                true)
                            : summary(run, 0.0126),
                    false)
                .stream()
                .filter(AdaptiveSweepTest::isOnTheBump)
                .count();

    assertThat(runsOnTheBump.apply(0.3)).isEqualTo(1);
    assertThat(runsOnTheBump.apply(0)).isGreaterThan(3);
  }

  private static boolean isOnTheBump(Run run) {
    return Math.abs(Math.log10(run.get(Parameter.GAMMA0) / 1e-5)) < 0.4;
  }

  /** One rearrangement gives G'' a peak at 1e-3, long before the packing yields. */
  private static RunSummary frictionless(Run run, double yieldStrain) {
    double gamma0 = run.get(Parameter.GAMMA0);
    Moduli moduli =
        gamma0 < 9e-4
            ? new Moduli(0.07, 0)
            : gamma0 < 2e-3
                ? new Moduli(0.05, 0.02)
                : gamma0 < yieldStrain ? new Moduli(0.03, 0.003) : new Moduli(0.004, 0.006);
    return new RunSummary(run.id(), new Limit(Regime.PERIODIC, moduli, 0), 0.0126, true);
  }

  @Test
  void aFrictionlessCurveGoesOnToTheYield() {
    Grid grid = grid(GrainSystem.DISORDERED, 0);

    assertThat(
            chosen(grid, run -> frictionless(run, 0.08), false).stream()
                .mapToDouble(run -> run.get(Parameter.GAMMA0))
                .max())
        .hasValue(0.1);
    assertThat(notes(grid, run -> frictionless(run, 0.08))).isEmpty();
    assertThat(notes(grid(GrainSystem.LATTICE, 0), run -> frictionless(run, 1)))
        .singleElement()
        .asString()
        .contains("at 0.032", "lattice");
    assertThat(notes(grid, run -> frictionless(run, 1)))
        .singleElement()
        .asString()
        .contains("at 0.32", "no yield");
  }

  @Test
  void itSaysWhyItStoppedBeforeTheYield() {
    Grid grid = grid(GrainSystem.DISORDERED, 1e-3);
    Limit none = new Limit(Regime.PERIODIC, new Moduli(0, 0), 0);

    assertThat(notes(grid, run -> summary(run, 0.0126)))
        .singleElement()
        .asString()
        .contains("1 curve", "second plateau");
    assertThat(notes(grid.with(Parameter.MU, 0.2, 0.3), run -> summary(run, 0.0126)))
        .singleElement()
        .asString()
        .contains("2 curves", "past the peak", "[auto, 0.1]");
    assertThat(notes(grid, run -> null)).singleElement().asString().contains("runs failed");
    assertThat(notes(grid, run -> new RunSummary(run.id(), none, 0, false)))
        .singleElement()
        .asString()
        .contains("not jammed");
    assertThat(notes(grid(GrainSystem.THEORY, 0.01), run -> summary(run, 1.732e-3))).isEmpty();
  }
}
