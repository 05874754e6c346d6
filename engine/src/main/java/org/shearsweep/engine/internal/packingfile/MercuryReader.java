package org.shearsweep.engine.internal.packingfile;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.text.NumberText;

/**
 * Reads MercuryDPM's data files. A frame starts with the count, the time and two corners of the
 * domain. A row starts with the position, the velocity and the radius.
 */
public final class MercuryReader extends TrajectoryReader {
  public MercuryReader(LineReader lines) {
    super(lines);
  }

  public static boolean recognises(List<String> start) {
    List<String[]> rows = LineReader.rows(start).limit(2).toList();
    return rows.size() == 2
        && rows.get(0)[0].matches("\\d+")
        && rows.get(1).length == columns(rows.get(0))
        && rows.stream().flatMap(Stream::of).allMatch(word -> NumberText.parse(word).isPresent());
  }

  /** How many columns the rows under this header have; zero if it is not a header. */
  private static int columns(String[] header) {
    return header.length == 6 ? 8 : header.length == 8 ? 14 : 0;
  }

  private String[] readHeader() throws IOException {
    String[] header = lines.nextWords("a frame");
    if (columns(header) == 0) {
      throw lines.error(
          "wrong atom count: a frame should start here, with its count, its time and two corners");
    }
    return header;
  }

  @Override
  boolean skipFrame() throws IOException {
    lines.skipRows(lines.grainCount(readHeader()[0]));
    return true;
  }

  @Override
  PackingBuilder readFrame() throws IOException {
    String[] header = readHeader();
    int count = lines.grainCount(header[0]);
    int dimension = header.length / 2 - 1;
    FileBox cell = FileBox.unknown();
    double[] corners = lines.numbers(header, 2, 2 * dimension, "a corner of the domain");
    for (int axis = 0; axis < dimension; axis++) {
      cell.origin()[axis] = corners[axis];
      cell.lengths()[axis] = corners[dimension + axis] - corners[axis];
    }
    PackingBuilder grains = new PackingBuilder(lines);
    grains.box = cell;
    while (grains.count() < count) {
      String[] words = lines.nextWords("a grain");
      if (words.length != columns(header)) {
        throw lines.error(words.length + " columns, where MercuryDPM writes " + columns(header));
      }
      grains.add(
          grains.count() + 1,
          2 * lines.number(words[2 * dimension], "the radius"),
          lines.centre(words, 0, 1, dimension == 3 ? 2 : -1));
    }
    // The last column is the species, which is unused, so a cut there does no harm.
    grains.unterminated = false;
    return grains;
  }
}
