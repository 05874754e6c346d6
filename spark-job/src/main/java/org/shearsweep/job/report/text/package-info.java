/** Puts runs and numbers into words. */
@NullMarked
package org.shearsweep.job.report.text;

import org.jspecify.annotations.NullMarked;
