/** Decides which warnings a run or a packing draws. */
@NullMarked
package org.shearsweep.job.report.warnings;

import org.jspecify.annotations.NullMarked;
