package org.shearsweep.engine.internal.measure;

import static org.shearsweep.engine.internal.measure.LongTimeConstants.CONVERGED_CYCLES_TO_STOP;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_CYCLES_TO_STOP;
import static org.shearsweep.engine.internal.measure.LongTimeConstants.MIN_CYCLES_TO_STOP_FLOWING;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Regime;

/** The cycles of a run so far, and the rule for when to stop. */
public final class CycleLog {
  private final Oscillation oscillation;
  private final List<Cycle> cycles = new ArrayList<>();

  /** How many of the latest cycles in a row met the tolerance or the precision. */
  private int convergedInARow;

  private boolean endedEarly;

  public CycleLog(Oscillation oscillation) {
    this.oscillation = oscillation;
  }

  public void add(Cycle cycle) {
    cycles.add(cycle);
    convergedInARow = meetsTolerance() || meetsPrecision() ? convergedInARow + 1 : 0;
  }

  private boolean meetsTolerance() {
    int n = cycles.size();
    return n > 1
        && cycles.get(n - 1).moduli().driftFrom(cycles.get(n - 2).moduli())
            < oscillation.tolerance();
  }

  private boolean meetsPrecision() {
    if (oscillation.precision() == 0 || cycles.size() < MIN_CYCLES_TO_STOP) {
      return false;
    }
    Limit limit = LongTimeEstimate.limit(cycles);
    return limit.error() < oscillation.precision()
        && (limit.regime() != Regime.FLOWING || cycles.size() >= MIN_CYCLES_TO_STOP_FLOWING);
  }

  public List<Cycle> cycles() {
    return Collections.unmodifiableList(cycles);
  }

  /** Ends the run whatever its cycles, as when a soil has failed. */
  public void endEarly() {
    endedEarly = true;
  }

  public boolean endedEarly() {
    return endedEarly;
  }

  public boolean finished() {
    return endedEarly
        || cycles.size() >= oscillation.cycles()
        || convergedInARow >= CONVERGED_CYCLES_TO_STOP;
  }

  /** Whether the cycle in progress may turn out to be the last, so that its output is wanted. */
  public boolean mayEnd() {
    return cycles.size() + 1 >= oscillation.cycles()
        || convergedInARow + 1 >= CONVERGED_CYCLES_TO_STOP;
  }
}
