package org.shearsweep.job.tables;

import java.util.List;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.SweepWarning;

/** Writes the warnings. They follow from the other tables, so the driver writes them last. */
public final class WarningTable {
  /** The columns of {@code warnings}. */
  public interface WarningColumns {
    Columns<SweepWarning> ALL = new Columns<>();
    Column<String> PACKING = ALL.text("packing", SweepWarning::packing);
    Column<String> PACKING_HASH = ALL.text(Table.PACKING_HASH, SweepWarning::packingHash);
    Column<String> KIND = ALL.text("kind", SweepWarning::kind);
    Column<String> MESSAGE = ALL.text("message", SweepWarning::message);
    Column<String> ABOUT = ALL.text("about", SweepWarning::about);
    Column<String> RUN_ID = ALL.text(Table.RUN_ID, SweepWarning::runId);
  }

  private final Storage storage;
  private final TableWriter<SweepWarning> rows;

  public WarningTable(Storage storage) {
    this.storage = storage;
    rows = new TableWriter<>(storage, WarningColumns.ALL, 0);
  }

  public void add(SweepWarning warning) {
    rows.add(warning);
  }

  public void publish() {
    Part.publish(storage, List.of(rows.finish()));
  }
}
