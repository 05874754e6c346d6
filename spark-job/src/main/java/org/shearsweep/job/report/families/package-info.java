/** Reads the tables into families of curves. */
@NullMarked
package org.shearsweep.job.report.families;

import org.jspecify.annotations.NullMarked;
