package org.shearsweep.job.input;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.SweepWarning;

/** The mistakes and warnings of one sweep file, gathered so that all are reported at once. */
final class InputProblems {
  private static final int MOST_SHOWN = 50;

  private final Set<String> mistakes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<SweepWarning> storedWarnings = new LinkedHashSet<>();
  private final Set<String> packings = new LinkedHashSet<>();
  private int reported;

  /** {@code where} is a file and line, or an argument. The message starts with the key. */
  void mistake(String where, String message) {
    if (reported++ < 100 * MOST_SHOWN) {
      mistakes.add(where + ": " + message);
    }
  }

  void warning(String where, String message) {
    warnings.add(where + ": " + message);
    int colon = message.indexOf(": ");
    storedWarnings.add(
        SweepWarning.ofKey(message.substring(0, colon), message.substring(colon + 2)));
  }

  void warning(String where, SweepWarning ofFile) {
    warnings.add(
        where + ": packing: " + NumberText.printable(ofFile.about()) + ": " + ofFile.message());
    storedWarnings.add(ofFile);
  }

  void packing(String name, String description) {
    packings.add(NumberText.printable(name) + ": " + description);
  }

  List<SweepWarning> storedWarnings() {
    return List.copyOf(storedWarnings);
  }

  List<String> packings() {
    return List.copyOf(packings);
  }

  /** Grows with every mistake, so that a caller can tell whether a step added any. */
  int mistakeCount() {
    return reported;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  void stopIfAnyMistake() {
    if (!mistakes.isEmpty()) {
      String more = mistakes.size() > MOST_SHOWN ? "\n... and more" : "";
      throw new BadInputException(
          mistakes.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n")) + more);
    }
  }
}
