/** Stress, loops and convergence. Nothing here changes a run. */
@NullMarked
package org.shearsweep.engine.internal.measure;

import org.jspecify.annotations.NullMarked;
