package org.shearsweep.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkException;
import org.shearsweep.job.compute.Version;
import org.shearsweep.job.spark.NoExecutorException;
import org.shearsweep.job.spark.SparkTaskRunner;
import org.shearsweep.job.spark.TaskRunner;
import org.shearsweep.job.store.EntryFile;
import org.shearsweep.job.store.StorageException;
import org.shearsweep.job.sweep.BadInputException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "shearsweep",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.VersionLine.class,
    description = "Storage and loss moduli of jammed frictional grains under oscillatory shear.",
    subcommands = {
      RunCommand.class,
      PlanCommand.class,
      StatusCommand.class,
      ReportCommand.class,
      ExportCommand.class,
      InitCommand.class,
      StageCommand.class,
      CommandLine.HelpCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:every run finished",
      "2:bad input; nothing was started or changed",
      "3:some runs failed; all the others are in the tables",
      "4:Java ran out of memory; what was stored is kept",
      "1:anything else"
    })
public final class Main {
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int SOME_RUNS_FAILED = 3;
  static final int OUT_OF_MEMORY = 4;

  /** Spark's executors exit with 52 when their heap is full. */
  private static final Pattern EXECUTOR_OUT_OF_MEMORY =
      Pattern.compile(
          "OutOfMemoryError|(exit(ed with)? code|exit status):? 52\\b", Pattern.CASE_INSENSITIVE);

  final TaskRunner.Factory runners;

  private Main(TaskRunner.Factory runners) {
    this.runners = runners;
  }

  public static void main(String[] args) throws IOException {
    // Not System.out, which hides a full disk or a closed pipe.
    int status =
        Relaunch.isNeeded()
            ? Relaunch.run(args)
            : execute(
                args, writer(FileDescriptor.out), writer(FileDescriptor.err), SparkTaskRunner::new);
    // YARN reports System.exit in a driver as a crash in a shutdown hook, so throw instead.
    if (status != 0 && isYarnsDriver()) {
      throw new ExitStatusException(status);
    }
    if (status != 0 || System.getProperty("spark.submit.deployMode") == null) {
      System.exit(status);
    }
  }

  private static boolean isYarnsDriver() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** YARN drops the driver's exit status but shows this message, which deploy/yarn.sh parses. */
  private static final class ExitStatusException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ExitStatusException(int status) {
      super(
          "shearsweep ended with status " + status + "; the driver's log says why",
          null,
          false,
          false);
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }

  /** Runs a command line, and returns its exit status. */
  public static int execute(
      String[] args, PrintWriter out, PrintWriter err, TaskRunner.Factory runners) {
    CommandLine commands =
        new CommandLine(new Main(runners))
            .addSubcommand("completion", new AutoComplete.GenerateCompletion());
    helpOf(commands, "run").footer(KeyHelp.lines());
    helpOf(commands, "plan").footer(KeyHelp.lines());
    helpOf(commands, "completion")
        .description("Prints completion for bash and zsh. Use: source <(shearsweep completion)");
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              JsonOption.reportBadInput(e, command);
              return explain(e, err);
            });
    int status;
    try {
      status = commands.execute(args);
    } catch (OutOfMemoryError e) {
      status = explain(e, err);
    }
    if (out.checkError() && status == 0) {
      err.println("shearsweep: the output was cut short: its disk is full, or its pipe was closed");
      status = FAULT;
    }
    err.flush();
    return status;
  }

  private static UsageMessageSpec helpOf(CommandLine commands, String name) {
    return requireNonNull(commands.getSubcommands().get(name)).getCommandSpec().usageMessage();
  }

  /** Prints a failure and returns its exit status. Spark wraps a task's exception in its own. */
  private static int explain(Throwable thrown, PrintWriter err) {
    if (ExceptionUtils.getThrowableList(thrown).stream().anyMatch(Main::isOutOfMemory)) {
      err.println(
          "Java ran out of memory. Raise its heap with SHEARSWEEP_JAVA_OPTS=-Xmx..., or use fewer cores with --master 'local[N]'; under spark-submit, raise --driver-memory or --executor-memory.\nWhat was stored is kept, and the same command resumes.");
      return OUT_OF_MEMORY;
    }
    for (Throwable cause : ExceptionUtils.getThrowableList(thrown)) {
      if (cause instanceof BadInputException
          || cause instanceof StorageException
          || cause instanceof NoExecutorException) {
        err.println(cause.getMessage());
        return cause instanceof BadInputException ? BAD_INPUT : FAULT;
      }
    }
    if (thrown instanceof SparkException) {
      err.println(
          "Spark failed: "
              + String.valueOf(thrown.getMessage()).lines().findFirst().orElse("")
              + "\nWhat was stored is kept; SHEARSWEEP_LOG=info shows Spark's log.");
    } else {
      thrown.printStackTrace(err);
    }
    return FAULT;
  }

  /** Of an executor that died, Spark passes on only a description. */
  private static boolean isOutOfMemory(Throwable cause) {
    return cause instanceof OutOfMemoryError
        || (cause instanceof SparkException
            && EXECUTOR_OUT_OF_MEMORY.matcher(String.valueOf(cause.getMessage())).find());
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "shearsweep " + Version.NUMBER + " (results format " + EntryFile.FORMAT + ")"
      };
    }
  }
}
