/** What an executor does with a batch: prepare its packing, shear it, store the results. */
@NullMarked
package org.shearsweep.job.compute;

import org.jspecify.annotations.NullMarked;
