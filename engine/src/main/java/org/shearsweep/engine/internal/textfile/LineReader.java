package org.shearsweep.engine.internal.textfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingFormatException;
import org.shearsweep.engine.text.NumberText;

/**
 * Reads the lines of a text file, and the words and numbers in them. It counts lines for error
 * messages, limits their length, and can go back to a marked line.
 */
public final class LineReader implements FilePosition {
  private static final int LONGEST_LINE = 10_000;
  private static final long MOST_CHARACTERS = 1L << 31;

  /** A cell such as #DIV/0! or #N/A, in any language, with another cell after it. */
  private static final Pattern SHEET_ERROR =
      Pattern.compile("#[¡¿]?(\\p{Lu}[\\p{Lu}/0]+[!?]|N/[AD]|NV)\"?([,;|\t]| +[-+.\\d#])");

  /** A position to go back to. All the text after it stays in memory while it is referenced. */
  public record Mark(LineBlocks.Block block, int at, long number) {}

  /** A line that is saved with its number, to be parsed after the reader has moved on. */
  public record SavedLine(String text, long number, boolean unterminated) {}

  private final LineBlocks blocks;
  private LineBlocks.Block block = new LineBlocks.Block("", false);
  private int at;
  private long number;
  private boolean unterminated;
  private long charactersInFrame;

  /** The {@code remedy} is the advice to give if the file turns out not to be text. */
  public LineReader(Reader reader, String remedy) {
    blocks = new LineBlocks(reader, remedy);
  }

  public Mark mark() {
    return new Mark(block, at, number);
  }

  public void reset(Mark mark) {
    block = mark.block();
    at = mark.at();
    number = mark.number();
    unterminated = false;
    startFrame();
  }

  /** Restarts the count of characters, so that a trajectory may have any length. */
  public void startFrame() {
    charactersInFrame = 0;
  }

  public SavedLine save(String text) {
    return new SavedLine(text, number, unterminated);
  }

  /** Returns the saved line's text, and makes error messages give its line number. */
  public String restore(SavedLine line) {
    number = line.number();
    unterminated = line.unterminated();
    return line.text();
  }

  /** The next lines, without consuming them. */
  public List<String> peek(int count) throws IOException {
    Mark start = mark();
    List<String> peeked = new ArrayList<>();
    while (peeked.size() < count && hasNext()) {
      peeked.add(take());
    }
    reset(start);
    return peeked;
  }

  boolean hasNext() throws IOException {
    while (at == block.text.length()) {
      LineBlocks.Block after = blocks.after(block);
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

  public @Nullable String next() throws IOException {
    return hasNext() ? take() : null;
  }

  /** The next line, which {@link #hasNext} or a skip has just found. */
  public String take() throws PackingFormatException {
    int start = at;
    skipLine();
    return block.text.substring(start, at - 1);
  }

  private void skipLine() throws PackingFormatException {
    int end = block.text.indexOf('\n', at);
    number++;
    if (end - at > LONGEST_LINE) {
      throw error("longer than the limit of " + LONGEST_LINE + " characters");
    }
    at = end + 1;
    unterminated = block.unterminated;
  }

  /** Skips to the next line whose first non-blank character matches. False if there is none. */
  public boolean skipTo(IntPredicate first) throws IOException {
    for (; hasNext(); skipLine()) {
      if (first.test(block.text.charAt(afterBlanks()))) {
        return true;
      }
    }
    return false;
  }

  public boolean skipEmptyLines() throws IOException {
    return skipTo(c -> c != '\n');
  }

  /** Whether the next line starts with this word, ignoring case and leading blanks. */
  public boolean startsWith(String word) {
    return block.text.regionMatches(true, afterBlanks(), word, 0, word.length());
  }

  private int afterBlanks() {
    int start = at;
    while (isBlank(block.text.charAt(start))) {
      start++;
    }
    return start;
  }

  /** Skips empty lines and comments. False if nothing else is left. */
  public boolean skipToWords() throws IOException {
    while (skipEmptyLines()) {
      if (!isComment(block.text, afterBlanks())) {
        return true;
      }
      skipLine();
    }
    return false;
  }

  /**
   * Whether a comment starts at this index. A spreadsheet's error, such as #N/A, is no comment:
   * skipping it would silently drop a grain.
   */
  public static boolean isComment(String text, int at) {
    return text.charAt(at) == '#'
        && !SHEET_ERROR.matcher(text).region(at, text.length()).lookingAt();
  }

  /** Skips the rows of a frame's grains without parsing them. */
  public void skipRows(int count) throws IOException {
    for (int row = 0; row < count; row++) {
      if (!skipToWords()) {
        throw cutShort("more of the frame's " + count + " grains");
      }
      skipLine();
    }
  }

  /** The next line that has words, split into them. */
  public String[] nextWords(String expected) throws IOException {
    if (!skipToWords()) {
      throw cutShort(expected);
    }
    return words(take());
  }

  private PackingFormatException cutShort(String expected) {
    return error("the file ends where %s should follow; it was cut short", expected);
  }

  /** The words of those lines that have any. */
  public static Stream<String[]> rows(List<String> lines) {
    return lines.stream().map(LineReader::words).filter(words -> words.length > 0);
  }

  /** The words before any comment. */
  public static String[] words(String line) {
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

  /** Any kind of space, or the Ctrl-Z with which old programs end a file. */
  public static boolean isBlank(int c) {
    return c < 0x80
        ? c == ' ' || c == '\t' || c == '\f' || c == 0x1a
        : c == 0x180e || Character.getType(c) == Character.SPACE_SEPARATOR;
  }

  public double number(String word, String what) throws PackingFormatException {
    OptionalDouble value = NumberText.parse(word);
    if (value.isEmpty()) {
      String hint = word.contains(",") ? "; use a decimal point" : "";
      throw error("%s is %s, which is not a number%s", what, quote(word), hint);
    }
    return value.getAsDouble();
  }

  /** Parses so many words, from the one at {@code start}. */
  public double[] numbers(String[] words, int start, int count, String what)
      throws PackingFormatException {
    double[] numbers = new double[count];
    for (int k = 0; k < count; k++) {
      numbers[k] = number(words[start + k], what);
    }
    return numbers;
  }

  public int wholeNumber(String word, String what) throws PackingFormatException {
    double value = number(word, what);
    if (value != (int) value || value < 0) {
      throw error(
          "%s is %s; it must be a whole number from 0 to %d", what, quote(word), Integer.MAX_VALUE);
    }
    return (int) value;
  }

  /** Parses x, y and z from the words in these columns. A column of −1 gives zero. */
  public double[] centre(String[] words, int... columns) throws PackingFormatException {
    double[] centre = new double[3];
    for (int axis = 0; axis < columns.length; axis++) {
      centre[axis] =
          columns[axis] < 0 ? 0 : number(words[columns[axis]], "xyz".substring(axis, axis + 1));
    }
    return centre;
  }

  /** Parses a declared number of grains, and refuses one over the limit before any is read. */
  public int grainCount(String word) throws PackingFormatException {
    if (number(word, "the number of atoms") > Packing.MOST_DISKS) {
      throw error("%s atoms is more than the limit of %d disks", word, Packing.MOST_DISKS);
    }
    return wholeNumber(word, "the number of atoms");
  }

  /** The number of the present line. */
  public long line() {
    return number;
  }

  @Override
  public boolean isUnterminated() {
    return unterminated;
  }

  @Override
  public PackingFormatException error(String cause, Object... values) {
    boolean mayBeCut = unterminated && !cause.contains("cut short");
    String hint = mayBeCut ? ". This last line has no end, so the file may be cut short" : "";
    return new PackingFormatException("line " + number + ": " + cause + hint, values);
  }
}
