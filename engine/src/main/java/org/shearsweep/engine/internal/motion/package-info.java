/** Puts runs into lanes, steps them together, and takes them out again. */
@NullMarked
package org.shearsweep.engine.internal.motion;

import org.jspecify.annotations.NullMarked;
