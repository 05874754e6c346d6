/** How the state of several runs lies in memory, one run in each lane of a vector. */
@NullMarked
package org.shearsweep.engine.internal.lanes;

import org.jspecify.annotations.NullMarked;
