package org.shearsweep.engine.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.zip.ZipException;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.text.TextDecoder;

/**
 * Reads a packing from a LAMMPS data file, a LAMMPS text dump or a CSV table, gzipped or not. The
 * contents tell which it is. The packing is rescaled so that its largest diameter is 1.
 *
 * @param box the periodic cell of a CSV table, in the table's units
 * @param frame which frame of a dump, counted from 0; by default the last
 */
public record PackingReader(Optional<Box> box, OptionalInt frame) {
  /** For files that give their own box. */
  public static final PackingReader DEFAULT =
      new PackingReader(Optional.empty(), OptionalInt.empty());

  private static final int LINES_TO_RECOGNISE = 200;

  /**
   * Reads the stream, and leaves it open.
   *
   * @throws PackingFormatException if it holds no usable packing
   */
  public Packing read(InputStream bytes) throws IOException {
    try {
      return read(
          new Lines(
              TextDecoder.open(bytes),
              "save the packing as a LAMMPS data file, a text dump or CSV"));
    } catch (ZipException | EOFException e) {
      throw new PackingFormatException("the gzip file is damaged or cut short");
    }
  }

  private Packing read(Lines lines) throws IOException {
    List<String> start = lines.peek(LINES_TO_RECOGNISE);
    boolean dump = DumpReader.recognises(start);
    boolean lammps = dump || DataFileReader.recognises(start);
    if (!lammps && !CsvReader.recognises(start)) {
      throw new PackingFormatException(
          start.stream().allMatch(String::isBlank)
              ? "the file is empty"
              : "this is neither a LAMMPS data file (no 'N atoms' line), a text dump (no 'ITEM:') nor a CSV table (no header with x and y)");
    }
    if (frame.isPresent() && !dump) {
      throw new PackingFormatException("only a dump has frames; remove packing_frame");
    }
    if (lammps == box.isPresent()) {
      throw new PackingFormatException(
          lammps
              ? "a LAMMPS file gives its own box; remove box_x, box_y and box_z"
              : "a CSV table has no box; give it with the keys box_x and box_y, in the table's units");
    }
    return dump
        ? new DumpReader(lines).read(frame)
        : lammps ? new DataFileReader(lines).read() : new CsvReader(lines).read(box.orElseThrow());
  }
}
