package org.shearsweep.engine.internal.preparation;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.DirectProtocol;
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
 *
 * <p>Under a {@link DirectProtocol}, one {@link DirectCompression} takes the first two steps.
 */
public final class SoilPreparation implements Protocol {
  private final Compression.Start start;
  private final SoilState state;
  private final ContactLaw law;

  /** The friction of the first step, unless the search lowers it. */
  private final double fullFriction;

  /** Null for the preparation in two steps. */
  private final @Nullable DirectProtocol direct;

  private final DensitySearch search;
  private Compression running;

  /** What the present trial's first step gave; null during that step. */
  private @Nullable Packing isotropic;

  private double jammingFriction;
  private long earlierSteps;

  public SoilPreparation(
      Compression.Start start, SoilState state, ContactLaw law, double friction) {
    this(start, state, law, friction, null);
  }

  public SoilPreparation(
      Compression.Start start, SoilState state, ContactLaw law, DirectProtocol direct) {
    this(start, state, law, Double.isNaN(direct.friction()) ? law.mu() : direct.friction(), direct);
  }

  private SoilPreparation(
      Compression.Start start,
      SoilState state,
      ContactLaw law,
      double friction,
      @Nullable DirectProtocol direct) {
    this.direct = direct;
    this.start = start;
    this.state = state;
    this.law = law;
    fullFriction = friction;
    search = new DensitySearch(state, law.mu(), start.packing().dimension());
    if (direct != null) {
      search.knowLimits(direct.densest(), direct.loosest());
    }
    running = presentCompression();
  }

  private Compression directCompression(DirectProtocol protocol) {
    Trial trial =
        search.trial() == Trial.AIMED ? search.limitAtTarget().orElse(Trial.AIMED) : search.trial();
    double friction =
        switch (trial) {
          case LOOSEST -> fullFriction;
          case DENSEST -> 0;
          // It can only lower the friction, so it starts well above the guess.
          case AIMED -> Math.min(fullFriction, 2 * search.guessedFriction());
        };
    DirectProtocol with = protocol.withFriction(friction);
    return findsLimit()
        ? new DirectCompression(
            start, law, SoilState.at(state.pressure()), with.withStaticShear(0), 0)
        : new DirectCompression(
            start, law, state, with, trial == Trial.AIMED ? search.aimedPhi() : 0);
  }

  /** Whether the trial is for a limit of the density, which is that of an isotropic packing. */
  private boolean findsLimit() {
    return state.hasDensity() && search.trial() != Trial.AIMED;
  }

  private boolean accepts(double voidRatio) {
    // A direct packing cannot be given its stresses afterwards, so that of a limit will not do.
    return direct == null
        ? search.accepts(voidRatio)
        : !findsLimit()
            && (search.accepts(voidRatio)
                || search.isAsLooseAsPossible(voidRatio, jammingFriction));
  }

  private Compression presentCompression() {
    if (direct != null) {
      return directCompression(direct);
    }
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
      boolean isAccepted = accepts(voidRatio);
      if (wasFirstStep && hasSecondStep() && (isAccepted || !findsLimit())) {
        isotropic = finished.value();
      } else if (isAccepted) {
        return outcome;
      } else {
        isotropic = null;
        if (!search.chooseNextTrial(voidRatio, jammingFriction, direct != null)) {
          return new Outcome.Failed<>(search.whyItFailed());
        }
      }
      earlierSteps += running.steps();
      running = presentCompression();
    }
  }

  private boolean hasSecondStep() {
    return state.hasK0() && direct == null;
  }

  @Override
  public double shareDone() {
    double ofTrial =
        ((isotropic == null ? 0 : 1) + running.shareDone()) / (hasSecondStep() ? 2 : 1);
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
            Checkpoints.boxAndSprings(start.packing()))
        + (direct == null ? 0 : Objects.hash(direct.vibration(), direct.staticShear()));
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
