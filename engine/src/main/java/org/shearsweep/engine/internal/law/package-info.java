/** The contact laws, a file for each, and the arithmetic that they are written in. */
@NullMarked
package org.shearsweep.engine.internal.law;

import org.jspecify.annotations.NullMarked;
