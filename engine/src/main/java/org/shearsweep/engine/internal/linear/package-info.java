/** The linear response of a packing at rest: its stiffness matrix, and solvers for it. */
@NullMarked
package org.shearsweep.engine.internal.linear;

import org.jspecify.annotations.NullMarked;
