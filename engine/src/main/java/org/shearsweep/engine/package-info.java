/**
 * Frictional disks under oscillatory shear. Start from {@link org.shearsweep.engine.Rheometer}.
 *
 * <p>Units: the largest disk has diameter 1 and mass 1, and k_n = 1. A disk's mass is d².
 */
@NullMarked
package org.shearsweep.engine;

import org.jspecify.annotations.NullMarked;
