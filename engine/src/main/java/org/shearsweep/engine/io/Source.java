package org.shearsweep.engine.io;

import java.io.IOException;
import java.io.InputStream;

/** A file that can be opened more than once, as GSD needs. */
public interface Source {
  InputStream open() throws IOException;
}
