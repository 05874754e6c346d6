package org.shearsweep.job.report.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SampleTables.OutcomeColumns;

/** Tells apart a user's files that were edited between sweeps, and so share a name. */
public final class FileVersions {
  private final Map<String, Set<String>> hashesByName = new HashMap<>();

  /** The keys that may name a row's files: that of its grains, and that of its history. */
  static List<Parameter> keysOf(Row row) {
    return List.of(grainKey(row), Parameter.HISTORY);
  }

  private static Parameter grainKey(Row row) {
    return row.system() == GrainSystem.FILE ? Parameter.PACKING : Parameter.SIZES;
  }

  private static String hash(Row row, Parameter file) {
    return file == Parameter.HISTORY ? row.text(OutcomeColumns.HISTORY_HASH) : row.packingHash();
  }

  public void observe(Row row) {
    for (Parameter file : keysOf(row)) {
      if (!hash(row, file).isEmpty()) {
        hashesByName.computeIfAbsent(row.text(file), name -> new HashSet<>()).add(hash(row, file));
      }
    }
  }

  /** Such as " #3fa9", the start of its hash; empty if the name alone tells which file it is. */
  String suffix(Row row, Parameter file) {
    return hashesByName.getOrDefault(row.text(file), Set.of()).size() > 1
            && !hash(row, file).isEmpty()
        ? " #" + StringUtils.left(hash(row, file), 4)
        : "";
  }

  /** The same for the file of its grains, at the end of a longer label. */
  public String clause(Row row) {
    String suffix = suffix(row, grainKey(row));
    return suffix.isEmpty() ? "" : ", file" + suffix;
  }
}
