package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Oscillation;

/** The cycles of a run so far, and the rule for when to stop. */
public final class CycleLog {
  private final Oscillation oscillation;
  private final List<Cycle> cycles = new ArrayList<>();

  /** How many of the latest cycles in a row drifted less than the tolerance. */
  private int steady;

  public CycleLog(Oscillation oscillation) {
    this.oscillation = oscillation;
  }

  public void add(Cycle cycle) {
    boolean repeats =
        !cycles.isEmpty()
            && cycle.moduli().driftFrom(cycles.get(cycles.size() - 1).moduli())
                < oscillation.tolerance();
    steady = repeats ? steady + 1 : 0;
    cycles.add(cycle);
  }

  public List<Cycle> cycles() {
    return Collections.unmodifiableList(cycles);
  }

  public boolean finished() {
    return cycles.size() >= oscillation.cycles() || steady >= 2;
  }

  /** Whether the cycle in progress may turn out to be the last, so that its output is wanted. */
  public boolean mayEnd() {
    return cycles.size() + 1 >= oscillation.cycles() || steady >= 1;
  }
}
