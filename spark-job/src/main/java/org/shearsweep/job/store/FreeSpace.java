package org.shearsweep.job.store;

import java.io.IOException;
import java.util.OptionalLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** How much more can be written where a results directory lies. */
public record FreeSpace(Storage storage, Configuration hadoop) {
  /** Empty if the file system does not say. An object store gives the largest long. */
  public OptionalLong bytes() {
    Path root = Location.of(storage.show(""));
    try {
      return OptionalLong.of(Location.fileSystem(root, hadoop).getStatus(root).getRemaining());
    } catch (IOException | UnsupportedOperationException e) {
      return OptionalLong.empty();
    }
  }
}
