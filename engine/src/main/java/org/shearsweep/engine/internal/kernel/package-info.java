/** Runs the generated loops over the pairs and the grains. */
@NullMarked
package org.shearsweep.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
