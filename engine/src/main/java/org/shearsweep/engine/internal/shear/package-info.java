/** Takes runs through their cycles of shear, in batches. */
@NullMarked
package org.shearsweep.engine.internal.shear;

import org.jspecify.annotations.NullMarked;
