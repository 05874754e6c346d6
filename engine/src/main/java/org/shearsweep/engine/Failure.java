package org.shearsweep.engine;

/** How a sample failed during its cycles. That is a result of the test, and no error. */
public enum Failure {
  NONE,
  /** r_u reached {@value Response#LIQUEFIED}. */
  LIQUEFIED,
  /** Under a stress amplitude, it reached the strain of failure before it liquefied. */
  STRAIN
}
