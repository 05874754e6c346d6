/** The stiffness matrix of a packing at rest, and its factorisation. */
@NullMarked
package org.shearsweep.engine.internal.linear;

import org.jspecify.annotations.NullMarked;
