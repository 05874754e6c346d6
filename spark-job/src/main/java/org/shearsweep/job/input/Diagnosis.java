package org.shearsweep.job.input;

import static org.shearsweep.job.sweep.NumberFormat.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Friction;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingFile;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.NumberFormat;

/**
 * Describes a packing file and, if it is not jammed and in force balance, finds the likely cause.
 */
final class Diagnosis {
  /** Net forces below this fraction of the median contact force hardly change the moduli. */
  private static final double NEARLY_BALANCED = 0.1;

  /** A coordination that no valid packing of disks reaches; for spheres it is doubled. */
  private static final double MAX_COORDINATION = 8;

  /** Rounded positions give a grain a net force worth at most this many units of the last digit. */
  private static final double MAX_ROUNDING_UNITS = 8;

  /** Positions are too coarse if their last digit exceeds this fraction of the typical overlap. */
  private static final double MAX_ROUNDING_PER_OVERLAP = 0.2;

  /** No grains at rest overlap by this share of a diameter, unless they are soft and balanced. */
  private static final double GROSS_OVERLAP = 0.35;

  /**
   * Every member of a clump touches another. Of grains placed at random, with under two contacts
   * each, the share that touch is at most 1 − exp(−2), or 0.86.
   */
  private static final double TOUCHING_IN_CLUMPS = 0.9;

  /** Nothing presses loose grains together, so a median overlap above this share is built in. */
  private static final double OVERLAP_IN_CLUMPS = 0.03;

  /** Overlaps below this, in diameters, are what a relaxation leaves between loose grains. */
  private static final double BARELY_TOUCHING = 1e-8;

  private static final String RELAXED = "it is relaxed before it is sheared";

  private final PackingFile file;
  private final Packing packing;
  private final ContactLaw law;
  private final boolean scaled;
  private final boolean boxByKeys;
  private final ForceImbalance imbalance;
  private final boolean balanced;

  /**
   * Examines the file.
   *
   * @param law from {@link ContactLaws#normalOnly}
   * @param scaled whether it will be brought to a set pressure, and so may well be loose
   * @param boxByKeys whether the sweep file gives its box
   */
  Diagnosis(PackingFile file, ContactLaw law, boolean scaled, boolean boxByKeys) {
    this.file = file;
    this.scaled = scaled;
    this.boxByKeys = boxByKeys;
    packing = file.packing();
    this.law = law;
    Packing underLaw = Friction.under(law, packing);
    imbalance = ForceImbalance.of(underLaw, law);
    balanced = underLaw.isAtRest(law);
  }

  /**
   * Whether it can be sheared as it is. Friction springs in the file may exceed a run's Coulomb
   * limit, so a packing that has any is always relaxed first.
   */
  boolean isAtRest() {
    return balanced && packing.springs().isEmpty();
  }

  private boolean couldBeRounding(ForceImbalance forces) {
    return forces.worst() < MAX_ROUNDING_UNITS * file.rounding() / forces.overlap();
  }

  private boolean isRounding(ForceImbalance forces) {
    return forces.worst() < NEARLY_BALANCED
        || (couldBeRounding(forces)
            && file.rounding() < MAX_ROUNDING_PER_OVERLAP * forces.overlap());
  }

  private String grains() {
    return Packing.grainName(packing.dimension());
  }

  String description() {
    String plane = file.axes().contains("xy") ? "" : " in the " + file.axes() + " plane";
    int springs = packing.springs().size();
    String state = isRounding(imbalance) ? "in balance but for rounding" : "out of balance";
    state = balanced ? "in balance" : state + " (" + netForces() + ")";
    return (NumberFormat.count(packing.size(), grains()) + plane + " from " + file.origin())
        + ("; phi " + rounded(packing.phi(), 4))
        + (", coordination " + rounded(imbalance.coordination(), 3))
        + (springs == 0 ? "" : ", " + NumberFormat.count(springs, "friction spring"))
        + (imbalance.coordination() == 0 ? ", no contacts" : ", " + state);
  }

  private String netForces() {
    return "net forces up to " + rounded(imbalance.worst(), 2) + " of a contact's";
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (String doubt : file.doubts()) {
      if (doubt.contains("cut short")) {
        findings.add(new Finding("cut", doubt));
      } else if (isLoose() || !isInBalance()) {
        // Otherwise the balance proves that the sizes which the reader assumed are right.
        findings.add(new Finding("sizes", doubt));
      }
    }
    Optional<Finding> cause = cause();
    // Many valid files lack a final newline, so it is mentioned only if something else is wrong.
    if (file.unended() && cause.isPresent()) {
      findings.add(
          new Finding(
              "cut",
              "its last line has no end, so the file may be cut short, even within a number; if so, copy it again"));
    }
    cause.ifPresent(findings::add);
    return findings;
  }

  private boolean isInBalance() {
    return balanced || isRounding(imbalance);
  }

  /** A cloud whose grains happen to touch has no balance to judge. */
  private boolean isLoose() {
    boolean cloud =
        imbalance.coordination() < 2 && packing.phi() < Disordered.loosePhi(packing.dimension());
    return imbalance.isLoose() || cloud || (imbalance.overlap() < BARELY_TOUCHING && !balanced);
  }

  private Optional<Finding> cause() {
    if (isLoose()) {
      return grossOverlap().or(this::looseClumps).or(this::whyLoose);
    }
    if (imbalance.coordination() > MAX_COORDINATION * (packing.dimension() - 1)) {
      return Finding.of(
          "units",
          "the %ss are heaped on one another, with %s contacts each. Are the positions fractions of the box, or in other units than the sizes?",
          grains(),
          Math.round(imbalance.coordination()));
    }
    return isInBalance() ? Optional.empty() : whyUnbalanced();
  }

  private Optional<Finding> grossOverlap() {
    return imbalance.deepest() < GROSS_OVERLAP ? Optional.empty() : overlapOf(imbalance.deepest());
  }

  private Optional<Finding> looseClumps() {
    return imbalance.touching() > TOUCHING_IN_CLUMPS && imbalance.medianDepth() > OVERLAP_IN_CLUMPS
        ? overlapOf(imbalance.medianDepth())
        : Optional.empty();
  }

  private Optional<Finding> overlapOf(double depth) {
    return Finding.of(
        "overlap",
        "some %ss overlap by %s of a diameter. If they are the members of clumps, they cannot be sheared here: each would be pushed apart into single %ss. Otherwise check the sizes, and %s",
        grains(),
        rounded(depth, 2),
        grains(),
        boxAndTilt());
  }

  private String boxAndTilt() {
    return boxByKeys ? "the keys for the box and its tilt" : "the file's box and its tilt";
  }

  private Optional<Finding> wrongBox() {
    Optional<Box> fitted =
        BoxFit.balancing(file.asWritten(), law, forces -> !forces.isLoose() && isRounding(forces));
    if (fitted.isPresent()) {
      boolean tilt =
          fitted.get().lx() == file.asWritten().box().lx()
              && fitted.get().tilt() != file.asWritten().box().tilt();
      return Finding.of(
          tilt ? "tilt" : "box",
          "it is not at rest, because %s: its grains balance in a slightly different box. %s",
          tilt ? "the box's tilt is missing or wrong" : "the box has the wrong size",
          howToGive(fitted.get()));
    }
    return new BoundaryCheck(file, imbalance)
        .cause(law, boxByKeys)
        .flatMap(
            edge ->
                Finding.of(
                    edge.kind(),
                    "it is not at rest, and the unbalanced %ss lie along the box's edge. %s. Check %s; a packing made between walls cannot be sheared here",
                    grains(),
                    edge.message(),
                    boxAndTilt()));
  }

  private String howToGive(Box box) {
    List<String> keys = new ArrayList<>();
    for (int axis = 0; axis < box.dimension(); axis++) {
      keys.add(
          (file.takesBox() ? "box_" + "xyz".charAt(axis) : file.axes().substring(axis, axis + 1))
              + ": "
              + rounded(box.length(axis) * file.unit(), 9));
    }
    if (box.tilt() != 0) {
      keys.add((file.takesBox() ? "box_" : "") + "tilt: " + rounded(box.tilt() * file.unit(), 9));
    }
    return (file.takesBox() ? "Try " : "In the file, try a box with the lengths ")
        + String.join(", ", keys);
  }

  private Optional<Finding> whyLoose() {
    String loose = "the " + grains() + "s hardly touch, at phi = " + rounded(packing.phi(), 3);
    if (isJammedAtTwiceTheSize()) {
      return Finding.of(
          "radii",
          "%s, but at twice their size they are jammed. Are radii given where diameters should be, or in other units? Double them, or head a table's column r",
          loose);
    }
    String lengths = "the sizes, the positions and " + boxName();
    // A cloud to be compressed may be dilute, so doubt it only if tenfold sizes would fit.
    if (packing.phi() < (scaled ? Math.pow(0.1, packing.dimension()) : 0.05)) {
      return Finding.of("units", "%s. Are %s in the same units?", loose, lengths);
    }
    String remedy =
        "give pressure to compress them, or check that " + lengths + " are in the same units";
    return scaled ? Optional.empty() : Finding.of("loose", "%s; %s", loose, remedy);
  }

  private boolean isJammedAtTwiceTheSize() {
    double[] diameters = DoubleStream.of(packing.diameters()).map(d -> 2 * d).toArray();
    Packing doubled = Packing.of(packing.box(), diameters, packing.centres());
    if (doubled.phi() <= 0.4 || doubled.phi() >= 1.2) {
      return false;
    }
    ForceImbalance trial = ForceImbalance.of(doubled, ContactLaw.of(0, 0));
    return trial.coordination() > 2
        && trial.overlap() < 0.08 * ForceImbalance.quantile(DoubleStream.of(diameters), 0.5);
  }

  private String boxName() {
    return !boxByKeys
        ? "the file's box"
        : packing.dimension() == 2 ? "box_x and box_y" : "box_x, box_y and box_z";
  }

  private boolean balancesUnder(ContactModel model) {
    ContactLaw other = ContactLaws.normalOnly(model, parameter -> Double.NaN);
    return isRounding(ForceImbalance.of(Friction.under(other, packing), other));
  }

  private Optional<Finding> whyUnbalanced() {
    for (ContactModel model : ContactModel.values()) {
      // Coarse positions cannot tell one law from another.
      if (model != law.model()
          && model.constants().isEmpty()
          && !couldBeRounding(imbalance)
          && balancesUnder(model)) {
        return Finding.of(
            "contact",
            "it is not at rest, but would be with contact: %s; %s",
            model.key(),
            RELAXED);
      }
    }
    return wrongBox().or(this::grossOverlap).or(this::whyUnbalancedThroughout);
  }

  private Optional<Finding> whyUnbalancedThroughout() {
    if (couldBeRounding(imbalance)) {
      return Finding.of(
          "coarse",
          "it is not at rest, and its positions are coarse beside its overlaps: they are rounded to %s diameters, and overlap by about %s. So %s, perhaps into another packing; write more digits",
          rounded(file.rounding(), 1),
          rounded(imbalance.overlap(), 1),
          RELAXED);
    }
    String hint =
        packing.springs().isEmpty()
            ? ". If friction held it, the file lacks the springs; if not, check the sizes, and "
                + boxAndTilt()
            : "";
    return Finding.of("unbalanced", "it is not at rest (%s), so %s%s", netForces(), RELAXED, hint);
  }
}
