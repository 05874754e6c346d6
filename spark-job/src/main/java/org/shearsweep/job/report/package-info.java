/** From the tables to one self-contained page. */
@NullMarked
package org.shearsweep.job.report;

import org.jspecify.annotations.NullMarked;
