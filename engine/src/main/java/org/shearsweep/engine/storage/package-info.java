/** The binary form in which results and checkpoints are stored. */
@NullMarked
package org.shearsweep.engine.storage;

import org.jspecify.annotations.NullMarked;
