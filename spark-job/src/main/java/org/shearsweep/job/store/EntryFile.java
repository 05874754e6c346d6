package org.shearsweep.job.store;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.zip.CRC32C;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.sweep.BadInputException;

/**
 * The layout of every stored file. Each entry has its own checksum, so damage loses only the
 * entries that it touches.
 *
 * <pre>
 * file  = entry(format version: int, number of entries that follow: int, index)  entry*
 * index = for each entry (id: long, length: int); before format 4, nothing
 * entry = marker: long   length: int   CRC-32C of the payload: int   payload
 * </pre>
 *
 * @param entries the payloads that are intact
 */
public record EntryFile(List<byte[]> entries, boolean damaged) {
  /** The version of the stored files that this program writes, and the newest that it reads. */
  public static final int FORMAT = 6;

  /** Starts each entry, so that a reader can find the next one after damaged bytes. */
  private static final long MARKER = 0x8973687273777000L;

  private static final int ENTRY_HEAD = Long.BYTES + 2 * Integer.BYTES;
  private static final int HEADER = 2 * Integer.BYTES;

  private static final int INDEX_ROW_BYTES = Long.BYTES + Integer.BYTES;

  /** The bytes of a file with these payloads under their ids, in the order of the map. */
  static byte[] encode(Map<Long, byte[]> payloads) {
    ByteBuffer header = ByteBuffer.allocate(HEADER + INDEX_ROW_BYTES * payloads.size());
    header.putInt(FORMAT).putInt(payloads.size());
    payloads.forEach((id, payload) -> header.putLong(id).putInt(payload.length));
    int length = payloads.values().stream().mapToInt(payload -> ENTRY_HEAD + payload.length).sum();
    ByteBuffer file = ByteBuffer.allocate(ENTRY_HEAD + header.limit() + length);
    put(file, header.array());
    payloads.values().forEach(payload -> put(file, payload));
    return file.array();
  }

  private static void put(ByteBuffer file, byte[] payload) {
    file.putLong(MARKER).putInt(payload.length).putInt(checksum(payload)).put(payload);
  }

  /** Reads and checks every entry. Empty if there is no such file. */
  static Optional<EntryFile> open(Storage storage, String name) {
    return storage.read(name).map(bytes -> open(ByteBuffer.wrap(bytes), storage.show(name)));
  }

  private static EntryFile open(ByteBuffer file, String name) {
    byte[] header = payloadAt(file, 0);
    int expected = -1;
    if (header != null && header.length >= HEADER) {
      checkFormat(ByteBuffer.wrap(header).getInt(0), name);
      expected = ByteBuffer.wrap(header).getInt(Integer.BYTES);
    }
    List<byte[]> entries = new ArrayList<>();
    boolean skipped = false;
    for (int at = ENTRY_HEAD + (header == null ? HEADER : header.length); at < file.limit(); ) {
      byte[] payload = payloadAt(file, at);
      if (payload == null) {
        skipped = true;
        at++;
      } else {
        entries.add(payload);
        at += ENTRY_HEAD + payload.length;
      }
    }
    return new EntryFile(entries, skipped || entries.size() != expected);
  }

  /** The intact entries that were asked for, by id, and whether any others of them were damaged. */
  record Lookup(SortedMap<Long, byte[]> entries, boolean damaged) {}

  /**
   * Finds up to {@code most} intact entries with the wanted ids through the file's index, and reads
   * no others. Empty if there is no such file.
   */
  static Optional<Lookup> lookUp(Storage storage, String name, LongPredicate wanted, int most) {
    return storage.read(
        name,
        in -> {
          SortedMap<Long, byte[]> entries = new TreeMap<>();
          byte[] header = payloadAt(in, 0);
          if (header == null || header.length < HEADER) {
            return new Lookup(entries, true);
          }
          ByteBuffer index = ByteBuffer.wrap(header);
          checkFormat(index.getInt(0), storage.show(name));
          index.position(HEADER);
          boolean damaged = false;
          for (long at = ENTRY_HEAD + header.length;
              index.remaining() >= INDEX_ROW_BYTES && entries.size() < most;
              at += ENTRY_HEAD + index.getInt()) {
            long id = index.getLong();
            if (wanted.test(id)) {
              byte[] payload = payloadAt(in, at);
              if (payload == null) {
                damaged = true;
              } else {
                entries.put(id, payload);
              }
            }
          }
          return new Lookup(entries, damaged);
        });
  }

  /** Null if no intact entry starts at that offset. */
  private static byte @Nullable [] payloadAt(FSDataInputStream in, long at) throws IOException {
    try {
      in.seek(at);
      boolean marked = in.readLong() == MARKER;
      int length = in.readInt();
      int checksum = in.readInt();
      byte[] payload = in.readNBytes(marked ? Math.max(0, length) : 0);
      return payload.length > 0 && checksum(payload) == checksum ? payload : null;
    } catch (EOFException | ChecksumException damaged) {
      return null;
    }
  }

  static void checkFormat(int version, String name) {
    if (version > FORMAT) {
      throw new BadInputException(
          "%s has format version %s, and this shearsweep reads up to version %s; use the newer shearsweep that wrote it"
              .formatted(name, version, FORMAT));
    }
  }

  private static byte @Nullable [] payloadAt(ByteBuffer file, int at) {
    int room = file.limit() - at - ENTRY_HEAD;
    if (room < 0 || file.getLong(at) != MARKER) {
      return null;
    }
    int length = file.getInt(at + Long.BYTES);
    if (length <= 0 || length > room) {
      return null;
    }
    byte[] payload = new byte[length];
    file.get(at + ENTRY_HEAD, payload);
    return checksum(payload) == file.getInt(at + Long.BYTES + Integer.BYTES) ? payload : null;
  }

  private static int checksum(byte[] payload) {
    CRC32C crc = new CRC32C();
    crc.update(payload);
    return (int) crc.getValue();
  }
}
