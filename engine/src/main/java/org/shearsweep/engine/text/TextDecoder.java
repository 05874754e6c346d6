package org.shearsweep.engine.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Opens bytes as text: gzipped or not, in UTF-8, UTF-16, UTF-32 or Windows' Western code page. */
public final class TextDecoder {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private TextDecoder() {}

  /** The text, without its byte-order mark. */
  public static Reader open(InputStream raw) throws IOException {
    BufferedInputStream bytes = unzipped(raw);
    byte[] start = peek(bytes);
    BufferedReader text = new BufferedReader(new InputStreamReader(bytes, charset(start)));
    do {
      text.mark(1);
    } while (text.read() == BYTE_ORDER_MARK);
    text.reset();
    return text;
  }

  /** The bytes of the stream, decompressed if they are gzipped. */
  public static BufferedInputStream unzipped(InputStream raw) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(raw, SAMPLE_BYTES);
    bytes.mark(2);
    boolean zipped = bytes.read() == 0x1f && bytes.read() == 0x8b;
    bytes.reset();
    if (!zipped) {
      return bytes;
    }
    // A gzip file may have several members. GZIPInputStream stops after one if available() is zero,
    // which on a slow stream can happen before the end.
    InputStream neverEmpty =
        new FilterInputStream(bytes) {
          @Override
          public int available() {
            return 1;
          }
        };
    return new BufferedInputStream(new GZIPInputStream(neverEmpty, SAMPLE_BYTES), SAMPLE_BYTES);
  }

  private static byte[] peek(BufferedInputStream bytes) throws IOException {
    bytes.mark(SAMPLE_BYTES);
    byte[] start = bytes.readNBytes(SAMPLE_BYTES);
    bytes.reset();
    return start;
  }

  private static Charset charset(byte[] start) {
    int lead = start.length < 4 ? -1 : ByteBuffer.wrap(start).getInt();
    if (lead == 0xFFFE0000 || (lead & 0x00FFFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if ((lead & 0xFFFF0000) == 0) {
      return Charset.forName("UTF-32BE");
    }
    // Without a byte-order mark, UTF-16 shows by the zero byte beside each ASCII character.
    if (lead >>> 16 == 0xFFFE || mostlyZero(start, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (lead >>> 16 == 0xFEFF || mostlyZero(start, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    boolean whole = start.length < SAMPLE_BYTES;
    boolean utf8 =
        !UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), whole)
            .isError();
    return utf8 ? UTF_8 : Charset.forName("windows-1252");
  }

  private static boolean mostlyZero(byte[] start, int parity) {
    return IntStream.range(0, start.length / 2).filter(i -> start[2 * i + parity] == 0).count()
        > start.length / 4;
  }
}
