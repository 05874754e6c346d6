package org.shearsweep.engine.internal.protocol;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Disordered;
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
  /** Where compression starts, unless the target is lower. */
  public static final double LOOSE_PHI = 0.75;

  public static final double PHI_STEP = 1e-4;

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
    motion = Motion.atRest(packing.springs());
  }

  public static Compression compressing(Disordered disordered, ContactLaw law, double dt) {
    return new Compression(Phase.SEPARATING, scatter(disordered), disordered.phi(), law, dt);
  }

  public static Compression settling(Packing packing, ContactLaw law, double dt) {
    return new Compression(Phase.SETTLING, packing, packing.phi(), law, dt);
  }

  /** For a packing that needs nothing done. */
  public static Compression done(Packing packing) {
    return new Compression(Phase.DONE, packing, packing.phi(), ContactLaw.of(0, 0), 0);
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

  public boolean isDone() {
    return phase == Phase.DONE;
  }

  public Packing packing() {
    return packing;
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

  /** Runs all the stages that are left. */
  public Packing finish(Layout layout) {
    while (!isDone()) {
      advance(layout);
    }
    return packing;
  }

  /** Runs one stage, in a layout for a single run. */
  public void advance(Layout layout) {
    switch (phase) {
      case SEPARATING -> separate(layout);
      case COMPRESSING -> compress(layout);
      case SETTLING -> settle(layout);
      case DONE -> throw new IllegalStateException("the packing is ready");
    }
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

  public void write(DataOutput out) throws IOException {
    out.writeUTF(phase.name());
    out.writeInt(round);
    out.writeLong(steps);
    Codec.writePacking(out, packing);
    Motions.write(out, motion);
  }

  /** Goes on from what the same preparation wrote. */
  public Compression restore(DataInput in) throws IOException {
    phase = Phase.valueOf(in.readUTF());
    round = in.readInt();
    steps = in.readLong();
    packing = Codec.readPacking(in);
    motion = Motions.read(in);
    return this;
  }
}
