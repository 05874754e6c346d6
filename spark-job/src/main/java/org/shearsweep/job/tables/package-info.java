/** From the stored runs to the Parquet tables, and back from those to rows. */
@NullMarked
package org.shearsweep.job.tables;

import org.jspecify.annotations.NullMarked;
