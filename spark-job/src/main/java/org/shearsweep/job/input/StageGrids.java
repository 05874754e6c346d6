package org.shearsweep.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.History;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Role;
import org.shearsweep.job.sweep.SinglePassKind;
import org.shearsweep.job.sweep.TestKind;

/**
 * Checks a document's stages on one grid of samples, and expands them into grids. Every list
 * branches, so they form a tree, with a grid for each history.
 */
record StageGrids(List<Stage> stages) {
  /**
   * The end of one path through the stages so far.
   *
   * @param chosen the values that it has taken from the lists outside the stages
   */
  private record Branch(Map<Parameter, Double> chosen, History history) {}

  List<WrittenGrid> on(Grids.Samples samples) {
    List<Grid> loaded = stages.stream().map(stage -> loaded(samples.grid(), stage)).toList();
    List<WrittenGrid> written = new ArrayList<>();
    List<Branch> branches = List.of(new Branch(Map.of(), History.NONE));
    for (int k = 0; k < stages.size(); k++) {
      Stage stage = stages.get(k);
      // A failure_strain needs a static load in only one of the branches.
      History checked =
          Collections.max(branches, Comparator.comparing(branch -> branch.history().stresses()))
              .history();
      Grid grid = withoutWhatIsForOthers(loaded.get(k).after(checked), stage, loaded);
      LoadingChecks.check(grid, stage.document());
      if (grid.run(0).system().isManyBody()) {
        PhysicsChecks.check(grid, samples.smallestDiameter(), stage.document());
        LikelyMistakes.check(grid, stage.document());
      }
      Optional<Axis> sequence = stage.sequenceAxis();
      List<Grid> parts = new ArrayList<>();
      List<Branch> next = new ArrayList<>();
      for (Branch branch : branches) {
        Grid own = grid.after(branch.history());
        for (Map.Entry<Parameter, Double> choice : branch.chosen().entrySet()) {
          boolean holds = stage.passesOn(choice.getKey()) && own.axis(choice.getKey()).length > 0;
          own = holds ? own.with(choice.getKey(), choice.getValue()) : own;
        }
        if (k + 1 == stages.size() && sequence.isEmpty()) {
          parts.add(own);
        } else {
          choices(own, stage).forEach(one -> next.add(follow(one, stage, branch, parts)));
        }
      }
      Grid shown = sequence.map(axis -> grid.with(axis.parameter(), axis.inOrder())).orElse(grid);
      written.add(new WrittenGrid(shown, stage.sequence(), parts));
      branches = next;
    }
    return written;
  }

  /** The samples, with this stage's keys in place of the first stage's. */
  private static Grid loaded(Grid samples, Stage stage) {
    Grid grid = samples.with(stage.records());
    GrainSystem system = samples.run(0).system();
    for (Parameter key : Parameter.ALL) {
      Axis axis = stage.document().axes().get(key);
      if (key.role().isOfAStage()) {
        grid =
            grid.with(key, axis != null && key.appliesTo(system) ? axis.values() : new double[0]);
      }
    }
    return grid;
  }

  /**
   * Drops a key from outside the stages that this stage refuses and another accepts. A key that
   * would change its test, such as a hold that it refuses, stays and is reported.
   */
  private Grid withoutWhatIsForOthers(Grid given, Stage stage, List<Grid> all) {
    Grid grid = given;
    for (Parameter key : LoadingChecks.refusals(given).keySet()) {
      boolean suitsAnother =
          IntStream.range(0, stages.size())
              .anyMatch(
                  k ->
                      stages.get(k).inherited().contains(key)
                          && !LoadingChecks.refusals(withAnyStaticLoad(all, k)).containsKey(key));
      TestKind kind = given.last().test();
      boolean isIdle =
          key.role() != Role.LOADING
              || !kind.takes(key)
              || (key == Parameter.OMEGA && kind instanceof SinglePassKind);
      if (isIdle && stage.passesOn(key) && suitsAnother) {
        grid = grid.with(key);
      }
    }
    return grid;
  }

  /**
   * The stage, as if under a static load if an earlier one is a triaxial test or a consolidation.
   * Its real history is not known yet.
   */
  private static Grid withAnyStaticLoad(List<Grid> all, int stage) {
    boolean may =
        all.subList(0, stage).stream()
            .anyMatch(earlier -> earlier.last().get(Parameter.TEST) > Parameter.SIMPLE_SHEAR);
    return may
        ? all.get(stage).after(new History(stage, 0, History.Stresses.UNEQUAL, null))
        : all.get(stage);
  }

  /** A grid for each way to choose one value from every list of the stage, but its sequence. */
  private static List<Grid> choices(Grid grid, Stage stage) {
    List<Grid> choices = List.of(grid);
    for (Axis axis : stage.branchingAxes(Set.of())) {
      Parameter key = axis.parameter();
      if (grid.axis(key).length > 1) {
        choices =
            choices.stream()
                .flatMap(one -> Arrays.stream(grid.axis(key)).mapToObj(v -> one.with(key, v)))
                .toList();
      }
    }
    return choices;
  }

  /** Adds a grid for each value of the sequence in turn, or else the one grid. */
  private static Branch follow(Grid grid, Stage stage, Branch from, List<Grid> parts) {
    History history = from.history();
    List<Grid> steps =
        stage
            .sequenceAxis()
            .map(
                a -> Arrays.stream(a.inOrder()).mapToObj(v -> grid.with(a.parameter(), v)).toList())
            .orElse(List.of(grid));
    for (Grid step : steps) {
      Grid part = step.after(history);
      parts.add(part);
      history = History.after(part.run(0));
    }
    Map<Parameter, Double> chosen = new HashMap<>(from.chosen());
    for (Parameter key : stage.inherited()) {
      if (key.role().isOfAStage() && stage.passesOn(key) && grid.axis(key).length > 0) {
        chosen.put(key, grid.axis(key)[0]);
      }
    }
    return new Branch(chosen, history);
  }
}
