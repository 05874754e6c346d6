package org.shearsweep.job.report.families;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.VaryingKeys;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Role;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SampleTables.OutcomeColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.Table.JoinColumns;
import org.shearsweep.job.tables.TableReader;

/**
 * The tree of a directory's stages, which gives each run its {@link StagePosition}.
 *
 * <p>The tables do not say which stages were written as a {@code sequence}, since the runs are the
 * same either way. So any chain of stages that differ in one key alone counts as one. It is cut
 * where that key turns, and each stretch becomes a curve against the key.
 */
public final class StageTree {
  /** Two stages are more likely a training and its test. */
  private static final int SHORTEST_SEQUENCE = 3;

  private static final List<Parameter> LOADING =
      List.copyOf(Parameter.with(Role.LOADING, Role.STOPPING));

  /** One loading after one history, on whichever samples. */
  private record Stage(Row example, List<Stage> next) {
    long number() {
      return (long) example.number(JoinColumns.STAGE);
    }
  }

  /** Stages that follow the same one, and the keys that tell that one from its alternatives. */
  private record Fork(List<Stage> stages, Map<String, String> earlier, boolean consolidated) {}

  private final Map<String, StagePosition> byHistory = new HashMap<>();
  private final Map<List<Object>, StagePosition> inSequences = new HashMap<>();

  public StageTree(TableReader tables) {
    Map<String, String> historiesByParent = new HashMap<>();
    Set<String> histories = new HashSet<>(Set.of(""));
    for (Table table : Table.OF_EVERY_RUN) {
      tables.forEach(
          table,
          List.of(JoinColumns.HISTORY_ID, JoinColumns.PARENT_ID, Column.of(Parameter.PRESHEAR)),
          run -> {
            if (histories.add(historyOf(run))) {
              historiesByParent.put(run.text(JoinColumns.PARENT_ID), historyOf(run));
            }
          });
    }
    if (!historiesByParent.isEmpty()) {
      Deque<Fork> forks =
          new ArrayDeque<>(List.of(new Fork(grow(tables, historiesByParent), Map.of(), false)));
      while (!forks.isEmpty()) {
        forks.addAll(place(forks.pop()));
      }
    }
  }

  /** For a row of any table of runs or of families. */
  public StagePosition positionOf(Row row) {
    if (RunTraits.hasPreshear(row)) {
      return unstaged("");
    }
    StagePosition inSequence = inSequences.isEmpty() ? null : inSequences.get(keyOf(row));
    return inSequence != null
        ? inSequence
        : byHistory.computeIfAbsent(historyOf(row), StageTree::unstaged);
  }

  private static StagePosition unstaged(String history) {
    return new StagePosition(history, 0, Map.of(), null, false, false);
  }

  /** A preshear is a stage too, but the run's own keys tell it, and may even be its axis. */
  private static String historyOf(Row row) {
    return RunTraits.hasPreshear(row) ? "" : row.text(JoinColumns.HISTORY_ID);
  }

  private static List<Object> keyOf(Row row) {
    return Stream.<Object>concat(
            Stream.of(historyOf(row), row.text(OutcomeColumns.HISTORY_HASH)),
            LOADING.stream().map(row::text))
        .toList();
  }

  /** Links the stages, given one run that each history ends with, and returns the first ones. */
  private static List<Stage> grow(TableReader tables, Map<String, String> historiesByParent) {
    Map<List<Object>, Stage> stages = new LinkedHashMap<>();
    Map<String, Stage> lastOfHistory = new HashMap<>();
    for (Table table : Table.OF_EVERY_RUN) {
      tables.forEach(
          table,
          run -> {
            if (RunTraits.hasPreshear(run)) {
              return;
            }
            Stage stage =
                stages.computeIfAbsent(keyOf(run), key -> new Stage(run, new ArrayList<>()));
            Optional.ofNullable(historiesByParent.get(run.runId()))
                .ifPresent(history -> lastOfHistory.put(history, stage));
          });
    }
    List<Stage> first = new ArrayList<>();
    for (Stage stage : stages.values()) {
      Stage parent = lastOfHistory.get(historyOf(stage.example));
      (parent == null ? first : parent.next).add(stage);
    }
    return first;
  }

  /** Gives these stages their positions, and returns the forks that follow. */
  private List<Fork> place(Fork fork) {
    VaryingKeys alternatives = new VaryingKeys();
    fork.stages.stream()
        .filter(stage -> !stage.next.isEmpty())
        .forEach(stage -> alternatives.observe(stage.example));
    // Beside stages that lead nowhere, a sequence's first is a point of their curve.
    boolean sequences = fork.stages.stream().allMatch(stage -> !sequenceFrom(stage).isEmpty());
    List<Fork> following = new ArrayList<>();
    for (Stage stage : fork.stages) {
      Map<String, String> after = new LinkedHashMap<>(fork.earlier);
      alternatives
          .of(stage.example, LOADING)
          .forEach(
              (key, value) -> after.put(StagePosition.STAGE + stage.number() + "." + key, value));
      List<Stage> placed = sequences ? sequenceFrom(stage) : List.of(stage);
      if (sequences) {
        placeSequence(placed, after, fork.consolidated);
      } else {
        String history = historyOf(stage.example);
        byHistory.put(
            history,
            new StagePosition(
                history,
                stage.number(),
                keys(String.valueOf(stage.number()), fork.earlier),
                null,
                false,
                fork.consolidated));
      }
      boolean consolidated =
          fork.consolidated || RunTraits.lead(stage.example) == Lead.CONSOLIDATION;
      following.add(new Fork(placed.get(placed.size() - 1).next, after, consolidated));
    }
    return following;
  }

  /** The stages from this one on that differ in one key alone; empty if they make no sequence. */
  private static List<Stage> sequenceFrom(Stage first) {
    List<Stage> chain = new ArrayList<>(List.of(first));
    Set<Parameter> moving = new HashSet<>();
    for (Stage last = first; last.next.size() == 1; last = last.next.get(0)) {
      moving.addAll(differences(first, last.next.get(0)));
      if (moving.size() > 1 || !moving.stream().allMatch(key -> isAxis(key, first))) {
        break;
      }
      chain.add(last.next.get(0));
    }
    return chain.size() >= SHORTEST_SEQUENCE && movingKey(chain).isPresent() ? chain : List.of();
  }

  /**
   * Cycles to failure along one sample would pass for a curve of resistance, so they get none. Nor
   * do tests without moduli, which are drawn along their paths.
   */
  private static boolean isAxis(Parameter key, Stage stage) {
    return Double.isFinite(stage.example.number(key))
        && AxisChoice.CANDIDATES.contains(key)
        && RunTraits.hasModuli(stage.example)
        && !RunTraits.test(stage.example).endsAtFailure();
  }

  private static List<Parameter> differences(Stage a, Stage b) {
    return LOADING.stream()
        .filter(key -> !a.example.text(key).equals(b.example.text(key)))
        .toList();
  }

  private static Optional<Parameter> movingKey(List<Stage> chain) {
    return chain.stream().flatMap(stage -> differences(chain.get(0), stage).stream()).findFirst();
  }

  /** Each stretch goes on for as long as the key moves the same way. */
  private void placeSequence(List<Stage> chain, Map<String, String> earlier, boolean consolidated) {
    Parameter key = movingKey(chain).orElseThrow();
    double[] at = chain.stream().mapToDouble(stage -> stage.example.number(key)).toArray();
    for (int from = 0, to = 0; from < at.length; from = ++to) {
      double way = from + 1 < at.length ? Math.signum(at[from + 1] - at[from]) : 0;
      while (to + 1 < at.length && way * (at[to + 1] - at[to]) > 0) {
        to++;
      }
      String name =
          chain.get(from).number()
              + (to == from ? "" : "-" + chain.get(to).number() + (way > 0 ? " up" : " down"));
      StagePosition position =
          new StagePosition(
              keyOf(chain.get(from).example),
              chain.get(from).number(),
              keys(name, earlier),
              key,
              way < 0,
              consolidated);
      chain.subList(from, to + 1).forEach(stage -> inSequences.put(keyOf(stage.example), position));
    }
  }

  private static Map<String, String> keys(String stage, Map<String, String> earlier) {
    Map<String, String> keys = new LinkedHashMap<>(Map.of(StagePosition.STAGE, stage));
    keys.putAll(earlier);
    return keys;
  }
}
