/**
 * Users' files: packings and sieve sheets in, and LAMMPS's formats out. The program's own stored
 * bytes are in {@code engine.storage}; only {@code Codec}, for the older formats, is here.
 */
@NullMarked
package org.shearsweep.engine.io;

import org.jspecify.annotations.NullMarked;
