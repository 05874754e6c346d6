package org.shearsweep.job.input;

import static org.shearsweep.job.sweep.NumberFormat.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingDiagnosis;
import org.shearsweep.engine.io.PackingFault;
import org.shearsweep.engine.io.PackingFile;
import org.shearsweep.job.sweep.NumberFormat;

/**
 * Puts the diagnosis of a packing file into words, with the keys that would mend it.
 *
 * @param scaled whether it will be brought to a set pressure, and so may well be loose
 * @param boxByKeys whether the sweep file gives its box
 */
record PackingFindings(
    PackingFile file, PackingDiagnosis diagnosis, boolean scaled, boolean boxByKeys) {
  /** Its kind in the warnings table, and what to tell the user. */
  record Finding(String kind, String message) {}

  private static final String RELAXED = "it is relaxed before it is sheared";

  String description() {
    Packing packing = file.packing();
    String plane = file.axes().contains("xy") ? "" : " in the " + file.axes() + " plane";
    int springs = packing.springs().size();
    String state = diagnosis.isNearlyBalanced() ? "in balance but for rounding" : "out of balance";
    state = diagnosis.isAtRest() ? "in balance" : state + " (" + netForces() + ")";
    return (NumberFormat.count(packing.size(), grain()) + plane + " from " + file.origin())
        + ("; phi " + rounded(packing.phi(), 4))
        + (", coordination " + rounded(diagnosis.coordination(), 3))
        + (springs == 0 ? "" : ", " + NumberFormat.count(springs, "friction spring"))
        + (diagnosis.coordination() == 0 ? ", no contacts" : ", " + state);
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (String doubt : file.doubts()) {
      if (doubt.contains("cut short")) {
        findings.add(new Finding("cut", doubt));
      } else if (diagnosis.isLoose() || !diagnosis.isNearlyBalanced()) {
        // Otherwise the balance proves that the sizes which the reader assumed are right.
        findings.add(new Finding("sizes", doubt));
      }
    }
    Optional<Finding> cause = diagnosis.fault().filter(this::matters).map(this::explain);
    // Many valid files lack a final newline, so it is mentioned only if something else is wrong.
    if (file.unended() && cause.isPresent()) {
      String cut =
          "its last line has no end, so the file may be cut short, even within a number; if so, copy it again";
      findings.add(new Finding("cut", cut));
    }
    cause.ifPresent(findings::add);
    return findings;
  }

  private boolean matters(PackingFault fault) {
    return !(fault instanceof PackingFault.Loose) || !scaled || isTooDilute();
  }

  /** A cloud to be compressed may be dilute, so it is doubted only if tenfold sizes would fit. */
  private boolean isTooDilute() {
    return file.packing().phi() < (scaled ? Math.pow(0.1, file.packing().dimension()) : 0.05);
  }

  private Finding explain(PackingFault fault) {
    String loose =
        "the " + grain() + "s hardly touch, at phi = " + rounded(file.packing().phi(), 3);
    if (fault instanceof PackingFault.Loose) {
      String sides = file.packing().dimension() == 2 ? "box_x and box_y" : "box_x, box_y and box_z";
      String lengths = "the sizes, the positions and " + (boxByKeys ? sides : "the file's box");
      String remedy = "give pressure to compress them, or check that %s are in the same units";
      return isTooDilute()
          ? finding("units", "%s. Are %s in the same units?", loose, lengths)
          : finding("loose", "%s; " + remedy, loose, lengths);
    } else if (fault instanceof PackingFault.HalfSize) {
      return finding(
          "radii",
          "%s, but at twice their size they are jammed. Are radii given where diameters should be, or in other units? Double them, or head a table's column r",
          loose);
    } else if (fault instanceof PackingFault.Heaped) {
      return finding(
          "units",
          "the %ss are heaped on one another, with %s contacts each. Are the positions fractions of the box, or in other units than the sizes?",
          grain(),
          Math.round(diagnosis.coordination()));
    } else if (fault instanceof PackingFault.Overlap overlap) {
      return finding(
          "overlap",
          "some %ss overlap by %s of a diameter. If they are the members of clumps, they cannot be sheared here: each would be pushed apart into single %1$ss. Otherwise check the sizes, and %s",
          grain(),
          rounded(overlap.depth(), 2),
          boxAndTilt());
    } else if (fault instanceof PackingFault.OtherLaw other) {
      StringBuilder key = new StringBuilder(other.model().key());
      other
          .constants()
          .forEach((name, value) -> key.append(" and " + name + ": " + NumberFormat.exact(value)));
      return finding(
          "contact", "it is not at rest, but would be with contact: %s; " + RELAXED, key);
    } else if (fault instanceof PackingFault.OtherBox other) {
      return finding(
          other.differsInTilt() ? "tilt" : "box",
          "it is not at rest, because %s: its grains balance in a slightly different box. %s",
          other.differsInTilt()
              ? "the box's tilt is missing or wrong"
              : "the box has the wrong size",
          howToGive(other.box()));
    } else if (fault instanceof PackingFault.TiltIsFactor factor) {
      String guess = "The tilt seems to be a factor, as HOOMD gives it, and not a length";
      return atEdge("tilt", guess, "try box_tilt: " + rounded(factor.tilt(), 12));
    } else if (fault instanceof PackingFault.AtBoundary boundary) {
      return explain(boundary);
    } else if (fault instanceof PackingFault.Coarse coarse) {
      return finding(
          "coarse",
          "it is not at rest, and its positions are coarse beside its overlaps: they are rounded to %s diameters, and overlap by about %s. So %s, perhaps into another packing; write more digits",
          rounded(coarse.rounding(), 1),
          rounded(coarse.overlap(), 1),
          RELAXED);
    }
    String friction =
        ". If friction held it, the file lacks the springs; if not, check the sizes, and ";
    String hint = file.packing().springs().isEmpty() ? friction + boxAndTilt() : "";
    return finding("unbalanced", "it is not at rest (%s), so %s%s", netForces(), RELAXED, hint);
  }

  private Finding explain(PackingFault.AtBoundary fault) {
    Box box = file.asWritten().box().stretched(file.unit(), file.unit(), file.unit());
    String sizes =
        "the box is %s with a tilt of %s, and the centres span %s"
            .formatted(extent(box::length), rounded(box.tilt(), 4), extent(k -> fault.spans()[k]));
    String ends = String.join(" and ", fault.axes().split(""));
    String walls = "It seems to have had walls at the ends of %s, or the box is too long there";
    return switch (fault.cause()) {
      case UNITS -> atEdge("units", "The box seems to be in other units", sizes);
      case WALLS -> atEdge("walls", walls.formatted(ends), sizes);
      case TILT -> atEdge("tilt", "The tilt seems to be wrong, or the length along " + ends, sizes);
      case LENGTH -> atEdge("box", "The box seems to have the wrong length along " + ends, sizes);
    };
  }

  private Finding atEdge(String kind, String guess, String detail) {
    String message =
        "it is not at rest, and the unbalanced %ss lie along the box's edge. %s: %s. Check %s; a packing made between walls cannot be sheared here";
    return finding(kind, message, grain(), guess, detail, boxAndTilt());
  }

  private String extent(IntToDoubleFunction length) {
    return IntStream.range(0, file.packing().dimension())
        .mapToObj(axis -> rounded(length.applyAsDouble(axis), 4))
        .collect(Collectors.joining(" by "));
  }

  private String howToGive(Box box) {
    String prefix = file.takesBox() ? "box_" : "";
    String axes = file.takesBox() ? "xyz" : file.axes();
    List<String> keys = new ArrayList<>();
    for (int axis = 0; axis < box.dimension(); axis++) {
      keys.add(prefix + axes.charAt(axis) + ": " + rounded(box.length(axis), 9));
    }
    if (box.tilt() != 0) {
      keys.add(prefix + "tilt: " + rounded(box.tilt(), 9));
    }
    String advice = file.takesBox() ? "Try " : "In the file, try a box with the lengths ";
    return advice + String.join(", ", keys);
  }

  private String grain() {
    return Packing.grainName(file.packing().dimension());
  }

  private String netForces() {
    return "net forces up to " + rounded(diagnosis.worstNetForce(), 2) + " of a contact's";
  }

  private String boxAndTilt() {
    return boxByKeys ? "the keys for the box and its tilt" : "the file's box and its tilt";
  }

  private static Finding finding(String kind, String format, Object... values) {
    return new Finding(kind, String.format(Locale.ROOT, format, values));
  }
}
