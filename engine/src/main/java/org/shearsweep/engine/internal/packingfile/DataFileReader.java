package org.shearsweep.engine.internal.packingfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.io.PackingFormatException;
import org.shearsweep.engine.text.NumberText;

/** Reads a LAMMPS data file of atom style sphere. Only the header and the Atoms section matter. */
public final class DataFileReader {
  private static final Pattern STYLE = Pattern.compile("#\\h*([a-z/]+)", Pattern.CASE_INSENSITIVE);
  private static final String OTHER_STYLES =
      "(?i)angle|atomic|body|bond|bpm/sphere|charge|dipole|dpd|electron|ellipsoid|full|hybrid|line"
          + "|meso|molecular|peri|smd|sph|spin|template|tri";
  private static final String NOT_SPHERES = "bonds|ellipsoids|lines|triangles|bodies";
  private static final String IGNORED_COUNTS =
      "\\w+ types|extra .*|angles|dihedrals|impropers|" + NOT_SPHERES;
  private static final String COLUMNS =
      "atom_style sphere has 7 (id type diameter density x y z), or 10 with image flags";

  private final LineReader lines;
  private final PackingBuilder grains;

  private int declared = -1;

  private final FileBox cell = FileBox.unknown();

  public DataFileReader(LineReader lines) {
    this.lines = lines;
    grains = new PackingBuilder(lines);
  }

  public static boolean recognises(List<String> start) {
    return start.stream()
        .map(LineReader::words)
        .anyMatch(
            words -> keyword(words, 1).equals("atoms") || keyword(words, 2).equals("xlo xhi"));
  }

  public PackingBuilder read() throws IOException {
    String section = "";
    // In other sections only the next heading and the springs matter.
    while (lines.skipTo(
        section.isEmpty() || section.equals("atoms")
            ? c -> c != '\n'
            : c -> c == '#' || Character.isLetter(c))) {
      String line = lines.take();
      String[] words = LineReader.words(line);
      if (words.length == 0) {
        grains.springs.offer(line, lines);
        continue;
      }
      if (Character.isLetter(words[0].charAt(0))) {
        // Words above the atom count are the title, whatever they say.
        section =
            declared < 0 && !keyword(words, 0).equals("atoms")
                ? ""
                : startSection(keyword(words, 0), line, section);
      } else if (section.equals("atoms")) {
        readAtom(words);
      } else if (section.isEmpty()) {
        readHeader(words);
      }
    }
    if (declared < 0 || Double.isNaN(cell.lengths()[0] + cell.lengths()[1])) {
      throw new PackingFormatException(
          "the header needs the lines 'N atoms', 'xlo xhi' and 'ylo yhi', each after its numbers");
    }
    if (grains.count() != declared) {
      boolean cut = grains.count() < declared && section.equals("atoms");
      throw new PackingFormatException(
          "wrong atom count: the header says %d atoms, but the Atoms section has %d%s",
          declared, grains.count(), cut ? "; the file may be cut short" : "");
    }
    grains.box = cell;
    return grains;
  }

  private String startSection(String name, String line, String current)
      throws PackingFormatException {
    Matcher hint = STYLE.matcher(line);
    if (name.equals("atoms") && hint.find() && hint.group(1).matches(OTHER_STYLES)) {
      throw lines.error(
          "the atom style is %s; write the file with atom_style sphere, which has the diameters",
          hint.group(1));
    }
    if (current.isEmpty() && name.matches(".*\\b(xlo|ylo|xy)\\b.*")) {
      throw lines.error("the numbers of the box must come first on their line");
    }
    return name;
  }

  private static String keyword(String[] words, int from) {
    return String.join(" ", Arrays.stream(words).skip(from).toList()).toLowerCase(Locale.ROOT);
  }

  private void readHeader(String[] words) throws PackingFormatException {
    if (keyword(words, 1).equals("atoms")) {
      declared = lines.grainCount(words[0]);
    } else if (declared >= 0
        && keyword(words, 1).matches(NOT_SPHERES)
        && NumberText.parse(words[0]).orElse(0) > 0) {
      throw lines.error("it has " + keyword(words, 1) + SingleSpheres.ONLY);
    } else if (keyword(words, 2).matches("xlo xhi|ylo yhi|zlo zhi")) {
      int axis = "xyz".indexOf(keyword(words, 2).charAt(0));
      cell.origin()[axis] = number(words[0], words[2], axis == 2);
      cell.lengths()[axis] = number(words[1], words[3], axis == 2) - cell.origin()[axis];
    } else if (keyword(words, 3).equals("xy xz yz")) {
      for (int k = 0; k < 3; k++) {
        cell.tilts()[k] = number(words[k], words[3 + k], k > 0);
      }
    } else if (keyword(words, 3).matches("[abc]vec")) {
      readEdge("abc".indexOf(keyword(words, 3).charAt(0)), words);
    } else if (keyword(words, 3).equals("abc origin")) {
      for (int axis = 0; axis < 3; axis++) {
        cell.origin()[axis] = number(words[axis], "the origin", axis == 2);
      }
    } else if (declared >= 0 && !keyword(words, 1).matches(IGNORED_COUNTS)) {
      // Ignoring the line could lose a misspelt tilt.
      throw lines.error(
          "%s is not a header line that LAMMPS knows; the tilt is written 'XY 0 0 xy xz yz'",
          quote(String.join(" ", words)));
    }
  }

  private void readEdge(int edge, String[] words) throws PackingFormatException {
    double[] along = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      along[axis] = number(words[axis], words[3], edge == 2 || axis == 2);
    }
    if (!cell.setEdge(edge, along)) {
      throw lines.error(FileBox.MISALIGNED + "; write the file without triclinic/general");
    }
  }

  /** A number {@code ofZ} is NaN if it cannot be parsed, since disks do not need it. */
  private double number(String word, String what, boolean ofZ) throws PackingFormatException {
    return ofZ ? NumberText.parse(word).orElse(Double.NaN) : lines.number(word, what);
  }

  private void readAtom(String[] words) throws PackingFormatException {
    if (words.length != 7 && words.length != 10) {
      String verdict = grains.count() == 0 ? "so this is another atom style:" : "but";
      throw lines.error("%d columns, %s %s", words.length, verdict, COLUMNS);
    }
    if (!(lines.number(words[3], "the density") > 0)) {
      throw lines.error("the density is not positive, so this is another atom style: " + COLUMNS);
    }
    grains.add(
        lines.wholeNumber(words[0], "the id"),
        lines.number(words[2], "the diameter"),
        lines.centre(words, 4, 5, 6));
  }
}
