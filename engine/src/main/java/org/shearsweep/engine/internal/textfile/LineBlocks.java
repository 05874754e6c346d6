package org.shearsweep.engine.internal.textfile;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.io.PackingFormatException;

/**
 * Reads a text lazily into a linked list of blocks of whole lines. A reader can go back to any
 * block that it has kept a reference to, and the garbage collector frees all earlier ones.
 */
public final class LineBlocks {
  public static final String BAD_GZIP = "the gzip file is damaged or cut short";

  /** In characters. A longer line is split, and {@link LineReader} then refuses its length. */
  private static final int SIZE = 1 << 16;

  /** Each line ends with a line feed, which the file lacked if it is {@code unterminated}. */
  static final class Block {
    final String text;
    final boolean unterminated;
    private @Nullable Block next;

    Block(String text, boolean unterminated) {
      this.text = text;
      this.unterminated = unterminated;
    }
  }

  private final Reader reader;
  private final String remedy;
  private final char[] buffer = new char[SIZE];
  private String rest = "";
  private boolean exhausted;

  /** An error that is thrown only after the lines before it, which may hold the wanted frame. */
  private @Nullable PackingFormatException pendingError;

  LineBlocks(Reader reader, String remedy) {
    this.reader = reader;
    this.remedy = remedy;
  }

  /** The next block, or null at the end of the text. */
  @Nullable Block after(Block block) throws IOException {
    if (block.next == null) {
      block.next = read();
    }
    return block.next;
  }

  private @Nullable Block read() throws IOException {
    if (exhausted) {
      if (pendingError != null) {
        throw pendingError;
      }
      String last = rest;
      rest = "";
      return last.isEmpty() ? null : new Block(last + "\n", true);
    }
    String text = rest + fill();
    int end = text.length();
    // The other half of a CR LF may be still to come.
    end -= !exhausted && text.endsWith("\r") ? 1 : 0;
    while (end > 0 && text.charAt(end - 1) != '\n' && text.charAt(end - 1) != '\r') {
      end--;
    }
    if (end == 0 && text.length() >= SIZE) {
      rest = "";
      return new Block(text + "\n", false);
    }
    rest = text.substring(end);
    String whole = text.substring(0, end);
    return new Block(
        whole.indexOf('\r') < 0 ? whole : whole.replace("\r\n", "\n").replace('\r', '\n'), false);
  }

  private String fill() throws IOException {
    int length = 0;
    try {
      while (length < SIZE && !exhausted) {
        int count = reader.read(buffer, length, SIZE - length);
        exhausted = count < 0;
        length += Math.max(0, count);
      }
    } catch (ZipException | EOFException e) {
      exhausted = true;
      pendingError = new PackingFormatException(BAD_GZIP);
    }
    String text = new String(buffer, 0, length);
    int zero = text.indexOf('\0');
    if (zero < 0) {
      return text;
    }
    exhausted = true;
    pendingError =
        new PackingFormatException("this is not a text file, or it is damaged; %s", remedy);
    return text.substring(0, zero);
  }
}
