/** A soil's curves, and those of real sands. */
@NullMarked
package org.shearsweep.job.report.soil;

import org.jspecify.annotations.NullMarked;
