package org.shearsweep.engine.internal.packingfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Friction;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.io.PackingFormatException;

/**
 * The friction springs of a packing, as comments in a data file, which other programs ignore. Each
 * force is given over its contact's normal force, so it is the same in any unit.
 */
public final class SpringComments {
  private static final String HEADING = "# shearsweep springs:";
  private static final String ROW = "# spring ";
  private static final int NUMBERS = 8;

  /** By how much of the smaller diameter a pair may have moved, as when positions are rounded. */
  private static final double POSITION_TOLERANCE = 0.05;

  private final List<double[]> rows = new ArrayList<>();
  private int declared = -1;

  public static void write(Packing packing, ContactLaw law, int idShift, Appendable out)
      throws IOException {
    List<Contact> loaded = Friction.mobilised(packing, law);
    if (loaded.isEmpty()) {
      return;
    }
    String columns = "id1 id2, the vector from 2 to 1, and the friction on 1 over the normal force";
    out.append("\n" + HEADING + " " + loaded.size() + " rows of " + columns + "\n");
    for (Contact c : loaded) {
      out.append(ROW + (packing.ids()[c.i()] + idShift) + " " + (packing.ids()[c.j()] + idShift));
      for (int axis = 0; axis < 3; axis++) {
        out.append(" " + c.r(axis));
      }
      for (int axis = 0; axis < 3; axis++) {
        double friction = c.tangential() * c.tangent(0, axis) + c.across() * c.tangent(1, axis);
        out.append(" " + (friction / c.distance() + 0.0));
      }
      out.append('\n');
    }
  }

  /** Parses a comment if it is the springs' heading or one of their rows, and ignores any other. */
  void offer(String comment, LineReader lines) throws PackingFormatException {
    String[] words = LineReader.words(comment.replaceFirst("#", ""));
    if (words.length > 2 && HEADING.equals("# " + words[0] + " " + words[1])) {
      declared = lines.wholeNumber(words[2], "the number of springs");
    } else if (declared >= 0 && words.length > 0 && words[0].equals("spring")) {
      if (words.length != 1 + NUMBERS || rows.size() == declared) {
        throw lines.error(
            "there should be " + declared + " springs, each of " + NUMBERS + " numbers");
      }
      rows.add(lines.numbers(words, 1, NUMBERS, "a number of the spring"));
    }
  }

  /** Adds the springs, under the linear law. The packing has the file's lengths over the unit. */
  Packing load(Packing packing, double unit) throws PackingFormatException {
    if (declared < 0) {
      return packing;
    }
    if (rows.size() < declared) {
      throw error(
          "only %s of the %s springs are there, so the file was cut short or edited"
              .formatted(rows.size(), declared));
    }
    Map<Double, Integer> indices = new HashMap<>();
    IntStream.range(0, packing.size()).forEach(i -> indices.put((double) packing.ids()[i], i));
    List<Contact> shares = new ArrayList<>();
    for (double[] row : rows) {
      Integer i = indices.get(row[0]);
      Integer j = indices.get(row[1]);
      double sign = i != null && j != null && i < j ? 1 : -1;
      double[] r = {sign * row[2] / unit, sign * row[3] / unit, sign * row[4] / unit};
      double[] friction = {sign * row[5], sign * row[6], sign * row[7]};
      if (i == null
          || j == null
          || !(Friction.misfit(packing, Math.min(i, j), Math.max(i, j), r)
              < POSITION_TOLERANCE * Math.min(packing.diameters()[i], packing.diameters()[j]))
          || !DoubleStream.of(friction).allMatch(share -> Math.abs(share) < 1e7)) {
        throw error("the springs no longer fit the grains or the box");
      }
      shares.add(Contact.of(Math.min(i, j), Math.max(i, j), r, 1, friction));
    }
    return Friction.loaded(packing, shares, ContactLaw.of(0, 0));
  }

  private static PackingFormatException error(String cause) {
    return new PackingFormatException(
        cause + "; to do without them, remove the line '" + HEADING + "'");
  }
}
