package org.shearsweep.job.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.shearsweep.job.report.soil.SoilCurve;
import org.shearsweep.job.report.warnings.SandMiss;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.ModuliColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Says on the terminal what an exported table leaves out, since CSV has no place for comments. */
record TableCautions(TableReader tables, Terminal terminal) {
  private static final Set<Table> OF_PACKINGS = Set.of(Table.PACKINGS, Table.LINEAR, Table.FORCES);
  private static final Set<Table> OF_JAMMED = Set.of(Table.COLLAPSE, Table.FITS);

  void say(Table table) {
    if (table == Table.FAILURES || table == Table.WARNINGS) {
      return;
    }
    long failed = count(Table.FAILURES, run -> true);
    if (failed > 0 && table != Table.SOIL_CURVES) {
      terminal.warn(
          NumberFormat.count(failed, "run")
              + (OF_PACKINGS.contains(table)
                  ? " failed, and a packing that could not be made is left out"
                  : " failed, which this table leaves out")
              + "; export --table failures says why");
    }
    long unjammed =
        OF_JAMMED.contains(table)
            ? count(Table.MODULI, run -> !run.isTrue(ModuliColumns.JAMMED))
            : 0;
    if (unjammed > 0) {
      terminal.warn(
          NumberFormat.count(unjammed, "run") + " ended unjammed, which this table leaves out");
    }
    long withoutModuli = table == Table.MODULI ? count(Table.OUTCOMES, run -> true) : 0;
    if (withoutModuli > 0) {
      terminal.warn(
          "this table leaves out "
              + NumberFormat.count(withoutModuli, "run")
              + " without moduli; see export --table outcomes");
    }
    boolean ofSoils = table == Table.SOIL || table == Table.SOIL_CURVES;
    List<SoilCurve> soils =
        ofSoils ? new SiteResponsePrinter(tables, terminal).warnOfEachSoil() : List.of();
    if (!OF_PACKINGS.contains(table)) {
      sayMisses(ofSoils ? List.of(Table.MODULI) : List.of(Table.MODULI, Table.OUTCOMES), soils);
    }
  }

  /** Those of the soils have been said among their own warnings. */
  private void sayMisses(List<Table> ofRuns, List<SoilCurve> soils) {
    Set<SandMiss> misses = EnumSet.noneOf(SandMiss.class);
    ofRuns.forEach(runs -> tables.forEach(runs, run -> misses.addAll(SandMiss.of(run))));
    soils.forEach(soil -> SandMiss.ofCurve(soil.example()).forEach(misses::remove));
    misses.forEach(miss -> terminal.warn(miss.runs() + ": " + miss.message()));
  }

  private long count(Table table, Predicate<Row> wanted) {
    long[] count = {0};
    tables.forEach(table, row -> count[0] += wanted.test(row) ? 1 : 0);
    return count[0];
  }
}
