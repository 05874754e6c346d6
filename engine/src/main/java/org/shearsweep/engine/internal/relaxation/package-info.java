/** Brings the grains of one lane to force balance. */
@NullMarked
package org.shearsweep.engine.internal.relaxation;

import org.jspecify.annotations.NullMarked;
