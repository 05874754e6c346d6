package org.shearsweep.engine.internal.protocol;

import static org.shearsweep.engine.Disordered.LOOSE_PHI;
import static org.shearsweep.engine.Disordered.PHI_STEP;

import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.kernel.Model;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Leapfrog;
import org.shearsweep.engine.internal.motion.Motion;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.io.Codec;

/**
 * Brings a packing to a packing fraction, and to rest, in short stages between which it can be
 * saved.
 *
 * <ol>
 *   <li>Separating: disks placed at random push one another apart, without friction.
 *   <li>Compressing: φ rises in affine steps of 1e-4, each relaxed until Σ p²/(mN) &lt; 1e-8.
 *   <li>Settling: the same dynamics go on until the forces balance, since motion left over would
 *       swamp the first cycles at small amplitude.
 * </ol>
 */
public final class Compression {
  private static final double COLD = 1e-8;
  private static final double BALANCED = 1e-11;
  private static final double SEPARATED = 1e-7;
  private static final int STEPS_BETWEEN_CHECKS = 100;

  // Disks without contacts never slow down, so every relaxation has a limit.
  private static final int MOST_STEPS_TO_COOL = 20_000;
  private static final int STEPS_PER_ROUND = 2000;
  private static final int MOST_ROUNDS = 100;

  private enum Phase {
    SEPARATING,
    COMPRESSING,
    SETTLING,
    DONE
  }

  private final ContactLaw law;
  private final double dt;
  private final double targetPhi;
  private final int fingerprint;

  private Phase phase;
  private int round;
  private long steps;
  private Packing packing;
  private Motion motion;

  private Compression(Phase phase, Packing packing, double targetPhi, ContactLaw law, double dt) {
    this.phase = phase;
    this.packing = packing;
    this.targetPhi = targetPhi;
    this.law = law;
    this.dt = dt;
    fingerprint = Checkpoints.fingerprint(law, dt, targetPhi, Checkpoints.fingerprint(packing));
    motion = Motion.atRest(packing.springs());
  }

  public static Compression compressing(Disordered disordered, ContactLaw law, double dt) {
    return new Compression(Phase.SEPARATING, scatter(disordered), disordered.phi(), law, dt);
  }

  public static Compression settling(Packing packing, ContactLaw law, double dt) {
    return new Compression(Phase.SETTLING, packing, packing.phi(), law, dt);
  }

  private static Packing scatter(Disordered disordered) {
    int n = disordered.particles();
    double[] diameters = new double[n];
    Arrays.setAll(diameters, i -> i % 2 == 0 ? 1 : 1 / disordered.sizeRatio());
    double side = Math.sqrt(Packing.diskArea(diameters) / Math.min(LOOSE_PHI, disordered.phi()));
    // A named generator, so that a seed means the same packing in every release.
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(disordered.seed());
    double[] x = new double[n];
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = side * random.nextDouble();
      y[i] = side * random.nextDouble();
    }
    return Packing.of(new Box(side, side, 0), diameters, x, y).arranged();
  }

  /** The time steps taken so far. */
  public long steps() {
    return steps;
  }

  /** Roughly, from 0 to 1. */
  public double shareDone() {
    return switch (phase) {
      case SEPARATING -> 0;
      case COMPRESSING -> 0.9 * round * PHI_STEP / Math.max(PHI_STEP, targetPhi - LOOSE_PHI);
      case SETTLING -> 0.9 + 0.1 * round / MOST_ROUNDS;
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
          case SEPARATING -> separate(layout);
          case COMPRESSING -> compress(layout);
          default -> settle(layout);
        }
      }
    } catch (BlowUpException e) {
      return new Outcome.Failed<>(String.valueOf(e.getMessage()));
    }
    return new Outcome.Finished<>(packing);
  }

  private void separate(Layout layout) {
    relax(layout, new ContactLaw(0, 0, law.etaN(), 0, false), STEPS_PER_ROUND, 0);
    if (++round == MOST_ROUNDS
        || packing.contacts().stream().allMatch(c -> c.normal() < SEPARATED)) {
      packing = packing.arranged();
      phase = Phase.COMPRESSING;
      round = 0;
    }
    motion = Motion.atRest(packing.springs());
  }

  private void compress(Layout layout) {
    double phi = Math.min(targetPhi, LOOSE_PHI + ++round * PHI_STEP);
    packing = packing.scaledTo(phi);
    relax(layout, law, MOST_STEPS_TO_COOL, COLD);
    if (phi == targetPhi) {
      phase = Phase.SETTLING;
      round = 0;
    }
  }

  private void settle(Layout layout) {
    // Starting each round from rest stops the rattlers, which nothing else would.
    motion = Motion.atRest(packing.springs());
    relax(layout, law, STEPS_PER_ROUND, 0);
    if (++round == MOST_ROUNDS || packing.unbalancedForce() < BALANCED) {
      phase = Phase.DONE;
    }
  }

  private void relax(Layout layout, ContactLaw with, int mostSteps, double coldEnough) {
    Grains grains = Motions.grains(packing);
    Dynamics dynamics = new Dynamics(grains, Model.of(grains, with, new Leapfrog()), layout);
    dynamics.load(0, with, dt, motion);
    Probe probe = new Probe(dynamics, 0);
    int reversals = 0;
    for (int step = 1; step <= mostSteps; step++) {
      steps++;
      reversals += step > mostSteps - Probe.REVERSALS_OF_CHATTER && probe.reverses() ? 1 : 0;
      if (dynamics.step() != 0 || reversals == Probe.REVERSALS_OF_CHATTER) {
        throw new BlowUpException(
            String.format(
                Locale.ROOT,
                "the packing blew up while it was prepared, at phi = %.4f; lower dt",
                packing.phi()));
      }
      if (step % STEPS_BETWEEN_CHECKS == 0 && probe.temperature() <= coldEnough) {
        break;
      }
    }
    Motion moved = dynamics.motion(0);
    packing = Motions.applied(moved, packing, 0);
    motion = moved.undisplaced();
  }

  public byte[] save() {
    return Codec.encode(
        this,
        (out, unused) -> {
          out.writeUTF(phase.name());
          out.writeInt(round);
          out.writeLong(steps);
          Codec.writePacking(out, packing);
          Motions.write(out, motion);
          out.writeInt(fingerprint);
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
    Motion savedMotion = Motions.read(in);
    if (Codec.hasMore(in)) {
      Checkpoints.expect(in.readInt(), fingerprint, "another preparation");
    }
    phase = Phase.valueOf(savedPhase);
    round = savedRound;
    steps = savedSteps;
    packing = savedPacking;
    motion = savedMotion;
    return this;
  }
}
