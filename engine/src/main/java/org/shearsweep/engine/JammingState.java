package org.shearsweep.engine;

/** Whether grains bear a load. {@link JammingRule} decides it. */
public enum JammingState {
  /** Of a response that an earlier release stored. */
  UNKNOWN,
  /** They bear none. */
  LOOSE,
  /** They are at their jamming point: they touch all round, with next to no overlap. */
  MARGINAL,
  /** They bear a load, at rest or throughout a cycle. */
  JAMMED,
  /** They bear a load at some strains of a cycle, and none at others. */
  FRAGILE
}
