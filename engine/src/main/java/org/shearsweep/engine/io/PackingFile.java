package org.shearsweep.engine.io;

import java.util.List;
import org.shearsweep.engine.Packing;

/**
 * A packing, and what its file tells of how far to trust it. Lengths are in the largest diameter.
 *
 * @param packing ready to be sheared; any springs are those of the linear law
 * @param asWritten the same grains in the file's order, not brought into the box, and without
 *     springs
 * @param axes the file's names for the packing's axes, such as "xz"
 * @param unit the largest diameter in the file's own unit
 * @param rounding the value of the last digit to which the positions were written
 * @param unended whether the last grain's line lacks its line feed, as if the file were cut short
 * @param origin the format, and which frame was taken
 * @param doubts what the reader had to assume
 * @param takesBox whether the reader may be given a box for this format, in place of any in the
 *     file
 */
public record PackingFile(
    Packing packing,
    Packing asWritten,
    String axes,
    double unit,
    double rounding,
    boolean unended,
    String origin,
    List<String> doubts,
    boolean takesBox) {
  /** Of a format that gives its own box. */
  public PackingFile(
      Packing packing,
      Packing asWritten,
      String axes,
      double unit,
      double rounding,
      boolean unended,
      String origin,
      List<String> doubts) {
    this(packing, asWritten, axes, unit, rounding, unended, origin, doubts, false);
  }
}
