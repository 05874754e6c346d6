package org.shearsweep.engine.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A text as a chain of blocks of whole lines, which are read when they are first wanted. Whoever
 * holds a block can read on from it again; those that nobody holds are garbage.
 */
final class Blocks {
  /** A line that is longer than this is handed on in pieces, for {@link Lines} to refuse. */
  private static final int SIZE = 1 << 16;

  /** Each line ends with a line feed, even one that is {@code unended} in the file. */
  static final class Block {
    final String text;
    final boolean unended;
    private @Nullable Block next;

    Block(String text, boolean unended) {
      this.text = text;
      this.unended = unended;
    }
  }

  private final Reader reader;
  private final String remedy;
  private final char[] buffer = new char[SIZE];
  private String rest = "";
  private boolean exhausted;

  /** Kept until the lines before it have been used, since they may be all that is wanted. */
  private @Nullable PackingFormatException fault;

  Blocks(Reader reader, String remedy) {
    this.reader = reader;
    this.remedy = remedy;
  }

  /** Null at the end. */
  @Nullable Block after(Block block) throws IOException {
    if (block.next == null) {
      block.next = read();
    }
    return block.next;
  }

  private @Nullable Block read() throws IOException {
    if (exhausted) {
      if (fault != null) {
        throw fault;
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
      fault = new PackingFormatException(PackingFormatException.BAD_GZIP);
    }
    String text = new String(buffer, 0, length);
    int zero = text.indexOf('\0');
    if (zero < 0) {
      return text;
    }
    exhausted = true;
    fault = new PackingFormatException("this is not a text file, or it is damaged; " + remedy);
    return text.substring(0, zero);
  }
}
