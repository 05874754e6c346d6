package org.shearsweep.engine.internal.preparation;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.SoilState;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.run.Checkpoints;
import org.shearsweep.engine.internal.run.LegacyCheckpoints;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Prepares a {@link SoilState} in one or more trials. Each is a {@link PressureCompression}, and
 * then any {@link AnisotropicCompression}. A trial that misses the void ratio is repeated, with its
 * friction and its aim corrected by the miss.
 */
public final class SoilPreparation implements Protocol {
  private static final double VOID_RATIO_TOLERANCE = 0.005;
  private static final int MOST_AIMED_TRIALS = 8;

  /**
   * The void ratio rises with the friction μ during compression roughly as μ/(μ + this), over a
   * range of about {@link #USUAL_RANGE} times itself. These only give the trials their first
   * guesses.
   */
  private static final double HALFWAY_FRICTION = 0.2;

  private static final double USUAL_RANGE = 0.28;

  /** A trial whose friction changed by less than this factor had about the right one. */
  private static final double SMALL_CHANGE = 2.5;

  /** Part of a miss is chance, which correcting would only repeat with the other sign. */
  private static final double CORRECTED_SHARE = 0.7;

  private enum Trial {
    /** With the friction that was given, and no aim. */
    LOOSEST,
    /** Without friction. */
    DENSEST,
    AIMED
  }

  private final Compression.Start start;
  private final SoilState state;
  private final ContactLaw law;
  private final double givenFriction;

  private Trial trial;
  private int aimedTrials;
  private double loosest = Double.NaN;
  private double densest = Double.NaN;

  /** What is added to the void ratio that a trial aims at. */
  private double correction;

  /**
   * The friction that a trial starts from, as the share of the range of void ratios that it gives.
   */
  private double looseness;

  private long earlierSteps;
  private double friction;

  /** The present trial's packing before K0 is applied, once there is one. */
  private @Nullable Packing isotropic;

  private Compression running;

  public SoilPreparation(
      Compression.Start start, SoilState state, ContactLaw law, double friction) {
    this.start = start;
    this.state = state;
    this.law = law;
    givenFriction = friction;
    // Frictionless disks have about e = 0.19, and spheres 0.55.
    double usualDensest = start.packing().dimension() == 2 ? 0.19 : 0.55;
    looseness =
        Double.isNaN(state.voidRatio())
            ? 1 - state.relativeDensity()
            : (1 - usualDensest / state.voidRatio()) / USUAL_RANGE;
    trial = Double.isNaN(state.voidRatio()) ? Trial.LOOSEST : Trial.AIMED;
    running = compression();
  }

  private double target() {
    return Double.isNaN(state.voidRatio())
        ? loosest - state.relativeDensity() * (loosest - densest)
        : state.voidRatio();
  }

  private Compression compression() {
    if (isotropic != null) {
      return new AnisotropicCompression(isotropic, law, state.pressure(), state.k0());
    }
    ContactLaw with =
        trial == Trial.DENSEST || givenFriction == 0
            ? law.frictionless()
            : law.withFriction(givenFriction);
    return trial == Trial.AIMED
        ? new PressureCompression(
            start, with, state.pressure(), 1 / (1 + target() + correction), firstFriction())
        : new PressureCompression(start, with, state.pressure());
  }

  private double firstFriction() {
    double share = Math.max(0, Math.min(1, looseness)) * law.mu() / (law.mu() + HALFWAY_FRICTION);
    return Math.min(law.mu(), HALFWAY_FRICTION * share / (1 - share));
  }

  private double loosenessOf(double mu) {
    return mu / (mu + HALFWAY_FRICTION) * (law.mu() + HALFWAY_FRICTION) / law.mu();
  }

  @Override
  public Outcome<Packing> finish(Layout layout, Monitor monitor) {
    while (true) {
      Outcome<Packing> outcome = running.finish(layout, monitor);
      if (!(outcome instanceof Outcome.Finished<Packing> finished)) {
        return outcome;
      }
      double reached = 1 / finished.value().phi() - 1;

      if (isotropic == null) {
        friction = running.friction();
        loosest = trial == Trial.LOOSEST ? reached : loosest;
        densest = trial == Trial.DENSEST ? reached : densest;
      }
      // The limits are those of isotropic packings, so a trial that only finds one needs no K0.
      boolean near = !state.hasDensity() || Math.abs(reached - target()) <= VOID_RATIO_TOLERANCE;
      if (state.hasK0() && isotropic == null && (near || trial == Trial.AIMED)) {
        isotropic = finished.value();
      } else if (near) {
        return outcome;
      } else if (!chooseNextTrial(reached)) {
        return new Outcome.Failed<>(outOfReach());
      }
      earlierSteps += running.steps();
      running = compression();
    }
  }

  /** Returns false if there is none left to try. */
  private boolean chooseNextTrial(double reached) {
    isotropic = null;
    boolean relative = Double.isNaN(state.voidRatio());
    if (trial == Trial.AIMED) {
      double miss = CORRECTED_SHARE * (target() - reached);
      double first = firstFriction();
      boolean atLimit =
          miss > 0 ? looseness >= 1 && friction == law.mu() : first == 0 && friction == 0;
      aimedTrials = atLimit ? MOST_AIMED_TRIALS : aimedTrials + 1;
      if (friction <= SMALL_CHANGE * first && first <= SMALL_CHANGE * friction) {
        correction += miss;
      }
      looseness = loosenessOf(Math.sqrt(first * friction)) + miss / (USUAL_RANGE * reached);
    }
    boolean aims = aimedTrials < MOST_AIMED_TRIALS;
    if (aims && !(relative && Double.isNaN(densest))) {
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

  private String outOfReach() {
    return String.format(
        Locale.ROOT,
        target() > densest && target() < loosest
            ? "found no packing within 0.005 of the void ratio %.3f, though these grains range from %.3f to %.3f; raise particles, or try another seed"
            : "the void ratio %.3f is out of reach: at this pressure these grains range from %.3f, without friction, to %.3f, with their own; choose one between, or give relative_density",
        target(),
        densest,
        loosest);
  }

  @Override
  public double shareDone() {
    double ofTrial = ((isotropic == null ? 0 : 1) + running.shareDone()) / (state.hasK0() ? 2 : 1);
    if (!state.hasDensity()) {
      return ofTrial;
    }
    // Any trial may miss, so the work of one more is always taken to be left.
    double trials =
        (Double.isNaN(loosest) ? 0 : 1) + (Double.isNaN(densest) ? 0 : 1) + aimedTrials + ofTrial;
    return trials / (trials + 1);
  }

  @Override
  public long steps() {
    return earlierSteps + running.steps();
  }

  @Override
  public double friction() {
    return friction;
  }

  private int fingerprint() {
    return Checkpoints.fingerprint(
        law,
        state.pressure(),
        state.k0(),
        state.voidRatio(),
        state.relativeDensity(),
        givenFriction,
        Checkpoints.fingerprint(start.packing()),
        Checkpoints.boxAndSprings(start.packing()));
  }

  @Override
  public byte[] save() {
    TaggedFields out =
        Checkpoints.header(Checkpoints.PREPARATION, law, fingerprint())
            .put("trial", trial.name())
            .put("aimedTrials", aimedTrials)
            .put("loosest", loosest)
            .put("densest", densest)
            .put("correction", correction)
            .put("looseness", looseness)
            .put("earlierSteps", earlierSteps)
            .put("friction", friction)
            .put("running", running.save());
    return (isotropic == null ? out : out.put("isotropic", RecordFields.write(isotropic)))
        .toBytes();
  }

  @Override
  public void restore(byte[] checkpoint) {
    TaggedFields in =
        Checkpoints.parse(checkpoint, Checkpoints.PREPARATION, LegacyCheckpoints::readPreparation);
    if (!in.has("trial") || !Checkpoints.matches(in, Checkpoints.PREPARATION, law, fingerprint())) {
      throw new IllegalArgumentException("this checkpoint is of another preparation");
    }
    trial = Trial.valueOf(in.getString("trial", ""));
    aimedTrials = in.getInt("aimedTrials", 0);
    loosest = in.getDouble("loosest", Double.NaN);
    densest = in.getDouble("densest", Double.NaN);
    correction = in.getDouble("correction", 0);
    looseness = in.getDouble("looseness", 0);
    earlierSteps = in.getLong("earlierSteps", 0);
    friction = in.getDouble("friction", 0);
    isotropic =
        in.has("isotropic") ? RecordFields.read(in.getFields("isotropic"), Packing.class) : null;
    running = compression();
    running.restore(in.getBytes("running"));
  }
}
