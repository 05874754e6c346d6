package org.shearsweep.engine.internal.packingfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.FilePosition;
import org.shearsweep.engine.io.PackingFormatException;
import org.shearsweep.engine.text.NumberText;

/** Refuses a table of grains whose other columns show that they are not single spheres or disks. */
final class SingleSpheres {
  /** The end of every such refusal. */
  static final String ONLY = "; only single spheres or disks can be sheared here";

  /** As LAMMPS, LIGGGHTS, OVITO and spreadsheets name them. */
  private static final Pattern SHAPE =
      Pattern.compile("shape[xyz]|blockiness\\d|aspherical[ _]shape.*|semi[ _-]?ax[ie]s.*");

  private static final Pattern CLUMP =
      Pattern.compile("(body|clump|mol|molecule)([ _-]?(id|identifier))?|id_multisphere");

  private final FilePosition position;
  private int clumpColumn = -1;
  private final Set<String> clumps = new HashSet<>();
  private boolean anyShared;

  SingleSpheres(FilePosition position) {
    this.position = position;
  }

  /** The names are in lower case. */
  void nameColumns(List<String> columns) throws PackingFormatException {
    int shape = Cells.find(columns, SHAPE);
    if (shape >= 0) {
      throw position.error(
          "the column %s gives the grains other shapes, such as ellipsoids" + ONLY,
          quote(columns.get(shape)));
    }
    clumpColumn = Cells.find(columns, CLUMP);
  }

  /** Zero or less means no clump, and one number for all the grains is only a label. */
  void check(List<String> row) throws PackingFormatException {
    String clump = Cells.at(row, clumpColumn);
    if (clump.isEmpty() || NumberText.parse(clump).orElse(0) <= 0) {
      return;
    }
    anyShared |= !clumps.add(clump);
    if (anyShared && clumps.size() > 1) {
      throw position.error(
          "grains share the number of a clump or molecule, so they are joined%s. If that number is only a label, leave its column out",
          ONLY);
    }
  }
}
