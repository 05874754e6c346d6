package org.shearsweep.engine.internal.preparation;

import java.util.Locale;
import java.util.Optional;
import org.shearsweep.engine.SoilState;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Chooses the trials by which a soil is brought to a void ratio e. Grains jam the looser, the more
 * friction they have, so friction is what it varies.
 *
 * <ol>
 *   <li>A relative density needs the limits of e first: one trial has full friction, and one none.
 *   <li>An aimed trial starts from a guess of the friction, and adjusts that so as to jam at the
 *       target. After a miss, the next starts from a better guess, and aims off the other way.
 *   <li>If the aimed trials all miss, it finds the limits, to tell the user what can be reached.
 * </ol>
 */
final class DensitySearch {

  private static final int MOST_AIMED_TRIALS = 8;

  // For the guesses: e rises with the friction μ roughly as μ/(μ + HALFWAY_FRICTION), over a range
  // of about USUAL_RANGE times itself.
  private static final double HALFWAY_FRICTION = 0.2;
  private static final double USUAL_RANGE = 0.28;

  /** A trial whose friction changed by less than this factor had about the right one. */
  private static final double SMALL_CHANGE = 2.5;

  /** Part of a miss is chance, which correcting would only repeat with the other sign. */
  private static final double CORRECTED_SHARE = 0.7;

  /** Checkpoints hold these names. */
  enum Trial {
    /** With full friction. It is the only trial if no density is asked for. */
    LOOSEST,
    /** Without friction. */
    DENSEST,
    AIMED
  }

  private final SoilState wanted;
  private final boolean isRelative;

  /** The grains' own friction, which is the most that a trial may have. */
  private final double mu;

  private Trial trial;
  private int aimedTrials;

  // The limits of e; NaN until they are found.
  private double loosest = Double.NaN;
  private double densest = Double.NaN;

  /** What an aimed trial adds to the target, to make up for earlier misses. */
  private double correction;

  /** The guess of the friction, on the scale of the e that it gives: 0 for none, and 1 for mu. */
  private double looseness;

  DensitySearch(SoilState wanted, double mu, int dimension) {
    this.wanted = wanted;
    this.mu = mu;
    isRelative = Double.isNaN(wanted.voidRatio());
    trial = isRelative ? Trial.LOOSEST : Trial.AIMED;
    double usualDensest = dimension == 2 ? 0.19 : 0.55;
    looseness =
        isRelative
            ? 1 - wanted.relativeDensity()
            : (1 - usualDensest / wanted.voidRatio()) / USUAL_RANGE;
  }

  /** Takes limits that were found before, unless they are NaN. */
  void knowLimits(double least, double greatest) {
    densest = least;
    loosest = greatest;
    trial = Double.isNaN(target()) ? trial : Trial.AIMED;
  }

  Trial trial() {
    return trial;
  }

  /** NaN while a relative density lacks a limit. */
  private double target() {
    return isRelative
        ? loosest - wanted.relativeDensity() * (loosest - densest)
        : wanted.voidRatio();
  }

  double aimedPhi() {
    return 1 / (1 + target() + correction);
  }

  double guessedFriction() {
    double share = Math.max(0, Math.min(1, looseness)) * mu / (mu + HALFWAY_FRICTION);
    return Math.min(mu, HALFWAY_FRICTION * share / (1 - share));
  }

  /** The inverse of {@link #guessedFriction}. */
  private double loosenessOf(double friction) {
    return friction / (friction + HALFWAY_FRICTION) * (mu + HALFWAY_FRICTION) / mu;
  }

  /** Takes the e of the trial's isotropic packing, which is a limit unless the trial was aimed. */
  void noteLimit(double voidRatio) {
    loosest = trial == Trial.LOOSEST ? voidRatio : loosest;
    densest = trial == Trial.DENSEST ? voidRatio : densest;
  }

  boolean accepts(double voidRatio) {
    return !wanted.hasDensity() || Math.abs(voidRatio - target()) <= SoilState.VOID_RATIO_TOLERANCE;
  }

  /** The limit that is itself near enough to a relative density, until that has been tried. */
  Optional<Trial> limitAtTarget() {
    return !isRelative || aimedTrials > 0
        ? Optional.empty()
        : accepts(loosest)
            ? Optional.of(Trial.LOOSEST)
            : accepts(densest) ? Optional.of(Trial.DENSEST) : Optional.empty();
  }

  /** Whether a relative density was missed only since these grains pack no more loosely. */
  boolean isAsLooseAsPossible(double voidRatio, double friction) {
    return isRelative && friction == mu && voidRatio < target();
  }

  /**
   * After a trial that ended with this e and this friction. False if none is left to try.
   *
   * @param ignoresGuess whether a trial's e hardly depends on the friction that it starts with
   */
  boolean chooseNextTrial(double voidRatio, double friction, boolean ignoresGuess) {
    if (trial == Trial.AIMED) {
      learnFromMiss(voidRatio, friction, ignoresGuess);
    }
    if (aimedTrials < MOST_AIMED_TRIALS && !Double.isNaN(target())) {
      trial = Trial.AIMED;
    } else if (Double.isNaN(loosest)) {
      trial = Trial.LOOSEST;
    } else if (Double.isNaN(densest)) {
      trial = Trial.DENSEST;
    } else {
      return false;
    }
    return true;
  }

  private void learnFromMiss(double voidRatio, double friction, boolean ignoresGuess) {
    double miss = CORRECTED_SHARE * (target() - voidRatio);
    double guess = guessedFriction();
    // Too dense with full friction throughout, or too loose with none: no trial can do better.
    boolean hopeless = miss > 0 ? looseness >= 1 && friction == mu : guess == 0 && friction == 0;
    aimedTrials = hopeless ? MOST_AIMED_TRIALS : aimedTrials + 1;
    // If the guess was good, the aim was at fault.
    if (ignoresGuess || (friction <= SMALL_CHANGE * guess && guess <= SMALL_CHANGE * friction)) {
      correction += miss;
    }
    // The trial's e came from a friction between its first and its last.
    looseness = loosenessOf(Math.sqrt(guess * friction)) + miss / (USUAL_RANGE * voidRatio);
  }

  int trialsDone() {
    return (Double.isNaN(loosest) ? 0 : 1) + (Double.isNaN(densest) ? 0 : 1) + aimedTrials;
  }

  String whyItFailed() {
    String message =
        target() > densest && target() < loosest
            ? "found no packing within 0.005 of the void ratio %.3f, though these grains range from %.3f to %.3f; raise particles, or try another seed"
            : "the void ratio %.3f is out of reach: at this pressure these grains range from %.3f at their densest to %.3f at their loosest; choose one between, or give relative_density";
    return String.format(Locale.ROOT, message, target(), densest, loosest);
  }

  TaggedFields save(TaggedFields out) {
    return out.put("trial", trial.name())
        .put("aimedTrials", aimedTrials)
        .put("loosest", loosest)
        .put("densest", densest)
        .put("correction", correction)
        .put("looseness", looseness);
  }

  void restore(TaggedFields in) {
    trial = Trial.valueOf(in.getString("trial", ""));
    aimedTrials = in.getInt("aimedTrials", 0);
    loosest = in.getDouble("loosest", Double.NaN);
    densest = in.getDouble("densest", Double.NaN);
    correction = in.getDouble("correction", 0);
    looseness = in.getDouble("looseness", 0);
  }
}
