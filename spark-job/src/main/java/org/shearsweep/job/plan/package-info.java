/** From the runs that are still to do, to batches that keep every core busy. */
@NullMarked
package org.shearsweep.job.plan;

import org.jspecify.annotations.NullMarked;
