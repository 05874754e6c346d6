package org.shearsweep.job.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A warning, as a row of the table of that name.
 *
 * @param kind one word
 * @param about a file's name, a key, or the keys that tell a run from the others
 */
public record SweepWarning(
    String kind,
    String about,
    String message,
    @Nullable String packing,
    @Nullable String packingHash,
    @Nullable String runId) {
  public static SweepWarning ofKey(String key, String message) {
    return new SweepWarning("sweep", key, message, null, null, null);
  }

  public static SweepWarning ofFile(PackingSource source, String kind, String message) {
    return new SweepWarning(
        kind, source.name(), message, source.name(), Hash.text(source.hash()), null);
  }

  /** An id that does not depend on what the packing file is called. */
  public long id() {
    return Hash.of((Objects.requireNonNullElse(packingHash, about) + message).getBytes(UTF_8));
  }
}
