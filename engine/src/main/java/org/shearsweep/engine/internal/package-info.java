/** The time stepping behind the engine's API. Internal: anything here may change in any release. */
@NullMarked
package org.shearsweep.engine.internal;

import org.jspecify.annotations.NullMarked;
