/** Run by the build: reads the laws and the movers, and writes their loops as flat Java. */
@NullMarked
package org.shearsweep.engine.internal.generator;

import org.jspecify.annotations.NullMarked;
