/** Writes the data that the page's scripts draw. */
@NullMarked
package org.shearsweep.job.report.page;

import org.jspecify.annotations.NullMarked;
