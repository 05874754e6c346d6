package org.shearsweep.job.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.spark.Console;

/** Shows how much of a file has been read, once that has taken a while. */
final class ProgressInputStream extends FilterInputStream {
  private static final long DELAY_NANOS = 1_000_000_000;

  private final long length;
  private final Console console;
  private final long opened = System.nanoTime();
  private long position;
  private Console.@Nullable Progress progress;

  ProgressInputStream(InputStream bytes, long length, Console console) {
    super(bytes);
    this.length = length;
    this.console = console;
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    int count = super.read(into, offset, most);
    position += Math.max(0, count);
    if (progress == null && position < length && System.nanoTime() - opened > DELAY_NANOS) {
      progress = console.step("reading");
    }
    if (progress != null) {
      progress.show((double) position / length);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    if (progress != null) {
      progress.close();
      progress = null;
    }
    super.close();
  }
}
