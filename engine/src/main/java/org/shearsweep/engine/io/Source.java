package org.shearsweep.engine.io;

import java.io.IOException;
import java.io.InputStream;

/** A file that can be opened more than once, since a GSD file is not read in order. */
public interface Source {
  InputStream open() throws IOException;
}
