/** Text and numbers as people save and type them. */
@NullMarked
package org.shearsweep.engine.text;

import org.jspecify.annotations.NullMarked;
