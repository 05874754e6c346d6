package org.shearsweep.job.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.shearsweep.job.spark.Console;
import org.shearsweep.job.sweep.BadInputException;
import picocli.CommandLine.Option;

/** Output for programs: one JSON object as the result, and progress as lines of JSON. */
final class JsonOption {
  @Option(
      names = "--json",
      description = "Print the result as one JSON object, and progress as lines of JSON.")
  private boolean on;

  boolean isOn() {
    return on;
  }

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static void print(ObjectNode result, Terminal terminal) {
    try {
      new ObjectMapper()
          .writer()
          .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .writeValue(terminal.out(), result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    terminal.out().println();
  }

  /**
   * Runs a command and returns its exit status. The message for bad input becomes the result too,
   * since a program could not tell it from the other lines on standard error.
   */
  int reportingBadInput(Terminal terminal, Supplier<Integer> command) {
    try {
      return command.get();
    } catch (BadInputException e) {
      if (on) {
        print(object().put("error", e.getMessage()), terminal);
      }
      throw e;
    }
  }

  /** Where to show messages and progress. */
  Console console(Terminal terminal) {
    return on ? new JsonProgress(terminal) : terminal;
  }
}
