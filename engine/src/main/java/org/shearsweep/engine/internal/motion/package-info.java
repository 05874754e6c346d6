/** The ways to move the grains, a file for each, and the stepping that they share. */
@NullMarked
package org.shearsweep.engine.internal.motion;

import org.jspecify.annotations.NullMarked;
