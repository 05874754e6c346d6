package org.shearsweep.engine.internal.preparation;

import static org.shearsweep.engine.Disordered.PHI_STEP;

import java.io.DataInput;
import java.io.IOException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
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
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.internal.run.Units;
import org.shearsweep.engine.io.Codec;

/**
 * Brings a packing to a packing fraction or a pressure, and to rest, in short stages between which
 * it can be saved. A subclass moves the grains in each phase, and says when the next begins.
 */
public abstract class Compression {
  enum Phase {
    SEPARATING,
    CLOSING,
    COMPRESSING,
    SETTLING,
    DONE
  }

  /** What it starts from, and is to reach. */
  public record Start(Packing packing, double targetPhi, boolean scattered) {
    public static Start of(Disordered disordered) {
      return new Start(scatter(disordered), disordered.phi(), true);
    }

    /** Only to be brought to rest. */
    public static Start of(Packing packing) {
      return new Start(packing, packing.phi(), false);
    }
  }

  /** If it is Hertzian, with E* = 1, so that the material cannot change the packing by rounding. */
  final ContactLaw law;

  final Units units;
  final double targetPhi;

  /** Whether it began from a seed, so that another could be tried. */
  final boolean scattered;

  private final int fingerprint;

  Phase phase;
  int round;

  /** Which of several pressures it is at. */
  int stage;

  long steps;
  Packing packing;
  LaneSnapshot motion;

  /**
   * The {@code setting} is what else tells it from others: its time step, its pressure, or zero.
   */
  Compression(Start start, ContactLaw law, double setting) {
    units = law.isHertzian() ? new Units(law.contactModulus()) : Units.PLAIN;
    this.law = units.reduced(law);
    scattered = start.scattered();
    phase = scattered ? Phase.SEPARATING : Phase.SETTLING;
    packing = units.reduced(start.packing());
    targetPhi = start.targetPhi();
    fingerprint =
        Checkpoints.fingerprint(law, setting, targetPhi, Checkpoints.fingerprint(packing));
    motion = LaneSnapshot.atRest(packing.springs());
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

  /** How often the forces have been computed so far. */
  public long steps() {
    return steps;
  }

  /** Roughly, from 0 to 1. */
  public double shareDone() {
    return switch (phase) {
      case SEPARATING, CLOSING -> 0;
      case COMPRESSING ->
          0.9
              * Math.max(0, packing.phi() - loosePhi())
              / Math.max(PHI_STEP, targetPhi - loosePhi());
      case SETTLING -> 0.9 + 0.1 * round / (round + 10);
      case DONE -> 1;
    };
  }

  /** Runs the stages that are left, in a layout for a single run. */
  public Outcome<Packing> finish(Layout layout, Monitor monitor) {
    try {
      while (phase != Phase.DONE) {
        if (!monitor.keepGoing()) {
          return new Outcome.Cancelled<>();
        }
        switch (phase) {
          case SEPARATING, CLOSING -> separate(layout);
          case COMPRESSING -> compress(layout);
          default -> settle(layout);
        }
      }
    } catch (BlowUpException e) {
      return new Outcome.Failed<>(String.valueOf(e.getMessage()));
    }
    return new Outcome.Finished<>(units.restored(packing));
  }

  abstract void separate(Layout layout);

  abstract void compress(Layout layout);

  abstract void settle(Layout layout);

  public byte[] save() {
    return Codec.encode(
        this,
        (out, unused) -> {
          out.writeUTF(phase.name());
          out.writeInt(round);
          out.writeLong(steps);
          Codec.writePacking(out, packing);
          Snapshots.write(out, motion);
          out.writeInt(fingerprint);
          out.writeInt(stage);
          Snapshots.writeRest(out, motion);
        });
  }

  /** Goes on from what the same preparation saved. Any other bytes leave it as it was. */
  public void restore(byte[] checkpoint) {
    Checkpoints.decode(checkpoint, this::read);
  }

  private Compression read(DataInput in) throws IOException {
    String savedPhase = in.readUTF();
    int savedRound = in.readInt();
    long savedSteps = in.readLong();
    Packing savedPacking = Codec.readPacking(in);
    LaneSnapshot savedMotion = Snapshots.read(in);
    if (Codec.hasMore(in)) {
      Checkpoints.expect(in.readInt(), fingerprint, "another preparation");
    }
    if (Codec.hasMore(in)) {
      int savedStage = in.readInt();
      savedMotion = Snapshots.readRest(in, savedMotion);
      stage = savedStage;
    }
    phase = Phase.valueOf(savedPhase);
    round = savedRound;
    steps = savedSteps;
    packing = savedPacking;
    motion = savedMotion;
    return this;
  }
}
