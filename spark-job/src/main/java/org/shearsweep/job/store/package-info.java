/**
 * The results directory: its layout and its files, written so that no fault loses or doubles a
 * result.
 */
@NullMarked
package org.shearsweep.job.store;

import org.jspecify.annotations.NullMarked;
