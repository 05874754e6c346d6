package org.shearsweep.engine.internal.law;

/**
 * How a constant or a history variable changes with the unit of force. Lengths are always in
 * largest diameters, and times and viscosities in the units of the run.
 */
public enum Unit {
  /** A pure number, a length or a time. */
  NONE,
  /** A force, a stiffness or a stress. */
  FORCE
}
