/** The state of runs in the lanes of a vector, and the loops that step it. */
@NullMarked
package org.shearsweep.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
