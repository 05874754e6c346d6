/** What is done to a packing: preparing, oscillating, batches, saving and resuming. */
@NullMarked
package org.shearsweep.engine.internal.protocol;

import org.jspecify.annotations.NullMarked;
