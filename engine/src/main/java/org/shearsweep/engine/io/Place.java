package org.shearsweep.engine.io;

import org.shearsweep.engine.Packing;

/** Where a reader has got to in its file. */
interface Place {
  /** A refusal that names the place. */
  PackingFormatException refuse(String cause);

  default PackingFormatException tooMany() {
    return refuse("more than the limit of " + Packing.MOST_DISKS + " disks");
  }

  /** Whether this is a last line that has no end. */
  default boolean isUnended() {
    return false;
  }
}
