package org.shearsweep.engine.internal.preparation;

import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.lanes.Layout;

/** A way to bring a packing to rest, which can be saved whenever it calls its monitor. */
public interface Protocol {
  /** Runs the stages that are left, in a layout for a single run. */
  Outcome<Packing> finish(Layout layout, Monitor monitor);

  /** Roughly, from 0 to 1. */
  double shareDone();

  /** How often the forces have been computed so far. */
  long steps();

  /** The friction coefficient under which the packing jammed. */
  double friction();

  byte[] save();

  /** Goes on from what the same preparation saved. Other bytes throw, and change nothing. */
  void restore(byte[] checkpoint);
}
