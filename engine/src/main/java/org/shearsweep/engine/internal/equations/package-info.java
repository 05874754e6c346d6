/** What one step computes for a pair and for a grain. The generator turns these into loops. */
@NullMarked
package org.shearsweep.engine.internal.equations;

import org.jspecify.annotations.NullMarked;
