/** What shearing and preparing share: a packing in a lane, its units, and checkpoints. */
@NullMarked
package org.shearsweep.engine.internal.run;

import org.jspecify.annotations.NullMarked;
