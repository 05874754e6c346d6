package org.shearsweep.job.cli;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.compute.PackingProvider;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StorageException;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Prints a table as CSV, a run's packing as a LAMMPS data file, or the soil curves.")
final class ExportCommand implements Callable<Integer> {

  private enum Format {
    DATA,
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
      paramLabel = "data|curves",
      description =
          "data for a run's packing; curves for G/Gmax and damping, as PySeismoSoil reads them.")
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
    if (atRest && run == null) {
      throw new BadInputException("--at-rest goes only with --run ID --as data");
    }
    if (table != null && run == null && format == null) {
      printTable(table.toLowerCase(Locale.ROOT));
    } else if (table == null && run == null && format == Format.CURVES) {
      double leastDamping = leastDamping();
      new SiteResponsePrinter(new TableReader(argument.open().storage()), terminal)
          .print(leastDamping);
    } else if (run != null && table == null && format != Format.CURVES) {
      printPacking(run.toLowerCase(Locale.ROOT));
    } else {
      throw new BadInputException(
          "export needs either --table NAME, or --run ID --as data, or --as curves");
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

  private void printPacking(String prefix) throws IOException {
    ResultsDirectory directory = argument.open();
    List<StoredRun> found = prefix.isEmpty() ? List.of() : directory.runs().find(prefix);
    if (found.size() != 1) {
      throw new BadInputException(
          "--run: "
              + (found.isEmpty()
                  ? "no finished run with a packing has an id that starts with "
                      + NumberText.quote(prefix)
                      + "; theory and three-body runs have none, and the tables moduli and outcomes list the ids"
                  : "several ids start with "
                      + NumberText.quote(prefix)
                      + " ("
                      + found.stream()
                          .map(r -> Hash.text(r.head().id()))
                          .collect(Collectors.joining(", "))
                      + "); give more digits"));
    }
    StoredRun stored = found.get(0);
    ContactLaw law = stored.run().law();
    Packing packing =
        atRest ? packingAtRest(directory, stored.run()) : stored.finalPacking().orElseThrow();
    if (!atRest && stored.lacksItsSprings()) {
      terminal.warn(
          "this run was stored without its friction springs; to get them, run it again into a new directory");
    }
    LammpsWriter.omissions(packing, law).forEach(terminal::warn);
    String stage =
        stored.run().history().stages() > 0 ? ", after stage " + stored.run().stage() : "";
    String title =
        "shearsweep run " + Hash.text(stored.head().id()) + (atRest ? ", at rest" : stage);
    LammpsWriter.writeData(packing, law, title, terminal.out());
  }

  private Packing packingAtRest(ResultsDirectory directory, Run sheared) {
    return PackingProvider.stored(
            sheared,
            id ->
                directory.packings().getBytes(id, terminal::warn).map(StoredValues::decodePacking))
        .orElseThrow(
            () ->
                new StorageException(
                    "this run's packing at rest is no longer stored; run its sweep again to prepare it"));
  }
}
