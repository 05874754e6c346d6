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

  public void add(SweepWarning caution) {
    rows.of(Arrays.<@Nullable Object>asList(caution.packing(), caution.packingHash()))
        .add(caution.kind(), caution.message(), caution.about(), caution.runId());
  }

  public void publish() {
    Part.publish(storage, List.of(rows.finish()));
  }
}
