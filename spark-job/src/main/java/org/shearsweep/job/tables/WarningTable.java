package org.shearsweep.job.tables;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.SweepWarning;

/** Writes the warnings. They follow from the other tables, so the driver writes them last. */
public final class WarningTable {
  private final Storage storage;
  private final TableWriter rows;

  public WarningTable(Storage storage) {
    this.storage = storage;
    rows = new TableWriter(storage, Table.WARNINGS, 0);
  }

  public void add(SweepWarning warning) {
    rows.of(Arrays.<@Nullable Object>asList(warning.packing(), warning.packingHash()))
        .add(warning.kind(), warning.message(), warning.about(), warning.runId());
  }

  public void publish() {
    Part.publish(storage, List.of(rows.finish()));
  }
}
