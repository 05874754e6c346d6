package org.shearsweep.job.report.paths;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SampleTables;
import org.shearsweep.job.tables.SampleTables.OutcomeColumns;
import org.shearsweep.job.tables.SampleTables.PathColumns;
import org.shearsweep.job.tables.SampleTables.StateColumns;
import org.shearsweep.job.tables.Table.JoinColumns;

/** What is kept of one finished run: its outcome, its two states, and its path if it is drawn. */
public final class PathRun {
  final String id;
  final String parentId;
  final double seed;
  public final SeedGroup group;

  // As in its row of outcomes.
  public final double finalStrain;
  public final double compaction;
  public final double largestStrain;
  public final double largestRu;
  public final double shareDone;
  public final String failure;

  public State start = State.UNKNOWN;
  public State end = State.UNKNOWN;

  /** Whether the peak of a monotonic test lies in its last window, and so may be yet to come. */
  public boolean endsAtPeak;

  private final Column<Double> drivenStrain;
  private @Nullable ThinnedPath path;
  private double lastStrain;
  private double direction;
  private int halfCycle;

  PathRun(Row outcome, SeedGroup group) {
    this.group = group;
    id = outcome.runId();
    parentId = outcome.text(JoinColumns.PARENT_ID);
    seed = outcome.number(Parameter.SEED);
    boolean triaxial = RunTraits.isTriaxial(outcome);
    drivenStrain = triaxial ? PathColumns.AXIAL_STRAIN : PathColumns.GAMMA;
    finalStrain = outcome.number(triaxial ? OutcomeColumns.AXIAL_STRAIN : OutcomeColumns.GAMMA);
    compaction = outcome.number(OutcomeColumns.COMPACTION);
    largestStrain = outcome.number(OutcomeColumns.LARGEST_STRAIN);
    largestRu = outcome.number(OutcomeColumns.LARGEST_R_U);
    shareDone = outcome.number(OutcomeColumns.SHARE_DONE);
    failure = outcome.text(OutcomeColumns.FAILURE);
  }

  /** A row of {@code states}. */
  void addState(Row row) {
    if (row.text(StateColumns.MOMENT).equals(SampleTables.START)) {
      start = State.ofStates(row);
    } else {
      end = State.ofStates(row);
    }
  }

  /** Makes room for at most so many states of its path. */
  void draw(int states) {
    Row example = group.example;
    path =
        new ThinnedPath(
            states,
            RunTraits.lead(example) == Lead.CONSOLIDATION
                ? State::pressure
                : RunTraits.isTriaxial(example) ? State::q : State::sigma);
  }

  /** The next row of {@code path}, once its {@link #start} is known. */
  void addStep(Row row) {
    double strain = row.number(drivenStrain);
    double way = Math.signum(strain - lastStrain);
    if (way != 0 && way != direction) {
      direction = way;
      halfCycle++;
    }
    lastStrain = strain;
    double voidRatio = (1 + start.voidRatio()) * Math.exp(-row.number(PathColumns.COMPACTION)) - 1;
    if (path != null) {
      path.add(State.of(row, strain, halfCycle, voidRatio));
    }
  }

  /** Empty if it is not drawn, or kept none. */
  public List<State> path() {
    return path == null ? List.of() : path.states();
  }

  /** Whether the table has more of its path. */
  public boolean isThinned() {
    return path != null && path.isThinned();
  }
}
