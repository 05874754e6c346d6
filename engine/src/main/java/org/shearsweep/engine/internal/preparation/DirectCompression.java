package org.shearsweep.engine.internal.preparation;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.DirectProtocol;
import org.shearsweep.engine.SoilState;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.preparation.DirectStage.Kind;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants;
import org.shearsweep.engine.internal.run.Units;

/**
 * Brings grains to their stresses by relaxing them and their box together, in {@link DirectStage}s.
 * They jam under a pressure that is high enough for them to rearrange quickly, and are unloaded.
 *
 * <p>To reach a density, it lowers the friction each time that the grains jam too loosely, and
 * unloads them as soon as they are dense enough.
 */
final class DirectCompression extends QuasistaticCompression {
  /** The overlap under the jamming pressure, in smallest diameters. */
  private static final double JAMMING_OVERLAP = 3e-3;

  /** The strain of each side in unloading, over the change of {@link ContactLaw#overlapAt}. */
  private static final double REBOUND = 1.85;

  /** The share by which φ grows after that, over the friction: loose packings settle more. */
  private static final double SETTLEMENT = 0.008;

  // The friction falls by this share, but by no more than this step. After a longer step the grains
  // would reach their density in a flow that bears little load, and so would rebound less.
  private static final double FRICTION_SHARE = 0.2;
  private static final double FRICTION_STEP = 0.012;

  /**
   * A factor on the friction, which stops any flow. With their own friction, grains would lose many
   * contacts as they are unloaded, and be too soft.
   */
  private static final double FRICTION_IN_UNLOADING = 1.5;

  /** Less than this counts as none. */
  private static final double LEAST_FRICTION = 4e-3;

  /** Smaller net forces are lost in rounding, as a share of k_n. */
  private static final double LEAST_TOLERANCE = 1e-13;

  /** Sides whose ratio has changed by this factor are flowing, as is a box with a like tilt. */
  private static final double MOST_DISTORTION = 1.5;

  private static final long MOST_STEPS = 1_000_000;

  private final double pressure;
  private final double jammingPressure;
  private final double k0;
  private final DirectProtocol protocol;
  private final List<DirectStage> stages;
  private final long seed;

  /** The φ to end at; 0 for any. */
  private final double aimedPhi;

  /**
   * The law is the grains' own, and they jam under the protocol's friction.
   *
   * @param phi at which to end, with that friction or less; 0 for any
   */
  DirectCompression(
      Start start, ContactLaw law, SoilState state, DirectProtocol protocol, double phi) {
    super(start, law, -state.pressure());
    this.protocol = protocol;
    pressure = reduced(state.pressure());
    k0 = state.hasK0() ? state.k0() : 1;
    friction = protocol.friction();
    seed = Double.doubleToLongBits(packing.x()[0]);
    stages = DirectStage.all(isIsotropic(), packing.size());
    // It is the same for any lower target, so that a seed has one fabric at all of them.
    double least = 1;
    while (this.law.overlapAt(least) > JAMMING_OVERLAP * packing.smallestDiameter()) {
      least *= 0.9;
    }
    jammingPressure = Math.max(least, pressure);
    aimedPhi = phi;
  }

  /** The φ at which the grains are unloaded, even if they still move. */
  private double jammingPhi() {
    double rebound = REBOUND * (law.overlapAt(jammingPressure) - law.overlapAt(pressure));
    return aimedPhi > 0
        ? aimedPhi * (1 + packing.dimension() * rebound - SETTLEMENT * friction)
        : Double.POSITIVE_INFINITY;
  }

  private boolean isIsotropic() {
    return k0 == 1 && protocol.staticShear() == 0;
  }

  @Override
  void runChunk(Layout layout) {
    if (phase == Phase.SEPARATING) {
      separate(layout, Phase.COMPRESSING);
      return;
    }
    DirectStage now = stages.get(stage);
    boolean balanced = relax(now, layout);
    checkThatItHolds();
    if (now.isUnderJammingPressure() && packing.phi() >= jammingPhi()) {
      stage = firstOf(Kind.UNLOADING);
    } else if (balanced && now.kind() == Kind.JAMMING && mustLowerFriction()) {
      friction -=
          friction > LEAST_FRICTION ? Math.min(FRICTION_SHARE * friction, FRICTION_STEP) : friction;
    } else if (balanced && now.isExact(packing.size())) {
      phase = Phase.DONE;
    } else if (balanced || stepsInChunk() >= now.mostIterations()) {
      if (now.kind() == Kind.UNLOADING) {
        // Unloading leaves the springs at their limit, so they are released even without vibration.
        packing = Vibration.applied(packing.withoutSprings(), protocol.vibration(), seed);
      }
      stage++;
    }
  }

  private boolean mustLowerFriction() {
    return friction > 0 && aimedPhi > 0;
  }

  private int firstOf(Kind kind) {
    return stages.stream().map(DirectStage::kind).toList().indexOf(kind);
  }

  /** Relaxes for one chunk, and returns whether the forces and the stresses balance. */
  private boolean relax(DirectStage now, Layout layout) {
    double given = now.isUnderJammingPressure() ? jammingPressure : pressure;
    Units own = unitsAt(given);
    double load = given / own.stiffness();
    RelaxationChunk chunk =
        new RelaxationChunk(
            packing,
            lawOf(now),
            own,
            layout,
            BoxMotion.RESIZE,
            0,
            RelaxationConstants.COMPRESSING_DIRECTLY,
            reached());
    if (chunk.iterations() == 0) {
      hold(chunk, now, load);
    }
    double tolerance =
        Math.max(LEAST_TOLERANCE, now.tolerance() * load * spacing(packing.dimension() - 1));
    double mostCompaction =
        now.isUnderJammingPressure()
            ? StrictMath.log(jammingPhi() / packing.phi())
            : Double.POSITIVE_INFINITY;
    return balance(
        chunk,
        tolerance,
        () ->
            chunk.iterations() >= now.mostIterations()
                || chunk.probe().compaction() > mostCompaction);
  }

  private void hold(RelaxationChunk chunk, DirectStage now, double load) {
    int dimension = packing.dimension();
    double vertical = dimension / (1 + (dimension - 1) * k0);
    double[] stresses = new double[dimension];
    Arrays.setAll(
        stresses, axis -> load * (1 + now.deviator() * ((axis == 1 ? 1 : k0) * vertical - 1)));
    if (now.movesSidesAlike()) {
      chunk.sides().holdAlike(stresses, chunk.probe());
    } else {
      double shear = now.deviator() * protocol.staticShear() * vertical * load;
      chunk.sides().holdWithShear(stresses, shear, chunk.probe());
    }
  }

  /** Once they are unloaded, the grains have their own friction. */
  private ContactLaw lawOf(DirectStage now) {
    double own = now.friction() * law.mu();
    double given = now.kind() == Kind.UNLOADING ? FRICTION_IN_UNLOADING * friction : friction;
    // A friction above their own is the user's wish, and is kept.
    double jamming = friction > law.mu() ? given : Math.min(given, own);
    double mu = stage > firstOf(Kind.UNLOADING) ? own : jamming;
    if (mu == 0) {
      return law.frictionless();
    }
    return withLimitsTimes(law, now.friction()).withFriction(mu);
  }

  private void checkThatItHolds() {
    double aspect = packing.box().lx() / packing.box().ly();
    double tilt = Math.abs(packing.box().tilt()) / packing.box().ly();
    if (!isIsotropic() && Math.max(Math.max(aspect, 1 / aspect), 1 + tilt) > MOST_DISTORTION) {
      throw new BlowUpException(
          "the packing flows before it reaches its k0 and its static_shear; bring those nearer to 1 and to 0, or make the packing denser or its friction higher");
    }
    checkBoxAndSteps(MOST_STEPS);
  }

  @Override
  public double shareDone() {
    return phase == Phase.DONE ? 1 : (double) stage / stages.size();
  }
}
