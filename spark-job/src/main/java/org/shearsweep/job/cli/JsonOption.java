package org.shearsweep.job.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.shearsweep.job.spark.Console;
import org.shearsweep.job.sweep.BadInputException;
import picocli.CommandLine;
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

  static void print(ObjectNode result, PrintWriter out) {
    try {
      new ObjectMapper()
          .writer()
          .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .writeValue(out, result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println();
  }

  /**
   * Makes the message for bad input the result too, since a program could not tell it from the
   * other lines on standard error.
   */
  static void reportBadInput(Exception thrown, CommandLine command) {
    if (thrown instanceof BadInputException
        && command.getParseResult().matchedOptionValue("--json", false)) {
      print(object().put("error", thrown.getMessage()), command.getOut());
    }
  }

  /** Where to show messages and progress. */
  Console console(Terminal terminal) {
    return on ? new JsonProgress(terminal) : terminal;
  }
}
