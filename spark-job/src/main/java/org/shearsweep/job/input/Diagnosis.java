package org.shearsweep.job.input;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Friction;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingFile;
import org.shearsweep.job.sweep.NumberFormat;

/**
 * What a packing file holds, and the likely cause if it is not the packing that its owner thinks.
 */
final class Diagnosis {
  // Only the form of the normal force decides whether a packing is at rest.
  private static final ContactLaw LINEAR = ContactLaw.of(0, 0);
  private static final ContactLaw HERTZ = ContactLaw.hertz(0, 1, 0);

  /** Net forces below this share of a contact's change no modulus by much. */
  private static final double NEARLY_BALANCED = 0.05;

  /** No packing of disks has this coordination, and none of spheres has twice it. */
  private static final double HEAPED = 8;

  /** A grain's contacts add up their rounding errors to at most this many last places. */
  private static final double ROUNDINGS = 8;

  /** A last place above this share of an overlap blurs the forces. */
  private static final double COARSE = 0.05;

  private static final String RELAXED = "it is relaxed before it is sheared";

  record Doubt(String kind, String message) {}

  private final PackingFile file;
  private final Packing packing;
  private final ContactLaw law;
  private final boolean scaled;
  private final boolean boxByKeys;
  private final ForceImbalance unrest;
  private final boolean balanced;

  /** A packing that is to be {@code scaled} to a pressure may well be loose. */
  Diagnosis(PackingFile file, boolean hertzian, boolean scaled, boolean boxByKeys) {
    this.file = file;
    this.scaled = scaled;
    this.boxByKeys = boxByKeys;
    packing = file.packing();
    law = hertzian ? HERTZ : LINEAR;
    unrest = ForceImbalance.of(packing, law);
    balanced = Friction.under(law, packing).isAtRest(law);
  }

  /** Springs may be more than a run's friction can hold, so each run relaxes them for itself. */
  boolean isAtRest() {
    return balanced && packing.springs().isEmpty();
  }

  private boolean couldBeRounding(ForceImbalance any) {
    return any.worst() < ROUNDINGS * file.rounding() / any.overlap();
  }

  private boolean isRounding(ForceImbalance any) {
    return any.worst() < NEARLY_BALANCED
        || (couldBeRounding(any) && file.rounding() < COARSE * any.overlap());
  }

  private String grains() {
    return Packing.grainName(packing.dimension());
  }

  String description() {
    return NumberFormat.count(packing.size(), grains())
        + (file.axes().contains("xy") ? "" : " in the " + file.axes() + " plane")
        + " from "
        + file.origin()
        + "; phi "
        + NumberFormat.rounded(packing.phi(), 4)
        + ", coordination "
        + NumberFormat.rounded(unrest.coordination(), 3)
        + (packing.springs().isEmpty()
            ? ""
            : ", " + NumberFormat.count(packing.springs().size(), "friction spring"))
        + (unrest.coordination() == 0
            ? ", no contacts"
            : balanced
                ? ", in balance"
                : (isRounding(unrest) ? ", in balance but for rounding" : ", out of balance")
                    + " ("
                    + netForces()
                    + ")");
  }

  private String netForces() {
    return "net forces up to " + NumberFormat.rounded(unrest.worst(), 2) + " of a contact's";
  }

  List<Doubt> doubts() {
    Optional<Doubt> cause = cause();
    // Many a good table lacks its last line end, so that counts only if something is amiss.
    Stream<Doubt> cut =
        file.unended() && (cause.isPresent() || (scaled && !balanced && !isRounding(unrest)))
            ? Stream.of(
                new Doubt(
                    "cut",
                    "its last line has no end, so the file may be cut short, even within a number; if so, copy it again"))
            : Stream.empty();
    return Stream.of(
            file.doubts().stream()
                .map(doubt -> new Doubt(doubt.contains("cut short") ? "cut" : "sizes", doubt)),
            cut,
            cause.stream())
        .flatMap(doubts -> doubts)
        .toList();
  }

  private Optional<Doubt> cause() {
    if (unrest.isLoose()) {
      return whyLoose();
    }
    if (unrest.coordination() > HEAPED * (packing.dimension() - 1)) {
      return Optional.of(
          new Doubt(
              "units",
              "the "
                  + grains()
                  + "s are heaped on one another, with "
                  + Math.round(unrest.coordination())
                  + " contacts each. Are the positions fractions of the box, or in other units than the sizes?"));
    }
    return balanced || isRounding(unrest) ? Optional.empty() : whyUnbalanced();
  }

  private Optional<Doubt> whyLoose() {
    String loose =
        "the " + grains() + "s hardly touch, at phi = " + NumberFormat.rounded(packing.phi(), 3);
    Packing doubled =
        Packing.of(
            packing.box(),
            DoubleStream.of(packing.diameters()).map(d -> 2 * d).toArray(),
            packing.centres());
    if (doubled.phi() > 0.4 && doubled.phi() < 1.2) {
      ForceImbalance trial = ForceImbalance.of(doubled, LINEAR);
      if (trial.coordination() > 2
          && trial.overlap()
              < 0.08 * ForceImbalance.quantile(DoubleStream.of(doubled.diameters()), 0.5)) {
        return Optional.of(
            new Doubt(
                "radii",
                loose
                    + ", but at twice their size they are jammed. Are radii given where diameters should be, or in other units? Double them, or head a table's column r"));
      }
    }
    if (packing.phi() < 0.05) {
      return Optional.of(
          new Doubt(
              "units",
              loose + ". Are the sizes, the positions and " + boxName() + " in the same units?"));
    }
    return scaled
        ? Optional.empty()
        : Optional.of(
            new Doubt(
                "loose",
                loose
                    + "; give pressure to compress them, or check that the sizes, the positions and "
                    + boxName()
                    + " are in the same units"));
  }

  private String boxName() {
    return !boxByKeys
        ? "the file's box"
        : packing.dimension() == 2 ? "box_x and box_y" : "box_x, box_y and box_z";
  }

  private Optional<Doubt> whyUnbalanced() {
    if (isRounding(ForceImbalance.of(packing, law.isHertzian() ? LINEAR : HERTZ))) {
      return scaled
          ? Optional.empty()
          : Optional.of(
              new Doubt(
                  "contact",
                  "it is not at rest, but would be with contact: "
                      + (law.isHertzian() ? "linear" : "hertz")
                      + "; "
                      + RELAXED));
    }
    Optional<Doubt> edge =
        new BoundaryCheck(file, unrest)
            .cause(law, boxByKeys)
            .map(
                cause ->
                    new Doubt(
                        cause.kind(),
                        "it is not at rest, and the unbalanced "
                            + grains()
                            + "s lie along the box's edge. "
                            + cause.words()
                            + ". Check "
                            + boxName()
                            + (boxByKeys ? ", and box_tilt" : " and its tilt")
                            + "; a packing made between walls cannot be sheared here"));
    if (edge.isPresent() || (scaled && !couldBeRounding(unrest))) {
      return edge;
    }
    return Optional.of(
        couldBeRounding(unrest)
            ? new Doubt(
                "coarse",
                "it is not at rest, and its positions are coarse beside its overlaps: they are rounded to "
                    + NumberFormat.rounded(file.rounding(), 1)
                    + " diameters, and overlap by about "
                    + NumberFormat.rounded(unrest.overlap(), 1)
                    + ". So "
                    + RELAXED
                    + ", perhaps into another packing; write more digits")
            : new Doubt(
                "unbalanced",
                "it is not at rest ("
                    + netForces()
                    + "), so "
                    + RELAXED
                    + (packing.springs().isEmpty()
                        ? ". If friction held it, the file lacks the springs"
                        : "")));
  }
}
