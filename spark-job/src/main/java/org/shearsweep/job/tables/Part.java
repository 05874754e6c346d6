package org.shearsweep.job.tables;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.shearsweep.engine.Response;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRunIndex;

/**
 * A finished file of a table, waiting under a draft name for the driver to publish it.
 *
 * <p>A row's part is its hash modulo the number of parts, a power of two that never shrinks. So
 * when parts are replaced in order, a reader meanwhile may miss new rows, but never meets one
 * twice.
 */
public record Part(String file, String draft) {
  /** This many rows take a few seconds to write, so a large table is shared among the cores. */
  private static final double ROWS_IN_A_PART = 1e6;

  private static final int MOST_PARTS = 64;

  /** The rows of a path that may have more, since the index knows only the limit. */
  private static final int USUAL_PATH = 5000;

  /** How many parts each table is to have. */
  public static int count(Storage storage, StoredRunIndex inventory) {
    long rows =
        inventory
            .heads()
            .mapToLong(
                head ->
                    Response.HARMONICS
                        + head.output().loopSamples()
                        + Math.min(head.output().pathSamples(), USUAL_PATH))
            .sum();
    int existing =
        Arrays.stream(Table.values())
            .mapToInt(table -> table.files(storage).size())
            .max()
            .orElse(0);
    int parts = 1;
    while (parts < existing || (parts < rows / ROWS_IN_A_PART && parts < MOST_PARTS)) {
      parts *= 2;
    }
    return parts;
  }

  public static void publish(Storage storage, List<Part> parts) {
    parts.stream()
        .sorted(Comparator.comparing(Part::file))
        .forEach(part -> storage.publish(part.draft, part.file));
  }
}
