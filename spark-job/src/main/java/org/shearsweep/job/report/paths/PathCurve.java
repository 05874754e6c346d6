package org.shearsweep.job.report.paths;

import java.util.List;
import java.util.Map;
import org.shearsweep.job.tables.Row;

/**
 * One line of a chart: the path of one sample. It stands for the other seeds too.
 *
 * @param keys those that tell it from the other curves of its family
 * @param runs one, or else the successive stages of a consolidation
 */
public record PathCurve(Map<String, String> keys, List<PathRun> runs) {
  /** The runs like its last one. */
  public SeedGroup group() {
    return runs.get(runs.size() - 1).group;
  }

  public Row example() {
    return group().example;
  }

  /** Its value of a key; empty if it has none. */
  public String valueOf(String key) {
    return keys.getOrDefault(key, "");
  }
}
