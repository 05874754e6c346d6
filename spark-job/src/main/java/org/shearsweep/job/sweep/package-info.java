/** What is to be computed: parameters, runs, and the grids of them. */
@NullMarked
package org.shearsweep.job.sweep;

import org.jspecify.annotations.NullMarked;
