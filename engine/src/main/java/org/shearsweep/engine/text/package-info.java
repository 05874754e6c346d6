/**
 * Text and numbers as people save and type them. Internal: anything here may change in any release.
 */
@NullMarked
package org.shearsweep.engine.text;

import org.jspecify.annotations.NullMarked;
