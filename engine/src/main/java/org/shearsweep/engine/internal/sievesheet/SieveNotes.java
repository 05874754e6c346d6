package org.shearsweep.engine.internal.sievesheet;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shearsweep.engine.internal.textfile.SpreadsheetNumbers;
import org.shearsweep.engine.io.PackingFormatException;

/**
 * The lines around the table of a sieve analysis, such as its title. They are free text, so they
 * never change the curve, but a curve that contradicts them is refused.
 */
public final class SieveNotes {
  private static final Pattern LOSS = Pattern.compile("\\b(loss|lost|washed[ -](out|fines))\\b");
  private static final Pattern SAMPLE_MASS =
      Pattern.compile(
          "^total\\W*$|^(?=.*\\b(total|initial|original|sample|specimen|dry|before)\\b).*\\b(mass|weight|wt|g)\\b");

  /** Masses and losses that are not those of the dry soil alone. */
  private static final Pattern NOT_DRY_SOIL =
      Pattern.compile(
          "\\+|\\b(wet|moist\\w*|water|drying|ignition|container|tare|dish|tray|pan|unit)\\b");

  /** A label and its number, as in "total mass (g),500", "loss;;1,5" or "dry mass: 500 g". */
  private static final String ENTRY =
      "(?:^|(?<=[%1$s]))(?<label>[^:=%1$s]+?)[:=%1$s\\h][:=%1$s\\h\"–—-]*+"
          + "(?<number>(?<=\")\\d[\\d.,]*|\\d[\\d.,&&[^%1$s]]*)\\h*(?<unit>%%|g|)\"?\\h*(?:[%1$s]|$)";

  private record Note(String text, long line, boolean isAboveTable) {}

  private final List<Note> notes = new ArrayList<>();
  private final SpreadsheetNumbers numbers;

  public SieveNotes(SpreadsheetNumbers numbers) {
    this.numbers = numbers;
  }

  public void add(String normalized, long line, boolean isAboveTable) {
    notes.add(new Note(normalized, line, isAboveTable));
  }

  boolean titleHas(Predicate<String> words) {
    return notes.stream().anyMatch(note -> note.isAboveTable && words.test(note.text));
  }

  /**
   * Refuses a sample's mass, or a loss, that shows the table to lack some soil.
   *
   * @param inRows the mass on the sieves and in the pan
   * @param whole the mass that the table gives for the whole sample
   */
  void checkMasses(double inRows, double whole, char delimiter) throws PackingFormatException {
    Pattern entries = Pattern.compile(ENTRY.formatted(delimiter));
    for (Note note : notes) {
      Matcher entry = entries.matcher(note.text);
      while (entry.find()) {
        double mass = impliedMass(entry, inRows);
        if (mass > whole * (1 + SieveTable.MOST_MISMATCH / 100)) {
          throw new PackingFormatException(
              "line %d: by this line the sample weighed %.5g, but the table accounts for %.5g; add any fines that were washed out to the pan, and remove this line",
              note.line, mass, whole);
        }
      }
    }
  }

  /** The mass of the sample according to one entry; zero if the entry is about something else. */
  private double impliedMass(Matcher entry, double inRows) {
    String label = entry.group("label");
    OptionalDouble number = numbers.inFreeText(entry.group("number"));
    if (number.isEmpty() || NOT_DRY_SOIL.matcher(label).find()) {
      return 0;
    }
    double value = number.getAsDouble();
    boolean isPercent = SieveAmount.SHARE.test(label + entry.group("unit"));
    if (LOSS.matcher(label).find()) {
      return isPercent ? inRows / (1 - value / 100) : inRows + value;
    }
    return !isPercent && SAMPLE_MASS.matcher(label).find() ? value : 0;
  }
}
