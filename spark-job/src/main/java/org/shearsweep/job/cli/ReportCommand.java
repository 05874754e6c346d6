package org.shearsweep.job.cli;

import org.shearsweep.job.report.Report;
import org.shearsweep.job.store.ResultsDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "report", description = "Redraws DIR/report.html from the tables.")
final class ReportCommand implements Runnable {
  @Mixin private DirectoryArgument argument = new DirectoryArgument();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public void run() {
    ResultsDirectory directory = argument.open();
    Report.write(directory, recorded -> {}).warnings().forEach(terminal::warn);
    terminal.out().println(directory.storage().show(ResultsDirectory.REPORT));
  }
}
