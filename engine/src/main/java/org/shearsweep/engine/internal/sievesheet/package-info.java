/** The parts of {@code SieveReader}, whose opening comment says how they work together. */
@NullMarked
package org.shearsweep.engine.internal.sievesheet;

import org.jspecify.annotations.NullMarked;
