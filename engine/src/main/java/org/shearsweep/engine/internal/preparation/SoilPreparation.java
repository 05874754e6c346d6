package org.shearsweep.engine.internal.preparation;

import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.SoilState;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.preparation.DensitySearch.Trial;
import org.shearsweep.engine.internal.run.Checkpoints;
import org.shearsweep.engine.internal.run.LegacyCheckpoints;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Prepares a {@link SoilState} in one or more trials, each from the same start.
 *
 * <ol>
 *   <li>A {@link PressureCompression} brings the grains to the pressure, with the friction that the
 *       {@link DensitySearch} chooses.
 *   <li>If K0 is asked for, an {@link AnisotropicCompression} follows, with the grains' own
 *       friction.
 *   <li>If the void ratio is near enough, or none is asked for, that is the packing. Otherwise the
 *       search chooses another trial, or gives up.
 * </ol>
 */
public final class SoilPreparation implements Protocol {
  private final Compression.Start start;
  private final SoilState state;
  private final ContactLaw law;

  /** The friction of the first step, unless the search lowers it. */
  private final double fullFriction;

  private final DensitySearch search;
  private Compression running;

  /** What the present trial's first step gave; null during that step. */
  private @Nullable Packing isotropic;

  private double jammingFriction;
  private long earlierSteps;

  public SoilPreparation(
      Compression.Start start, SoilState state, ContactLaw law, double friction) {
    this.start = start;
    this.state = state;
    this.law = law;
    fullFriction = friction;
    search = new DensitySearch(state, law.mu(), start.packing().dimension());
    running = presentCompression();
  }

  private Compression presentCompression() {
    if (isotropic != null) {
      return new AnisotropicCompression(isotropic, law, state.pressure(), state.k0());
    }
    boolean frictionless = search.trial() == Trial.DENSEST || fullFriction == 0;
    ContactLaw with = frictionless ? law.frictionless() : law.withFriction(fullFriction);
    return search.trial() == Trial.AIMED
        ? new PressureCompression(
            start, with, state.pressure(), search.aimedPhi(), search.guessedFriction())
        : new PressureCompression(start, with, state.pressure());
  }

  @Override
  public Outcome<Packing> finish(Layout layout, Monitor monitor) {
    while (true) {
      Outcome<Packing> outcome = running.finish(layout, monitor);
      if (!(outcome instanceof Outcome.Finished<Packing> finished)) {
        return outcome;
      }
      double voidRatio = 1 / finished.value().phi() - 1;
      boolean wasFirstStep = isotropic == null;
      if (wasFirstStep) {
        jammingFriction = running.friction();
        search.noteLimit(voidRatio);
      }
      // The limits are those of isotropic packings, so a trial that only finds one needs no K0.
      boolean isCandidate = search.trial() == Trial.AIMED || search.accepts(voidRatio);
      if (wasFirstStep && state.hasK0() && isCandidate) {
        isotropic = finished.value();
      } else if (search.accepts(voidRatio)) {
        return outcome;
      } else {
        isotropic = null;
        if (!search.chooseNextTrial(voidRatio, jammingFriction)) {
          return new Outcome.Failed<>(search.whyItFailed());
        }
      }
      earlierSteps += running.steps();
      running = presentCompression();
    }
  }

  @Override
  public double shareDone() {
    double ofTrial = ((isotropic == null ? 0 : 1) + running.shareDone()) / (state.hasK0() ? 2 : 1);
    // Any trial may miss a density, so the work of one more is always taken to be left.
    double trials = search.trialsDone() + ofTrial;
    return state.hasDensity() ? trials / (trials + 1) : ofTrial;
  }

  @Override
  public long steps() {
    return earlierSteps + running.steps();
  }

  @Override
  public double friction() {
    return jammingFriction;
  }

  private int fingerprint() {
    return Checkpoints.fingerprint(
        law,
        state.pressure(),
        state.k0(),
        state.voidRatio(),
        state.relativeDensity(),
        fullFriction,
        Checkpoints.fingerprint(start.packing()),
        Checkpoints.boxAndSprings(start.packing()));
  }

  @Override
  public byte[] save() {
    TaggedFields out =
        search
            .save(Checkpoints.header(Checkpoints.PREPARATION, law, fingerprint()))
            .put("earlierSteps", earlierSteps)
            .put("friction", jammingFriction)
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
    search.restore(in);
    earlierSteps = in.getLong("earlierSteps", 0);
    jammingFriction = in.getDouble("friction", 0);
    isotropic =
        in.has("isotropic") ? RecordFields.read(in.getFields("isotropic"), Packing.class) : null;
    running = presentCompression();
    running.restore(in.getBytes("running"));
  }
}
