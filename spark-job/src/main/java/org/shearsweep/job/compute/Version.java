package org.shearsweep.job.compute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.store.StoredRun;

/** This program's version, as the build wrote it. */
public final class Version {
  public static final String NUMBER = read();

  private Version() {}

  /** The provenance of a run that this version has computed. */
  static StoredRun.Provenance of(Kernel kernel, double seconds) {
    return new StoredRun.Provenance(kernel.name(), seconds, NUMBER);
  }

  private static String read() {
    try (InputStream in = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
