package org.shearsweep.job.input;

import java.io.IOException;
import java.io.InputStream;

/** Opens a sweep file, and the files that it names. */
public interface InputFiles {
  /** What to call the sweep file in messages. */
  String sweepName();

  InputStream openSweep() throws IOException;

  /** A name in the sweep file is relative to that file. */
  InputStream openPacking(String name) throws IOException;
}
