package org.shearsweep.engine;

/** What a run is doing when it ends. */
public enum Regime {
  /** Its loop repeats, in every cycle or every few. */
  PERIODIC,

  /** Its moduli are still changing. */
  SETTLING,

  /** Its grains rearrange in every cycle, so only a mean has a value. */
  FLOWING
}
