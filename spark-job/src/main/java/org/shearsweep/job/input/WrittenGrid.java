package org.shearsweep.job.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;

/**
 * A grid as the sweep file writes it, which is how {@code plan} shows it.
 *
 * @param keys all its values, with those of a sequence in their order
 * @param parts its runs: a grid for each history
 */
public record WrittenGrid(Grid keys, @Nullable Parameter sequence, List<Grid> parts) {
  public int firstStage() {
    return parts.get(0).history().stages() + 1;
  }

  public int lastStage() {
    return parts.get(parts.size() - 1).history().stages() + 1;
  }
}
