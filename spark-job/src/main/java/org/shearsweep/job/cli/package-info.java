/** The commands. Their flags are the interface; these classes are not, but for {@link Main}. */
@NullMarked
package org.shearsweep.job.cli;

import org.jspecify.annotations.NullMarked;
