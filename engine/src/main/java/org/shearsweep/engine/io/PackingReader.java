package org.shearsweep.engine.io;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.packingfile.CsvHeader;
import org.shearsweep.engine.internal.packingfile.CsvReader;
import org.shearsweep.engine.internal.packingfile.DataFileReader;
import org.shearsweep.engine.internal.packingfile.DumpReader;
import org.shearsweep.engine.internal.packingfile.GsdFile;
import org.shearsweep.engine.internal.packingfile.GsdReader;
import org.shearsweep.engine.internal.packingfile.MercuryReader;
import org.shearsweep.engine.internal.packingfile.PackingBuilder;
import org.shearsweep.engine.internal.packingfile.XyzReader;
import org.shearsweep.engine.internal.packingfile.YadeReader;
import org.shearsweep.engine.internal.textfile.LineBlocks;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.text.TextDecoder;

/**
 * Reads a packing from the files of LAMMPS, YADE, MercuryDPM and HOOMD, from extended XYZ, or from
 * a table, gzipped or not. The contents tell which it is. The packing is rescaled so that its
 * largest diameter is 1.
 *
 * @param box the periodic cell, in the file's units, if the file does not give it
 * @param frame which frame of a trajectory, counted from 0; by default the last
 */
public record PackingReader(Optional<Box> box, OptionalInt frame) {
  /** For files that give their own box. */
  public static final PackingReader DEFAULT =
      new PackingReader(Optional.empty(), OptionalInt.empty());

  private static final int LINES_TO_RECOGNISE = 200;
  private static final int MOST_BYTES_IN_MEMORY = 1 << 28;

  /** Keys may override a box that is only the bounds for drawing, or that lacks its tilt. */
  private enum BoxFrom {
    FILE,
    KEYS,
    EITHER
  }

  private interface Parser {
    PackingBuilder read() throws IOException;
  }

  private record Format(String name, BoxFrom box, boolean hasFrames, Parser parser) {}

  /**
   * Reads the stream, and leaves it open.
   *
   * @throws PackingFormatException if it holds no usable packing
   */
  public Packing read(InputStream bytes) throws IOException {
    return read(bytes, null).packing();
  }

  /**
   * Reads the packing, together with its units, its precision and any doubts about it.
   *
   * @throws PackingFormatException if it holds no usable packing
   */
  public PackingFile examine(Source file) throws IOException {
    try (InputStream bytes = file.open()) {
      return read(bytes, file);
    }
  }

  private PackingFile read(InputStream raw, @Nullable Source file) throws IOException {
    try {
      Format format = recognise(TextDecoder.unzipped(raw), file);
      if (frame.isPresent() && !format.hasFrames()) {
        throw new PackingFormatException(format.name() + " has no frames; remove packing_frame");
      }
      if (format.box() == (box.isPresent() ? BoxFrom.FILE : BoxFrom.KEYS)) {
        throw new PackingFormatException(
            format.name()
                + (box.isPresent()
                    ? " gives its own box; remove box_x, box_y and box_z"
                    : " has no box; give it with the keys box_x and box_y, and box_z for spheres, in the file's units"));
      }
      return format.parser().read().build(format.name(), box, format.box() != BoxFrom.FILE);
    } catch (ZipException | EOFException e) {
      throw new PackingFormatException(LineBlocks.BAD_GZIP);
    }
  }

  private Format recognise(BufferedInputStream bytes, @Nullable Source file) throws IOException {
    bytes.mark(Long.BYTES);
    byte[] magic = bytes.readNBytes(Long.BYTES);
    bytes.reset();
    if (magic.length == Long.BYTES
        && ByteBuffer.wrap(magic).order(ByteOrder.LITTLE_ENDIAN).getLong() == GsdFile.MAGIC) {
      Parser gsd =
          () -> new GsdReader(new GsdFile(file != null ? file : inMemory(bytes))).read(frame);
      return new Format("a GSD file", BoxFrom.FILE, true, gsd);
    }
    String remedy = "save the packing as a LAMMPS data file, a text dump or CSV";
    return recognise(new LineReader(TextDecoder.open(bytes), remedy));
  }

  private static Source inMemory(InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(MOST_BYTES_IN_MEMORY);
    if (stream.read() >= 0) {
      throw new PackingFormatException(
          "a GSD file of over 256 MB cannot be read from a stream; use examine");
    }
    return () -> new ByteArrayInputStream(bytes);
  }

  private Format recognise(LineReader lines) throws IOException {
    List<String> start = lines.peek(LINES_TO_RECOGNISE);
    if (DumpReader.recognises(start)) {
      return new Format(
          "a LAMMPS dump", BoxFrom.FILE, true, () -> new DumpReader(lines).read(frame));
    }
    if (XyzReader.isExtended(start)) {
      boolean boxed = XyzReader.hasBox(start);
      return new Format(
          boxed ? "an extended XYZ file" : "an XYZ file without a Lattice",
          boxed ? BoxFrom.FILE : BoxFrom.KEYS,
          true,
          () -> new XyzReader(lines).read(frame));
    }
    if (DataFileReader.recognises(start)) {
      return new Format(
          "a LAMMPS data file", BoxFrom.FILE, false, () -> new DataFileReader(lines).read());
    }
    if (YadeReader.hasHeader(start)) {
      return yade(lines, start);
    }
    Optional<CsvHeader> header = CsvHeader.find(start);
    if (header.isPresent()) {
      return new Format(
          "a CSV table", BoxFrom.KEYS, true, () -> new CsvReader(lines, header.get()).read(frame));
    }
    if (YadeReader.isHeaderlessPack(start)) {
      return yade(lines, start);
    }
    if (MercuryReader.recognises(start)) {
      return new Format(
          "a MercuryDPM data file",
          BoxFrom.EITHER,
          true,
          () -> new MercuryReader(lines).read(frame));
    }
    throw new PackingFormatException("%s", whyUnknown(start));
  }

  private static Format yade(LineReader lines, List<String> start) {
    return new Format(
        "a YADE file",
        YadeReader.hasBox(start) ? BoxFrom.EITHER : BoxFrom.KEYS,
        false,
        () -> new YadeReader(lines).read());
  }

  private static String whyUnknown(List<String> start) {
    if (start.stream().allMatch(String::isBlank)) {
      return "the file is empty";
    }
    if (XyzReader.recognises(start)) {
      return XyzReader.NO_COLUMN_NAMES;
    }
    return CsvHeader.proposeFor(start)
        .orElse(
            "this is in no format that is known here: a LAMMPS data file (no 'N atoms' line) or text dump (no 'ITEM:'), a table (no header with x and y), extended XYZ, or a file of YADE, MercuryDPM or HOOMD");
  }
}
