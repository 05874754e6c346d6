/** Compresses grains into a packing at rest. */
@NullMarked
package org.shearsweep.engine.internal.preparation;

import org.jspecify.annotations.NullMarked;
