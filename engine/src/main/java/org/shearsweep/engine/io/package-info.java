/** Packings to and from the text formats of LAMMPS, OVITO and spreadsheets. */
@NullMarked
package org.shearsweep.engine.io;

import org.jspecify.annotations.NullMarked;
