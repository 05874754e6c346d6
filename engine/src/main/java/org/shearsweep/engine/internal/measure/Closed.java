package org.shearsweep.engine.internal.measure;

import java.util.List;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Moduli;

/** A cycle as it would be if its loop closed, or the difference of two. Its size is |G*|. */
record Closed(double storage, double loss, double pressure, double creep) {
  /** An even creep c adds −c/π to G'. */
  static Closed of(Cycle cycle) {
    double creep = Double.isNaN(cycle.creep()) ? 0 : cycle.creep();
    Moduli moduli = cycle.moduli();
    return new Closed(moduli.storage() + creep / Math.PI, moduli.loss(), cycle.pressure(), creep);
  }

  static Closed mean(List<Closed> cycles) {
    Closed sum = new Closed(0, 0, 0, 0);
    for (Closed cycle : cycles) {
      sum = sum.plus(1.0 / cycles.size(), cycle);
    }
    return sum;
  }

  Closed plus(double weight, Closed other) {
    return new Closed(
        storage + weight * other.storage,
        loss + weight * other.loss,
        pressure + weight * other.pressure,
        creep + weight * other.creep);
  }

  Closed minus(Closed other) {
    return plus(-1, other);
  }

  double dot(Closed other) {
    return storage * other.storage + loss * other.loss;
  }

  double size() {
    return Math.sqrt(dot(this));
  }

  /** Whether two changes of the moduli differ in direction by more than about 25 degrees. */
  boolean turnsFrom(Closed other) {
    return dot(other) < 0.9 * size() * other.size();
  }

  double pressureSize() {
    return Math.abs(pressure);
  }
}
