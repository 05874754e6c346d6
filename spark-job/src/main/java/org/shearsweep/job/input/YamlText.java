package org.shearsweep.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.BadInputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** YAML as nodes with their line numbers. Scalars stay text: only we know what each key expects. */
final class YamlText {
  static final int MOST_CHARACTERS = 1_000_000;

  private static final int MAX_DEPTH = 10;
  private static final int MOST_ALIASES = 1000;
  private static final LoadSettings SETTINGS =
      LoadSettings.builder()
          .setSchema(new FailsafeSchema())
          .setMaxAliasesForCollections(MOST_ALIASES)
          .setBufferSize(MOST_CHARACTERS)
          .build();

  /** "mu:0.1" and "{from:1": YAML wants a space there, and would take the whole for a word. */
  private static final Pattern TIGHT_COLON =
      Pattern.compile(
          "((?:^|[{,]) {0,99}[\\p{L}][\\p{L}\\p{N}_]{0,30}):(?=[^\\s/\\\\])", Pattern.MULTILINE);

  private YamlText() {}

  /** The documents of the text; {@code where} names a line of it. */
  static List<Node> documents(String text, IntFunction<String> where) {
    String normalised = normalise(text);
    try {
      checkDepth(normalised, where);
      List<Node> documents = new ArrayList<>();
      new Compose(SETTINGS).composeAllFromString(normalised).forEach(documents::add);
      return documents;
    } catch (MarkedYamlEngineException e) {
      Optional<Mark> opened =
          e.getContextMark().filter(mark -> !String.valueOf(e.getContext()).contains("block"));
      int line = line(opened.or(e::getProblemMark));
      String shown =
          NumberText.quote(normalised.lines().skip(line - 1L).findFirst().orElse("").strip());
      throw new BadInputException(
          "%s: %s is not valid YAML (%s); write each key at the start of a line as 'key: value', and close every bracket and quote"
              .formatted(where.apply(line), shown, e.getProblem()));
    } catch (YamlEngineException e) {
      String cause =
          String.valueOf(e.getMessage()).contains("aliases")
              ? "more than the limit of " + MOST_ALIASES + " YAML aliases"
              : "this is not a text file of YAML (" + e.getMessage() + ")";
      throw new BadInputException(where.apply(1) + ": " + cause);
    }
  }

  static int line(Node node) {
    return line(node.getStartMark());
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(m -> m.getLine() + 1).orElse(1);
  }

  /** Replaces the quotes, dashes and spaces of word processors by ASCII, keeping line numbers. */
  private static String normalise(String text) {
    String plain =
        text.replaceAll("\\R", "\n")
            .replace("\t", "  ")
            .replaceAll("\\h", " ")
            .replaceAll("[\\p{Cf}\\x1a]", "")
            .replaceAll("[“”„]", "\"")
            .replaceAll("(?m)(?<![\\p{L}\\p{N}])[‘’]|[‘’](?![\\p{L}\\p{N}])", "'")
            .replace('：', ':')
            .replace('，', ',')
            .replaceAll("(?m)^( *)[−–—•] ", "$1- ");
    return TIGHT_COLON.matcher(plain).replaceAll("$1: ");
  }

  /**
   * The YAML library builds nodes recursively, so check the depth first, lest the stack overflow.
   */
  private static void checkDepth(String text, IntFunction<String> where) {
    int depth = 0;
    for (Event event : new Parse(SETTINGS).parseString(text)) {
      depth +=
          event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
      if (depth > MAX_DEPTH) {
        throw new BadInputException(
            "%s: nested deeper than the limit of %s levels"
                .formatted(where.apply(line(event.getStartMark())), MAX_DEPTH));
      }
    }
  }
}
