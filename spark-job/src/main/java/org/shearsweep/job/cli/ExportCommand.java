package org.shearsweep.job.cli;

import java.io.IOException;
import java.util.Iterator;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Prints a table, the soil curves, or a run's packing, grains, contacts or stiffness matrix.")
final class ExportCommand implements Callable<Integer> {

  private enum Format {
    DATA,
    GRAINS,
    CONTACTS,
    STIFFNESS,
    MASSES,
    CURVES
  }

  @Mixin private DirectoryArgument argument = new DirectoryArgument();
  @Mixin private Terminal terminal = new Terminal();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      completionCandidates = TableNames.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable String table;

  @Option(
      names = "--run",
      paramLabel = "ID",
      description = "A run_id, or enough of its start to tell it from the others.")
  private @Nullable String run;

  @Option(
      names = "--as",
      paramLabel = "WHAT",
      description =
          "With --run: data for its packing, as LAMMPS reads it; grains or contacts, as CSV; stiffness for its matrix, in Matrix Market format; masses for the rows of that. Without: curves for G/Gmax and damping, as PySeismoSoil reads them.")
  private @Nullable Format format;

  @Option(
      names = "--least-damping",
      paramLabel = "PERCENT",
      description =
          "With --as curves, shifts each damping curve up until its least value is this. Real sands have 0.5 to 1.")
  private @Nullable String leastDamping;

  @Option(
      names = "--at-rest",
      description =
          "With --run, the packing as it was prepared, before any stage or shear, and not as the run left it.")
  private boolean atRest;

  @Option(names = "--final", description = "With --run, its final state even if it has frames.")
  private boolean onlyFinal;

  private double leastDamping() {
    double percent =
        leastDamping == null ? 0 : NumberText.parse(leastDamping.replaceFirst("%$", "")).orElse(-1);
    if (percent < 0 || percent > 100) {
      throw new BadInputException("--least-damping: give a percentage from 0 to 100, such as 0.7");
    }
    return percent / 100;
  }

  static final class TableNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Table.keys().iterator();
    }
  }

  @Override
  public Integer call() throws IOException {
    if (leastDamping != null && format != Format.CURVES) {
      throw new BadInputException("--least-damping goes only with --as curves");
    }
    if ((atRest || onlyFinal) && run == null) {
      throw new BadInputException((atRest ? "--at-rest" : "--final") + " goes only with --run ID");
    }
    if (atRest && onlyFinal) {
      throw new BadInputException("ask for the state at rest or for the final one, not for both");
    }
    if (table != null && run == null && format == null) {
      printTable(table.toLowerCase(Locale.ROOT));
    } else if (table == null && run == null && format == Format.CURVES) {
      double leastDamping = leastDamping();
      new SiteResponsePrinter(new TableReader(argument.open().storage()), terminal)
          .print(leastDamping);
    } else if (run != null && table == null && format != Format.CURVES) {
      ExportedRun.Moment moment =
          atRest
              ? ExportedRun.Moment.AT_REST
              : onlyFinal ? ExportedRun.Moment.FINAL : ExportedRun.Moment.FRAMES_OR_FINAL;
      printRun(ExportedRun.find(argument.open(), run.toLowerCase(Locale.ROOT), moment, terminal));
    } else {
      throw new BadInputException(
          "export needs either --table NAME, or --as curves, or --run ID --as data, grains, contacts, stiffness or masses");
    }
    return CommandLine.ExitCode.OK;
  }

  private void printTable(String name) throws IOException {
    if (!Table.keys().contains(name)) {
      throw new BadInputException(
          "--table: there is no table "
              + NumberText.quote(name)
              + "; the tables are "
              + String.join(", ", Table.keys()));
    }
    Table chosen = Table.values()[Table.keys().indexOf(name)];
    ResultsDirectory directory = argument.open();
    new TablePrinter(directory, terminal.out()).printCsv(chosen);
    new TableCautions(new TableReader(directory.storage()), terminal).say(chosen);
  }

  private void printRun(ExportedRun exported) throws IOException {
    switch (format == null ? Format.DATA : format) {
      case GRAINS -> exported.forEachState(new SnapshotPrinter(terminal)::printGrains);
      case CONTACTS -> {
        exported.requireContacts();
        exported.forEachState(new SnapshotPrinter(terminal)::printContacts);
      }
      case STIFFNESS -> matrixPrinter(exported).printStiffness();
      case MASSES -> matrixPrinter(exported).printMasses();
      default -> printPacking(exported);
    }
  }

  private MatrixPrinter matrixPrinter(ExportedRun exported) {
    return new MatrixPrinter(exported.packing(), exported.stiffness(), terminal.out());
  }

  private void printPacking(ExportedRun exported) throws IOException {
    Packing packing = exported.packing();
    if (exported.lacksItsSprings()) {
      terminal.warn(ExportedRun.NO_SPRINGS);
    }
    LammpsWriter.omissions(packing, exported.law()).forEach(terminal::warn);
    LammpsWriter.writeData(packing, exported.law(), exported.title(), terminal.out());
  }
}
