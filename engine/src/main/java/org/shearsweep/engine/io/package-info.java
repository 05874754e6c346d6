/**
 * Users' files. {@link org.shearsweep.engine.io.PackingReader} recognises a packing's format, and
 * that format's reader fills a {@code PackingBuilder}. The program's own stored bytes are in {@code
 * engine.storage}; only {@code Codec}, for the older formats, is here.
 */
@NullMarked
package org.shearsweep.engine.io;

import org.jspecify.annotations.NullMarked;
