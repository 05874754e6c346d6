package org.shearsweep.engine.internal.packingfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingFormatException;
import org.shearsweep.engine.io.Source;
import org.shearsweep.engine.text.TextDecoder;

/** The file layer of GSD, versions 1 and 2: a header, names, an index, and chunks of numbers. */
public final class GsdFile {
  public static final long MAGIC = 0x65DF65DF65DF65DFL;

  private static final int HEADER_BYTES = 256;
  private static final int ENTRY_BYTES = 32;
  private static final int NAME_BYTES = 64;
  private static final int MOST_NAME_BYTES = 1 << 24;

  /** The size of each type, by its code: 4 unsigned and 4 signed integers, float, double, char. */
  private static final int[] TYPE_BYTES = {0, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8, 1};

  /** An entry of the index: where one named matrix of one frame is stored. */
  record Chunk(long frame, long rows, long location, int columns, int type) {}

  private final Source source;
  private final ByteBuffer header;

  public GsdFile(Source source) throws IOException {
    this.source = source;
    header = read(0, HEADER_BYTES);
    if (version() < 1 || version() > 2) {
      throw new PackingFormatException(
          "this is version " + version() + " of GSD, and only 1 and 2 are known here");
    }
  }

  private int version() {
    return header.getInt(44) >>> 16;
  }

  String schema() {
    return new String(header.array(), 112, NAME_BYTES, UTF_8).split("\0", 2)[0];
  }

  /** Visits the index, which is in the order of the frames. */
  void forEachChunk(BiConsumer<String, Chunk> visit) throws IOException {
    List<String> names = names();
    try (InputStream index = openAt(header.getLong(8))) {
      for (long left = header.getLong(16); left > 0; left--) {
        ByteBuffer entry = read(index, ENTRY_BYTES);

        int name = Short.toUnsignedInt(entry.getShort(28));
        Chunk chunk =
            new Chunk(
                entry.getLong(0),
                entry.getLong(8),
                entry.getLong(16),
                entry.getInt(24),
                entry.get(30));
        if (chunk.location() == 0) {
          return;
        }
        if (name >= names.size() || chunk.frame() < 0) {
          throw damaged();
        }
        visit.accept(names.get(name), chunk);
      }
    }
  }

  private List<String> names() throws IOException {
    long segments = header.getLong(32);
    if (segments < 0 || segments > MOST_NAME_BYTES / NAME_BYTES) {
      throw damaged();
    }
    String text =
        new String(read(header.getLong(24), (int) segments * NAME_BYTES).array(), ISO_8859_1);
    List<String> names = new ArrayList<>();
    for (int at = 0, end = text.indexOf(0); end > at; end = text.indexOf(0, at)) {
      names.add(text.substring(at, end));
      at = version() == 1 ? at + NAME_BYTES : end + 1;
    }
    return names;
  }

  /** The chunk's numbers, row by row. It must have this shape. */
  double[] numbers(Chunk chunk, long rows, int columns) throws IOException {
    if (chunk.rows() != rows
        || chunk.columns() != columns
        || rows < 0
        || columns < 0
        || rows > 3 * Packing.MOST_DISKS / Math.max(1, columns)
        || chunk.type() < 1
        || chunk.type() >= TYPE_BYTES.length) {
      throw damaged();
    }
    int count = (int) rows * columns;
    ByteBuffer bytes = read(chunk.location(), count * TYPE_BYTES[chunk.type()]);
    double[] numbers = new double[count];
    for (int k = 0; k < count; k++) {
      numbers[k] =
          switch (chunk.type()) {
            case 9 -> bytes.getFloat();
            case 10 -> bytes.getDouble();
            case 2, 6 -> bytes.getShort();
            case 3, 7 -> bytes.getInt();
            case 4, 8 -> (double) bytes.getLong();
            default -> bytes.get();
          };
    }
    return numbers;
  }

  private ByteBuffer read(long location, int length) throws IOException {
    try (InputStream bytes = openAt(location)) {
      return read(bytes, length);
    }
  }

  private static ByteBuffer read(InputStream from, int length) throws IOException {
    byte[] bytes = from.readNBytes(length);
    if (bytes.length < length) {
      throw damaged();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A file's stream skips by seeking, so a long trajectory costs no more than its index. */
  private InputStream openAt(long location) throws IOException {
    InputStream raw = source.open();
    try {
      InputStream bytes = TextDecoder.unzipped(raw);
      bytes.skipNBytes(location);
      return bytes;
    } catch (IOException beyondTheEnd) {
      raw.close();
      throw damaged();
    }
  }

  static PackingFormatException damaged() {
    return new PackingFormatException("the GSD file is damaged or cut short");
  }
}
