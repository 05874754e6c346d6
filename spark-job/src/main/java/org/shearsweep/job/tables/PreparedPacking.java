package org.shearsweep.job.tables;

import static java.lang.Double.NaN;

import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.PackingStatistics;
import org.shearsweep.job.store.StoredLinear;

/** What a soil's curve needs of its packing: the two plateaus of G', and its state at rest. */
record PreparedPacking(double stuck, double free, double phi, double pressure) {
  /** The form in which it travels to the tasks. */
  static double[] pack(StoredLinear solved) {
    PackingStatistics atRest = solved.statistics();
    return new double[] {
      solved.stuck().modulus(), solved.free().modulus(), atRest.phi(), atRest.pressure()
    };
  }

  static PreparedPacking of(double @Nullable [] packed) {
    return packed == null
        ? new PreparedPacking(NaN, NaN, NaN, NaN)
        : new PreparedPacking(packed[0], packed[1], packed[2], packed[3]);
  }
}
