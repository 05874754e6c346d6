/** Reads text files as lines, cells and numbers, for the readers of users' files. */
@NullMarked
package org.shearsweep.engine.internal.textfile;

import org.jspecify.annotations.NullMarked;
