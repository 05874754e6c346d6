/** The results directory: what is kept where, so that no fault loses or doubles a result. */
@NullMarked
package org.shearsweep.job.store;

import org.jspecify.annotations.NullMarked;
