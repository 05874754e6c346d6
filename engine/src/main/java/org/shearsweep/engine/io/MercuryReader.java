package org.shearsweep.engine.io;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.shearsweep.engine.text.NumberText;

/**
 * Reads MercuryDPM's data files. A frame starts with the count, the time and two corners of the
 * domain. A row starts with the position, the velocity and the radius.
 */
final class MercuryReader extends Trajectory {
  MercuryReader(Lines lines) {
    super(lines);
  }

  static boolean recognises(List<String> start) {
    List<String[]> rows =
        start.stream().map(Lines::words).filter(words -> words.length > 0).limit(2).toList();
    return rows.size() == 2
        && rows.get(0)[0].matches("\\d+")
        && rows.get(1).length == columns(rows.get(0))
        && rows.stream().flatMap(Stream::of).allMatch(word -> NumberText.parse(word).isPresent());
  }

  /** Those of the rows under this header; none if it is no header. */
  private static int columns(String[] header) {
    return header.length == 6 ? 8 : header.length == 8 ? 14 : 0;
  }

  private String[] readHeader() throws IOException {
    String[] header = lines.nextWords("a frame");
    if (columns(header) == 0) {
      throw lines.refuse(
          "wrong atom count: a frame should start here, with its count, its time and two corners");
    }
    return header;
  }

  @Override
  boolean skipFrame() throws IOException {
    lines.skipRows(lines.diskCount(readHeader()[0]));
    return true;
  }

  @Override
  Disks readFrame() throws IOException {
    String[] header = readHeader();
    int count = lines.diskCount(header[0]);
    int dimension = header.length / 2 - 1;
    Cell cell = Cell.unknown();
    for (int axis = 0; axis < dimension; axis++) {
      cell.origin()[axis] = lines.number(header[2 + axis], "a corner of the domain");
      cell.lengths()[axis] =
          lines.number(header[2 + dimension + axis], "a corner of the domain")
              - cell.origin()[axis];
    }
    Disks disks = new Disks(lines);
    disks.cell = cell;
    while (disks.count() < count) {
      String[] words = lines.nextWords("a grain");
      if (words.length != columns(header)) {
        throw lines.refuse(words.length + " columns, where MercuryDPM writes " + columns(header));
      }
      disks.add(
          disks.count() + 1,
          2 * lines.number(words[2 * dimension], "the radius"),
          lines.centre(words, 0, 1, dimension == 3 ? 2 : -1));
    }
    // The species ends a row, so no number that matters can have been cut.
    disks.unended = false;
    return disks;
  }
}
