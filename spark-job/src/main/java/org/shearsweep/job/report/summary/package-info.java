/** Chooses the few results that a user sees first. */
@NullMarked
package org.shearsweep.job.report.summary;

import org.jspecify.annotations.NullMarked;
