/** Packings in the text formats of LAMMPS, OVITO and spreadsheets, and results as bytes. */
@NullMarked
package org.shearsweep.engine.io;

import org.jspecify.annotations.NullMarked;
