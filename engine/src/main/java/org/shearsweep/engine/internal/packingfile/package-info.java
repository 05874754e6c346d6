/** A reader for each format of packings. Each fills a {@code PackingBuilder}. */
@NullMarked
package org.shearsweep.engine.internal.packingfile;

import org.jspecify.annotations.NullMarked;
