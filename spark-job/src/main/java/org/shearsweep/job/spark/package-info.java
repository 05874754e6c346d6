/** The driver: the stages of a sweep, and how Spark runs their tasks. */
@NullMarked
package org.shearsweep.job.spark;

import org.jspecify.annotations.NullMarked;
