/**
 * Reads the tests that have a path and no moduli: monotonic tests, consolidations and histories.
 */
@NullMarked
package org.shearsweep.job.report.paths;

import org.jspecify.annotations.NullMarked;
