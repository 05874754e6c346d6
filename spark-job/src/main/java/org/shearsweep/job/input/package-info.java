/** From a sweep file and its packings, as people write them, to a checked sweep. */
@NullMarked
package org.shearsweep.job.input;

import org.jspecify.annotations.NullMarked;
