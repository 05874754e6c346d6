package org.shearsweep.engine.internal.measure;

import java.util.List;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Moduli;

/**
 * The moduli and pressure of a cycle, corrected for the drift in stress (creep) that keeps its loop
 * from closing. It also holds differences and means of cycles. {@link #dot} and {@link #size} treat
 * (G', G'') as a vector, whose length is |G*|.
 */
record DriftCorrectedCycle(double storage, double loss, double pressure, double creep) {
  /** A stress that drifts linearly by c γ0 over the cycle adds −c/π to G', which this undoes. */
  static DriftCorrectedCycle of(Cycle cycle) {
    double creep = Double.isNaN(cycle.creep()) ? 0 : cycle.creep();
    Moduli moduli = cycle.moduli();
    return new DriftCorrectedCycle(
        moduli.storage() + creep / Math.PI, moduli.loss(), cycle.pressure(), creep);
  }

  static DriftCorrectedCycle mean(List<DriftCorrectedCycle> cycles) {
    DriftCorrectedCycle sum = new DriftCorrectedCycle(0, 0, 0, 0);
    for (DriftCorrectedCycle cycle : cycles) {
      sum = sum.plus(1.0 / cycles.size(), cycle);
    }
    return sum;
  }

  DriftCorrectedCycle plus(double weight, DriftCorrectedCycle other) {
    return new DriftCorrectedCycle(
        storage + weight * other.storage,
        loss + weight * other.loss,
        pressure + weight * other.pressure,
        creep + weight * other.creep);
  }

  DriftCorrectedCycle minus(DriftCorrectedCycle other) {
    return plus(-1, other);
  }

  double dot(DriftCorrectedCycle other) {
    return storage * other.storage + loss * other.loss;
  }

  double size() {
    return Math.sqrt(dot(this));
  }

  boolean differsInDirection(DriftCorrectedCycle other) {
    return dot(other) < LongTimeConstants.SAME_DIRECTION_COSINE * size() * other.size();
  }

  double absolutePressure() {
    return Math.abs(pressure);
  }
}
