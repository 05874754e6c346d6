package org.shearsweep.engine.internal.generator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Names each generated local after the variable of the law or integrator that it helps to compute,
 * so that the loops can be read and debugged. It finds that variable from the call stack.
 */
final class SourceNames {
  private static final Pattern ASSIGNMENT = Pattern.compile("^\\s*(?:(?:Real|Vec) )?(\\w+) =");
  private static final Pattern END_OF_STATEMENT = Pattern.compile("[;{}]$|^\\s*(//|$)");
  private static final Pattern EQUATIONS =
      Pattern.compile("\\.(law|equations)\\.(?!Vec\\b|PairState\\b)");

  private final Path sourceRoot;
  private final Map<Path, List<String>> files = new HashMap<>();

  SourceNames(Path sourceRoot) {
    this.sourceRoot = sourceRoot;
  }

  /** The variable that the innermost assignment in progress sets, or else "t". */
  String current() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> EQUATIONS.matcher(frame.getClassName()).find())
                    .flatMap(frame -> assignedAt(frame).stream())
                    .findFirst())
        .orElse("t");
  }

  private Optional<String> assignedAt(StackWalker.StackFrame frame) {
    Path file =
        sourceRoot
            .resolve(frame.getClassName().replace('.', '/'))
            .resolveSibling(frame.getFileName());
    List<String> lines = files.computeIfAbsent(file, SourceNames::read);
    int line = frame.getLineNumber() - 1;
    while (!END_OF_STATEMENT.matcher(lines.get(line - 1)).find()) {
      line--;
    }
    return ASSIGNMENT.matcher(lines.get(line)).results().map(found -> found.group(1)).findFirst();
  }

  private static List<String> read(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
