package org.shearsweep.job.sweep;

/** A user's file that a key names, as far as a run needs to know it. */
public sealed interface Attachment permits PackingSource, Grading, LoadRecord {
  Parameter key();

  /** As the sweep file gives it. */
  String name();

  /** Of its contents, so the same however the file was saved. A run's id includes it. */
  long hash();

  /** The file within its name, which may say more, such as which columns to read. */
  default String file() {
    return name();
  }
}
