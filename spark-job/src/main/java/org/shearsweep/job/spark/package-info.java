/** The stages of a sweep as Spark jobs. */
@NullMarked
package org.shearsweep.job.spark;

import org.jspecify.annotations.NullMarked;
