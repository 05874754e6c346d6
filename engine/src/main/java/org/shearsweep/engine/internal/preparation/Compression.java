package org.shearsweep.engine.internal.preparation;

import static org.shearsweep.engine.Disordered.PHI_STEP;

import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Checkpoints;
import org.shearsweep.engine.internal.run.LegacyCheckpoints;
import org.shearsweep.engine.internal.run.MonitorTimer;
import org.shearsweep.engine.internal.run.Units;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Brings a packing to a packing fraction or a pressure, and to rest, in chunks of steps. A subclass
 * is one protocol: it moves the grains in each phase, and says when the next begins. A chunk is as
 * many steps as are taken on one lane, before that is set up anew.
 *
 * <p>It can be saved at any step. Within a chunk, it saves the state from which the chunk was set
 * up, and what the steps have {@link #reached}. To resume, it sets the chunk up again from both.
 */
public abstract class Compression implements Protocol {
  /** In their order. Checkpoints hold these names. */
  enum Phase {
    /** Removing the overlaps of grains that were placed at random. */
    SEPARATING,
    /** Closing the gaps by time stepping, until the grains jam. */
    CLOSING,
    COMPRESSING,
    /** Coming to rest in a fixed box. */
    SETTLING,
    DONE
  }

  /** What it starts from, and is to reach. */
  public record Start(Packing packing, double targetPhi, boolean fromSeed) {
    public static Start of(Disordered disordered) {
      return new Start(scatter(disordered), disordered.phi(), true);
    }

    /** A given packing, which is only to be brought to rest. */
    public static Start of(Packing packing) {
      return new Start(packing, packing.phi(), false);
    }
  }

  /** The fields that change, as they are before a chunk is set up. */
  private record ChunkStart(
      Phase phase,
      int chunks,
      int stage,
      double friction,
      long steps,
      Packing packing,
      LaneSnapshot snapshot) {}

  /** Leaves a chunk when the monitor cancels the work. */
  private static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int MOST_STEPS_BETWEEN_CALLS = 100;

  /**
   * Elastic grains have E* = 1 here, so that the material cannot change the packing by rounding.
   */
  final ContactLaw law;

  final Units units;
  final double targetPhi;

  /** Whether it began from a seed, so that another could be tried. */
  final boolean fromSeed;

  private final int fingerprint;
  private final int boxAndSprings;

  Phase phase;

  /** How many chunks of steps the present phase, or the present balance, has taken. */
  int chunks;

  /** Which of a series of pressures is being applied. */
  int stage;

  /** The law's own, unless it has been lowered to reach a density. */
  double friction;

  long steps;
  Packing packing;
  LaneSnapshot snapshot;

  private ChunkStart chunkStart;

  /** Saves the unfinished chunk's own state; null between chunks. */
  private @Nullable Supplier<TaggedFields> unfinished;

  private Monitor monitor = Monitor.NONE;
  private MonitorTimer timer = new MonitorTimer(MOST_STEPS_BETWEEN_CALLS);

  /** The {@code setting}, such as a time step or a pressure, only goes into the fingerprint. */
  Compression(Start start, ContactLaw law, double setting) {
    units = new Units(law, law.model().hasModulus() ? law.contactModulus() : 1);
    this.law = units.reduced(law);
    friction = law.mu();
    fromSeed = start.fromSeed();
    phase = fromSeed ? Phase.SEPARATING : Phase.SETTLING;
    packing = units.reduced(start.packing());
    targetPhi = start.targetPhi();
    fingerprint =
        Checkpoints.fingerprint(law, setting, targetPhi, Checkpoints.fingerprint(packing));
    boxAndSprings = Checkpoints.boxAndSprings(packing);
    snapshot = LaneSnapshot.atRest(packing.springs());
    chunkStart = now();
  }

  private static Packing scatter(Disordered disordered) {
    int dimension = disordered.dimension();
    double[] diameters = disordered.diameters();
    double phi = Math.min(Disordered.loosePhi(dimension), disordered.phi());
    double side = Packing.side(Packing.volume(diameters, dimension) / phi, dimension);
    // A named generator, so that a seed means the same packing in every release.
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(disordered.seed());
    double[][] centres = new double[dimension][diameters.length];
    for (int i = 0; i < diameters.length; i++) {
      for (double[] along : centres) {
        along[i] = side * random.nextDouble();
      }
    }
    return Packing.of(new Box(side, side, 0, dimension == 2 ? 0 : side), diameters, centres)
        .arranged();
  }

  final double loosePhi() {
    return Disordered.loosePhi(packing.dimension());
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public double friction() {
    return friction;
  }

  @Override
  public double shareDone() {
    return switch (phase) {
      case SEPARATING, CLOSING -> 0;
      case COMPRESSING ->
          0.9
              * Math.max(0, packing.phi() - loosePhi())
              / Math.max(PHI_STEP, targetPhi - loosePhi());
      case SETTLING -> fromSeed ? 0.9 + 0.1 * chunks / (chunks + 100) : chunks / (chunks + 20.0);
      case DONE -> 1;
    };
  }

  @Override
  public Outcome<Packing> finish(Layout layout, Monitor monitor) {
    this.monitor = monitor;
    try {
      while (phase != Phase.DONE) {
        if (!monitor.keepGoing()) {
          return new Outcome.Cancelled<>();
        }
        if (unfinished == null) {
          chunkStart = now();
        } else {
          // It was cancelled within a chunk, which may have changed the fields since it began.
          restore(save());
        }
        timer = new MonitorTimer(MOST_STEPS_BETWEEN_CALLS);
        runChunk(layout);
        unfinished = null;
      }
    } catch (Cancelled e) {
      return new Outcome.Cancelled<>();
    } catch (BlowUpException e) {
      return new Outcome.Failed<>(String.valueOf(e.getMessage()));
    }
    return new Outcome.Finished<>(units.restored(packing));
  }

  private ChunkStart now() {
    return new ChunkStart(phase, chunks, stage, friction, steps, packing, snapshot);
  }

  /** Calls the monitor if that is due. A chunk's loop ends each turn with this. */
  final void afterStep(Supplier<TaggedFields> saveChunk) {
    if (timer.isDueAfterStep()) {
      unfinished = saveChunk;
      if (!monitor.keepGoing()) {
        throw new Cancelled();
      }
      timer = new MonitorTimer(MOST_STEPS_BETWEEN_CALLS);
    }
  }

  /** While a chunk is set up: what it saved in {@link #afterStep}, if it is being resumed. */
  final Optional<TaggedFields> reached() {
    return Optional.ofNullable(unfinished).map(Supplier::get);
  }

  final long stepsInChunk() {
    return steps - chunkStart.steps();
  }

  /** Takes one chunk of the present phase, and moves on to the next phase if it is time. */
  abstract void runChunk(Layout layout);

  @Override
  public byte[] save() {
    ChunkStart start = unfinished == null ? now() : chunkStart;
    TaggedFields out =
        Checkpoints.header(Checkpoints.PREPARATION, law, fingerprint)
            .put(Checkpoints.BOX_AND_SPRINGS, boxAndSprings)
            .put("phase", start.phase().name())
            .put("round", start.chunks())
            .put("stage", start.stage())
            .put("friction", start.friction())
            .put("steps", start.steps())
            .put("packing", RecordFields.write(start.packing()))
            .put("snapshot", start.snapshot().toFields());
    reached().ifPresent(chunk -> out.put("chunk", chunk).put("stepsInChunk", stepsInChunk()));
    return out.toBytes();
  }

  @Override
  public void restore(byte[] checkpoint) {
    TaggedFields in =
        Checkpoints.parse(checkpoint, Checkpoints.PREPARATION, LegacyCheckpoints::readPreparation);
    if (!Checkpoints.matches(in, Checkpoints.PREPARATION, law, fingerprint)
        || in.getInt(Checkpoints.BOX_AND_SPRINGS, boxAndSprings) != boxAndSprings) {
      throw new IllegalArgumentException("this checkpoint is of another preparation");
    }
    phase = Phase.valueOf(in.getString("phase", ""));
    chunks = in.getInt("round", 0);
    stage = in.getInt("stage", stage);
    friction = in.getDouble("friction", law.mu());
    steps = in.getLong("steps", 0);
    packing = RecordFields.read(in.getFields("packing"), Packing.class);
    snapshot = LaneSnapshot.of(in.getFields("snapshot"));
    chunkStart = now();
    steps += in.getLong("stepsInChunk", 0);
    unfinished = in.has("chunk") ? () -> in.getFields("chunk") : null;
  }
}
