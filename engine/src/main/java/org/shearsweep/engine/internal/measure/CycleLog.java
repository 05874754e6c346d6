package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Regime;

/** The cycles of a run so far, and the rule for when to stop. */
public final class CycleLog {
  /** Fewer cycles cannot tell a slow tail from none. */
  private static final int FEWEST_FOR_A_LIMIT = 5;

  /** The scatter of fewer is too often small by chance. */
  private static final int FEWEST_FOR_A_MEAN = 20;

  private final Oscillation oscillation;
  private final List<Cycle> cycles = new ArrayList<>();

  /** How many of the latest cycles in a row met the tolerance or the precision. */
  private int steady;

  public CycleLog(Oscillation oscillation) {
    this.oscillation = oscillation;
  }

  public void add(Cycle cycle) {
    cycles.add(cycle);
    steady = repeats() || isPrecise() ? steady + 1 : 0;
  }

  private boolean repeats() {
    int n = cycles.size();
    return n > 1
        && cycles.get(n - 1).moduli().driftFrom(cycles.get(n - 2).moduli())
            < oscillation.tolerance();
  }

  private boolean isPrecise() {
    if (oscillation.precision() == 0 || cycles.size() < FEWEST_FOR_A_LIMIT) {
      return false;
    }
    Limit limit = LongTime.limit(cycles);
    return limit.error() < oscillation.precision()
        && (limit.regime() != Regime.FLOWING || cycles.size() >= FEWEST_FOR_A_MEAN);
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
