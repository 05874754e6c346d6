package org.shearsweep.job.report.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/** Tells apart packing or sieve files that were edited between sweeps, and so share a name. */
public final class FileVersions {
  private final Map<String, Set<String>> hashesByName = new HashMap<>();

  /** The key that names a row's file, if it has one. */
  static Parameter keyOf(Row row) {
    return row.system() == GrainSystem.FILE ? Parameter.PACKING : Parameter.SIZES;
  }

  public void observe(Row row) {
    if (!row.packingHash().isEmpty()) {
      hashesByName
          .computeIfAbsent(row.text(keyOf(row)), name -> new HashSet<>())
          .add(row.packingHash());
    }
  }

  /**
   * Such as " #3fa9", the start of its packing_hash; empty if the name alone tells which file it
   * is.
   */
  String suffix(Row row) {
    return hashesByName.getOrDefault(row.text(keyOf(row)), Set.of()).size() > 1
        ? " #" + StringUtils.left(row.packingHash(), 4)
        : "";
  }

  /** The same for the end of a longer label. */
  public String clause(Row row) {
    return suffix(row).isEmpty() ? "" : ", file" + suffix(row);
  }
}
