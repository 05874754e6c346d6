package org.shearsweep.engine.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.text.NumberText;

/** The numbered lines of a packing file, within limits, with a look at the first few. */
final class Lines {
  private static final int LONGEST_LINE = 10_000;
  private static final long MOST_CHARACTERS = 1L << 31;
  private static final Pattern BLANKS = Pattern.compile("[\\h\\f\\x1a]+");

  private final Reader reader;
  private final String remedy;
  private final char[] buffer = new char[1 << 14];
  private final Deque<String> peeked = new ArrayDeque<>();
  private int at;
  private int end;
  private long characters;
  private boolean afterReturn;
  private int number;

  /** The {@code remedy} is for a file that is not text. */
  Lines(Reader reader, String remedy) {
    this.remedy = remedy;
    this.reader = reader;
  }

  /** The first lines, which {@link #next} will still give. */
  List<String> peek(int count) throws IOException {
    for (String line = read(); line != null; line = peeked.size() < count ? read() : null) {
      peeked.add(line);
    }
    return List.copyOf(peeked);
  }

  @Nullable String next() throws IOException {
    String line = peeked.isEmpty() ? read() : peeked.remove();
    number += line == null ? 0 : 1;
    return line;
  }

  /** The line that {@link #next} will give; empty at the end. */
  String upcoming() throws IOException {
    return peeked.isEmpty() && peek(1).isEmpty() ? "" : peeked.element();
  }

  /** The next line that is not blank, split into words. */
  String[] nextWords(String expected) throws IOException {
    for (String line = next(); line != null; line = next()) {
      String[] words = words(line);
      if (words.length > 0) {
        return words;
      }
    }
    throw refuse("the file ends where " + expected + " should follow; it was cut short");
  }

  /** The words before any comment. */
  static String[] words(String line) {
    int comment = line.indexOf('#');
    return BLANKS
        .splitAsStream(comment < 0 ? line : line.substring(0, comment))
        .filter(word -> !word.isEmpty())
        .toArray(String[]::new);
  }

  /** Not readLine, which would take a file without line ends into memory whole. */
  private @Nullable String read() throws IOException {
    StringBuilder line = new StringBuilder();
    while (at < end || fill()) {
      char c = buffer[at++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c == '\0') {
        throw new PackingFormatException("this is not a text file; " + remedy);
      } else if (c != '\r' && c != '\n') {
        line.append(c);
      } else if (!secondHalf) {
        return line.toString();
      }
      if (line.length() > LONGEST_LINE) {
        throw new PackingFormatException(
            "line "
                + (number + peeked.size() + 1)
                + ": longer than the limit of "
                + LONGEST_LINE
                + " characters");
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() throws IOException {
    at = 0;
    end = reader.read(buffer);
    characters += end;
    if (characters > MOST_CHARACTERS) {
      throw new PackingFormatException(
          "the text is larger than the limit of 2 GB; keep only the frame that you need");
    }
    return end > 0;
  }

  double number(String word, String what) throws PackingFormatException {
    OptionalDouble value = NumberText.parse(word);
    if (value.isEmpty()) {
      throw refuse(
          what
              + " is "
              + NumberText.quote(word)
              + ", which is not a number"
              + (word.contains(",") ? "; use a decimal point" : ""));
    }
    return value.getAsDouble();
  }

  int wholeNumber(String word, String what) throws PackingFormatException {
    double value = number(word, what);
    if (value != (int) value || value < 0) {
      throw refuse(
          what
              + " is "
              + NumberText.quote(word)
              + "; it must be a whole number from 0 to "
              + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  /** A declared number of disks, refused before any is read if it is past the limit. */
  int diskCount(String word) throws PackingFormatException {
    if (number(word, "the number of atoms") > Packing.MOST_DISKS) {
      throw refuse(word + " atoms is more than the limit of " + Packing.MOST_DISKS + " disks");
    }
    return wholeNumber(word, "the number of atoms");
  }

  /** The number of the present line. */
  int line() {
    return number;
  }

  /** A refusal that names the present line. */
  PackingFormatException refuse(String cause) {
    return new PackingFormatException("line " + number + ": " + cause);
  }
}
