package org.shearsweep.engine.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Friction;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.diagnosis.BoundaryCheck;
import org.shearsweep.engine.internal.diagnosis.BoxFit;
import org.shearsweep.engine.internal.diagnosis.ForceImbalance;

/** Whether a file's packing is jammed and in force balance, and if it is not, the likely cause. */
public final class PackingDiagnosis {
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

  /** For equal grains several are the same but for a factor, and then the first is named. */
  private static final List<ContactLaw> USUAL_LAWS =
      Stream.of(
              ContactLaw.of(0, 0),
              ContactLaw.hertz(0, 1, 0),
              ContactLaw.soft(0, 0, 2),
              ContactLaw.soft(0, 0, 2.5))
          .map(ContactLaw::frictionless)
          .toList();

  /** Another law must lower the net forces by this factor. */
  private static final double CLEARLY_BETTER = 3;

  private final PackingFile file;
  private final Packing packing;
  private final ContactLaw law;
  private final ForceImbalance imbalance;
  private final boolean atRest;

  /** Judges the file under the law in which its grains should be at rest. */
  public PackingDiagnosis(PackingFile file, ContactLaw law) {
    this.file = file;
    this.law = law;
    packing = file.packing();
    Packing underLaw = Friction.under(law, packing);
    imbalance = ForceImbalance.of(underLaw, law);
    atRest = underLaw.isAtRest(law);
  }

  /** As {@link Packing#isAtRest} judges it. */
  public boolean isAtRest() {
    return atRest;
  }

  /** Whether it is at rest, or has only net forces that are small or that rounding explains. */
  public boolean isNearlyBalanced() {
    return atRest || isNearlyBalanced(imbalance);
  }

  /** Whether the grains bear no load. A cloud whose grains happen to touch counts too. */
  public boolean isLoose() {
    boolean cloud = coordination() < 2 && packing.phi() < Disordered.loosePhi(packing.dimension());
    return imbalance.isLoose() || cloud || (imbalance.overlap() < BARELY_TOUCHING && !atRest);
  }

  public double coordination() {
    return imbalance.coordination();
  }

  /** The largest net force on a grain, over the median contact force. */
  public double worstNetForce() {
    return imbalance.worst();
  }

  /**
   * Empty if it is jammed and nearly balanced under the right law. The search for a better box may
   * take seconds.
   */
  public Optional<PackingFault> fault() {
    if (isLoose()) {
      return Optional.of(grossOverlap().orElseGet(this::whyLoose));
    }
    if (coordination() > MAX_COORDINATION * (packing.dimension() - 1)) {
      return Optional.of(new PackingFault.Heaped());
    }
    if (isNearlyBalanced()) {
      return otherLaw();
    }
    PackingFault otherwise =
        couldBeRounding(imbalance)
            ? new PackingFault.Coarse(file.rounding(), imbalance.overlap())
            : new PackingFault.Unbalanced();
    return otherLaw()
        .or(() -> BoxFit.balancing(file.asWritten(), law, this::isSound).map(this::otherBox))
        .or(() -> new BoundaryCheck(file, imbalance).fault(law))
        .or(this::grossOverlap)
        .or(() -> Optional.of(otherwise));
  }

  private boolean couldBeRounding(ForceImbalance forces) {
    return forces.worst() < MAX_ROUNDING_UNITS * file.rounding() / forces.overlap();
  }

  private boolean isNearlyBalanced(ForceImbalance forces) {
    boolean precise = file.rounding() < MAX_ROUNDING_PER_OVERLAP * forces.overlap();
    return forces.worst() < NEARLY_BALANCED || (precise && couldBeRounding(forces));
  }

  private boolean isSound(ForceImbalance forces) {
    return !forces.isLoose() && isNearlyBalanced(forces);
  }

  private Optional<PackingFault> grossOverlap() {
    double depth = imbalance.deepest();
    return depth < GROSS_OVERLAP ? Optional.empty() : Optional.of(new PackingFault.Overlap(depth));
  }

  private PackingFault whyLoose() {
    if (imbalance.touching() > TOUCHING_IN_CLUMPS && imbalance.medianDepth() > OVERLAP_IN_CLUMPS) {
      return new PackingFault.Overlap(imbalance.medianDepth());
    }
    return isJammedAtTwiceTheSize() ? new PackingFault.HalfSize() : new PackingFault.Loose();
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

  /** The law under which it is clearly nearest to a balance, if that is not its own. */
  private Optional<PackingFault> otherLaw() {
    // Coarse positions cannot tell one law from another.
    if (atRest || couldBeRounding(imbalance)) {
      return Optional.empty();
    }
    Optional<PackingFault> found = Optional.empty();
    double worst = imbalance.worst();
    for (ContactLaw other : USUAL_LAWS) {
      ForceImbalance forces = ForceImbalance.of(Friction.under(other, packing), other);
      if (isNearlyBalanced(forces) && CLEARLY_BETTER * forces.worst() < worst) {
        worst = forces.worst();
        found = Optional.of(new PackingFault.OtherLaw(other.model(), other.constants()));
      }
    }
    return found;
  }

  private PackingFault otherBox(Box fitted) {
    Box given = file.asWritten().box();
    boolean tilted = fitted.lx() == given.lx() && fitted.tilt() != given.tilt();
    return new PackingFault.OtherBox(
        fitted.stretched(file.unit(), file.unit(), file.unit()), tilted);
  }
}
