package org.shearsweep.job.sweep;

import java.util.Locale;

/** The systems that can be sheared. Stored results hold the ordinal: add new ones at the end. */
public enum GrainSystem {
  DISORDERED,
  LATTICE,
  THREE_BODY,
  THEORY,
  FILE;

  /** As in a sweep file and in the tables. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static GrainSystem of(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Whether it is a simulated packing, as opposed to the three-disk model or its closed form. */
  public boolean isManyBody() {
    return this != THREE_BODY && this != THEORY;
  }

  /** Whether it is crystalline, so that the three-body theory holds with the true k_t. */
  public boolean isOrdered() {
    return this != DISORDERED && this != FILE;
  }
}
