package org.shearsweep.job.store;

import java.nio.file.AccessDeniedException;

/** Reading or writing failed. The message names the file and the cause. */
public final class StorageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StorageException(String message) {
    super(message);
  }

  StorageException(String doing, Object file, Throwable cause) {
    super(
        "cannot "
            + doing
            + " "
            + file
            + ": "
            + (cause instanceof AccessDeniedException ? "permission denied for " : "")
            + cause.getMessage(),
        cause);
  }
}
