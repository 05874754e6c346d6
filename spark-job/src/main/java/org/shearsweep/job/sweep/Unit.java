package org.shearsweep.job.sweep;

/** What kind of quantity a {@link Parameter} is, and so which units a sweep file may give it. */
public enum Unit {
  /** A plain number, or one in the simulation's own units. */
  NUMBER,
  /** A strain or a share, which may be written in percent. */
  FRACTION,
  /** In pascals, if it has a unit. */
  STRESS,
  /** In kg/m³. */
  DENSITY
}
