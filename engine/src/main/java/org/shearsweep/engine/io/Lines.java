package org.shearsweep.engine.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.text.NumberText;

/** The numbered lines of a packing file, within limits, with a way back to an earlier one. */
final class Lines implements Place {
  private static final int LONGEST_LINE = 10_000;
  private static final long MOST_CHARACTERS = 1L << 31;

  /** A cell such as #DIV/0! or #N/A, in any language, with another cell after it. */
  private static final Pattern SHEET_ERROR =
      Pattern.compile("#[¡¿]?(\\p{Lu}[\\p{Lu}/0]+[!?]|N/[AD]|NV)\"?([,;|\t]| +[-+.\\d#])");

  /** A place to come back to. All the text after it stays in memory for as long as it is held. */
  record Mark(Blocks.Block block, int at, long number) {}

  /** A line to be read later, when those around it are gone. */
  record Kept(String text, long number, boolean unended) {}

  private final Blocks blocks;
  private Blocks.Block block = new Blocks.Block("", false);
  private int at;
  private long number;
  private boolean unended;
  private long charactersInFrame;

  /** The {@code remedy} is for a file that is not text. */
  Lines(Reader reader, String remedy) {
    blocks = new Blocks(reader, remedy);
  }

  Mark mark() {
    return new Mark(block, at, number);
  }

  void reset(Mark mark) {
    block = mark.block();
    at = mark.at();
    number = mark.number();
    unended = false;
    startFrame();
  }

  /** The limit on the text is for each frame, so that a trajectory may have any length. */
  void startFrame() {
    charactersInFrame = 0;
  }

  Kept keep(String text) {
    return new Kept(text, number, unended);
  }

  /** Makes it the present line, as far as refusals go. */
  String revisit(Kept line) {
    number = line.number();
    unended = line.unended();
    return line.text();
  }

  /** The first lines, which {@link #next} will still give. */
  List<String> peek(int count) throws IOException {
    Mark start = mark();
    List<String> peeked = new ArrayList<>();
    while (peeked.size() < count && hasNext()) {
      peeked.add(requireNonNull(next()));
    }
    reset(start);
    return peeked;
  }

  boolean hasNext() throws IOException {
    while (at == block.text.length()) {
      Blocks.Block after = blocks.after(block);
      if (after == null) {
        return false;
      }
      block = after;
      at = 0;
      charactersInFrame += block.text.length();
      if (charactersInFrame > MOST_CHARACTERS) {
        throw new PackingFormatException(
            "the text of one packing is larger than the limit of 2 GB");
      }
    }
    return true;
  }

  @Nullable String next() throws IOException {
    if (!hasNext()) {
      return null;
    }
    int start = at;
    pass();
    return block.text.substring(start, at - 1);
  }

  private void pass() throws PackingFormatException {
    int end = block.text.indexOf('\n', at);
    number++;
    if (end - at > LONGEST_LINE) {
      throw refuse("longer than the limit of " + LONGEST_LINE + " characters");
    }
    at = end + 1;
    unended = block.unended;
  }

  /** Passes over lines until one starts with such a character, blanks apart. False if none does. */
  boolean skipTo(IntPredicate first) throws IOException {
    for (; hasNext(); pass()) {
      if (first.test(block.text.charAt(afterBlanks()))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the line that has been skipped to starts so, in any case. */
  boolean startsWith(String word) {
    return block.text.regionMatches(true, afterBlanks(), word, 0, word.length());
  }

  private int afterBlanks() {
    int start = at;
    while (isBlank(block.text.charAt(start))) {
      start++;
    }
    return start;
  }

  /** Passes over empty lines and comments. False if nothing else is left. */
  boolean skipToWords() throws IOException {
    while (skipTo(c -> c != '\n')) {
      if (!isComment(block.text, afterBlanks())) {
        return true;
      }
      pass();
    }
    return false;
  }

  /**
   * Whether one starts there. A failed formula only looks like one, and its grain must not vanish.
   */
  static boolean isComment(String text, int at) {
    return text.charAt(at) == '#'
        && !SHEET_ERROR.matcher(text).region(at, text.length()).lookingAt();
  }

  /** Passes over the lines of a frame's grains, unread. */
  void skipRows(int count) throws IOException {
    for (int row = 0; row < count; row++) {
      if (!skipToWords()) {
        throw cutShort("more of the frame's " + count + " grains");
      }
      pass();
    }
  }

  /** The next line that has words, split into them. */
  String[] nextWords(String expected) throws IOException {
    if (!skipToWords()) {
      throw cutShort(expected);
    }
    return words(requireNonNull(next()));
  }

  private PackingFormatException cutShort(String expected) {
    return refuse("the file ends where " + expected + " should follow; it was cut short");
  }

  /** The words before any comment. */
  static String[] words(String line) {
    int comment = line.indexOf('#');
    while (comment >= 0 && !isComment(line, comment)) {
      comment = line.indexOf('#', comment + 1);
    }
    int end = comment < 0 ? line.length() : comment;
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int k = 0; k <= end; k++) {
      if (k == end || isBlank(line.charAt(k))) {
        if (k > start) {
          words.add(line.substring(start, k));
        }
        start = k + 1;
      }
    }
    return words.toArray(new String[0]);
  }

  /** With the Ctrl-Z that old programs end a file with. */
  static boolean isBlank(int c) {
    return c < 0x80
        ? c == ' ' || c == '\t' || c == '\f' || c == 0x1a
        : c == 0x180e || Character.getType(c) == Character.SPACE_SEPARATOR;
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

  /** From the words at these places; a place of −1 gives zero. */
  double[] centre(String[] words, int... places) throws PackingFormatException {
    double[] centre = new double[3];
    for (int axis = 0; axis < places.length; axis++) {
      centre[axis] =
          places[axis] < 0 ? 0 : number(words[places[axis]], "xyz".substring(axis, axis + 1));
    }
    return centre;
  }

  /** A declared number of disks, refused before any is read if it is past the limit. */
  int diskCount(String word) throws PackingFormatException {
    if (number(word, "the number of atoms") > Packing.MOST_DISKS) {
      throw refuse(word + " atoms is more than the limit of " + Packing.MOST_DISKS + " disks");
    }
    return wholeNumber(word, "the number of atoms");
  }

  /** The number of the present line. */
  long line() {
    return number;
  }

  @Override
  public boolean isUnended() {
    return unended;
  }

  @Override
  public PackingFormatException refuse(String cause) {
    return new PackingFormatException(
        "line "
            + number
            + ": "
            + cause
            + (unended && !cause.contains("cut short")
                ? ". This last line has no end, so the file may be cut short"
                : ""));
  }
}
