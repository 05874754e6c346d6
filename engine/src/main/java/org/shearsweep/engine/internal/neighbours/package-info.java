/** Which pairs of grains are near enough to touch. */
@NullMarked
package org.shearsweep.engine.internal.neighbours;

import org.jspecify.annotations.NullMarked;
