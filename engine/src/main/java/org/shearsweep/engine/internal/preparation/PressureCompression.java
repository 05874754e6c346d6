package org.shearsweep.engine.internal.preparation;

import java.util.List;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.TimeStep;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants.Tuning;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.internal.run.Units;

/**
 * Brings a packing to a pressure. Under a low one, grains rearrange very slowly, so they are jammed
 * under a high one first, and then unloaded.
 *
 * <ol>
 *   <li>Separating: grains placed at random push one another apart.
 *   <li>Closing: φ rises in small steps, with time stepping between them, until the grains jam. If
 *       they are to jam at a certain φ, their friction is adjusted on the way.
 *   <li>Compressing: they relax under each of the {@link PressureStages} in turn. A servo holds the
 *       pressure by scaling all the diameters, which is the same as scaling the box.
 *   <li>Settling: they come to rest in a fixed box. If that changes the pressure, the last stage is
 *       repeated.
 * </ol>
 *
 * <p>A given packing starts at the last stage of compressing.
 */
public class PressureCompression extends QuasistaticCompression {
  // The time stepping. Frictional grains jam at a higher density if it is slower or less damped.
  private static final double PHI_STEP = 1e-3;
  private static final int STEPS_PER_PHI_STEP = 120;
  private static final double VISCOSITY = 0.1;

  /** The contacts of one grain for which the time step is stable, with room for stiffer ones. */
  private static final double MOST_CONTACTS = 20;

  // The factors on the friction, if the grains jam below the φ aimed at, or pass it unjammed.
  private static final double FRICTION_FACTOR_IF_EARLY = 0.9;
  private static final double FRICTION_FACTOR_IF_LATE = 1.2;

  /** Less than this counts as none. */
  private static final double LEAST_FRICTION = 2e-3;

  /** The relative error allowed in the pressure: half of the 0.1% that is promised. */
  private static final double PRESSURE_TOLERANCE = 5e-4;

  private static final int ITERATIONS_PER_SERVO_MOVE = 16;

  /** The share of the estimated compression that each move applies. Larger values oscillate. */
  private static final double SERVO_GAIN = 0.5;

  /** The share by which the diameters may change in one chunk, for which the pair list has room. */
  private static final double MOST_SWELLING = 0.005;

  /**
   * A stage that does not end within its allowance of chunks restarts three stages earlier, at a
   * higher pressure. So that this cannot go on for ever, the allowance grows by one chunk after
   * each this many steps of the whole preparation.
   */
  private static final long STEPS_PER_EXTRA_CHUNK = 100_000;

  private static final long MOST_STEPS = 4_000_000;

  private final double pressure;
  final PressureStages stages;

  /** The φ at which the grains should jam; 0 if they may jam anywhere. */
  private final double jammingPhi;

  public PressureCompression(Start start, ContactLaw law, double pressure) {
    this(start, law, pressure, 0, law.mu());
  }

  /**
   * Starts with the given friction, which it adjusts so as to end near {@code phi}. The later
   * phases keep the friction at which it jammed.
   */
  PressureCompression(Start start, ContactLaw law, double pressure, double phi, double friction) {
    this(start, law, pressure, phi, friction, start.fromSeed() && law.mu() > 0);
  }

  /** The same, with a choice of whether it {@link PressureStages#reloads}. */
  PressureCompression(
      Start start, ContactLaw law, double pressure, double phi, double friction, boolean reloads) {
    super(start, law, -pressure);
    this.pressure = reduced(pressure);
    this.friction = friction;

    stages = PressureStages.to(this.pressure, reloads, this.law, packing.smallestDiameter());
    // The packing expands as it is unloaded, so it must jam at a higher φ than it is to end at.
    double expansion =
        this.law.overlapAt(stages.jammingPressure()) - this.law.overlapAt(this.pressure);
    jammingPhi = phi * (1 + packing.dimension() * expansion);
    stage = fromSeed ? stages.first() : stages.last();
    phase = fromSeed ? Phase.SEPARATING : Phase.COMPRESSING;
  }

  @Override
  void runChunk(Layout layout) {
    switch (phase) {
      case SEPARATING -> separate(layout, Phase.CLOSING);
      case CLOSING -> closeGaps(layout);
      case COMPRESSING -> relaxUnderStage(layout);
      default -> settleOrGoBack(layout);
    }
  }

  /** One step of φ or of the friction. Less friction lets jammed grains slide closer together. */
  private void closeGaps(Layout layout) {
    // A change of the friction acts from the next step on.
    ContactLaw before = presentLaw();
    boolean aims = jammingPhi > 0;
    if (aims && isJammed()) {
      friction = friction > LEAST_FRICTION ? FRICTION_FACTOR_IF_EARLY * friction : 0;
    } else {
      if (aims && packing.phi() >= jammingPhi) {
        friction = Math.min(law.mu(), FRICTION_FACTOR_IF_LATE * Math.max(LEAST_FRICTION, friction));
      }
      packing = packing.scaledTo(packing.phi() + PHI_STEP);
    }
    stepInTime(layout, before);
    if (isJammed() && (packing.phi() + PHI_STEP >= jammingPhi || friction == 0)) {
      snapshot = LaneSnapshot.atRest(List.of());
      phase = Phase.COMPRESSING;
    }
  }

  private boolean isJammed() {
    return packing.stress(law).pressure() > stages.jammingPressure();
  }

  /** With inertia, as real grains move. Relaxations would jam them at a lower density. */
  private void stepInTime(Layout layout, ContactLaw with) {
    Units now = unitsAt(stages.jammingPressure());
    double smallest = packing.smallestDiameter();
    double viscosity = VISCOSITY * StrictMath.pow(smallest, packing.dimension() / 2.0);
    ContactLaw underdamped = now.reduced(with).withViscosities(viscosity, 0);
    double dt = 0.8 * TimeStep.limit(underdamped, smallest, MOST_CONTACTS, packing.dimension());
    Dynamics dynamics =
        Lane.alone(packing, underdamped, BoxMotion.SHEAR, new Leapfrog(), layout).dynamics();
    dynamics.startWithSkin(RelaxationChunk.SKIN * smallest, 0);
    dynamics.load(0, underdamped, dt, reached().map(LaneSnapshot::of).orElse(snapshot));
    while (stepsInChunk() < STEPS_PER_PHI_STEP) {
      if (dynamics.step() != 0) {
        throw new BlowUpException(EquilibriumSolver.NOT_FINITE);
      }
      steps++;
      afterStep(() -> dynamics.snapshot(0).toFields());
    }
    LaneSnapshot moved = dynamics.snapshot(0);
    packing = now.restored(Snapshots.applied(moved, packing, 0));
    snapshot = moved.undisplaced();
  }

  final void relaxUnderStage(Layout layout) {
    Units now = unitsAt(stages.pressure(stage));
    RelaxationChunk chunk =
        new RelaxationChunk(
            packing,
            presentLaw(),
            now,
            layout,
            BoxMotion.SWELL,
            MOST_SWELLING,
            tuning(),
            reached());
    boolean rests = runServo(chunk, stages.pressure(stage) / now.stiffness());
    packing = chunk.packing();
    endChunk(rests, chunk.isOver());
    checkBoxAndSteps(MOST_STEPS);
  }

  /**
   * Chooses the stage and the phase of the next chunk.
   *
   * @param isOver whether this one took all its iterations
   */
  void endChunk(boolean rests, boolean isOver) {
    if (rests && stage == stages.last()) {
      chunks = 0;
      phase = Phase.SETTLING;
    } else if (rests) {
      chunks = 0;
      stage = Math.min(stages.last(), stage + 1);
    } else if (isOver && ++chunks > steps / STEPS_PER_EXTRA_CHUNK + 1) {
      chunks = 0;
      stage = Math.max(stages.first(), stage - 3);
    }
  }

  /** The net force, over a typical contact force, at which the present stage ends. */
  double allowedImbalance() {
    return allowedImbalance(stage == stages.last());
  }

  /** Returns whether the packing came to rest under the load, which is in the chunk's units. */
  private boolean runServo(RelaxationChunk chunk, double load) {
    int dimension = packing.dimension();
    double balanced = allowedImbalance() * load * spacing(dimension - 1);
    // A packing that has lost its contacts has no modulus by which to divide.
    double leastModulus = 0.5 * spacing(2 - dimension);
    while (Math.abs(chunk.swelling()) < MOST_SWELLING && !chunk.isOver()) {
      chunk.iterate();
      steps++;
      if (chunk.iterations() % ITERATIONS_PER_SERVO_MOVE == 0) {
        Probe.Bulk bulk = chunk.probe().bulk();
        double shortfall = load - bulk.pressure();
        if (chunk.imbalance() < balanced && Math.abs(shortfall) < PRESSURE_TOLERANCE / 5 * load) {
          return true;
        }
        double swelling =
            chunk.swelling() + SERVO_GAIN * shortfall / Math.max(leastModulus, bulk.modulus());
        chunk.swell(Math.max(-MOST_SWELLING, Math.min(MOST_SWELLING, swelling)));
      }
      afterStep(chunk::save);
    }
    return false;
  }

  void settleOrGoBack(Layout layout) {
    settle(layout);
    if (Math.abs(packing.stress(law).pressure() / pressure - 1) > PRESSURE_TOLERANCE) {
      phase = Phase.COMPRESSING;
      chunks = 0;
    }
  }

  ContactLaw presentLaw() {
    return friction > 0 ? law.withFriction(friction) : law.frictionless();
  }

  @Override
  Tuning tuning() {
    return RelaxationConstants.COMPRESSING_TO_A_PRESSURE;
  }

  @Override
  public double shareDone() {
    return phase == Phase.COMPRESSING
        ? 0.9 * (stage - stages.first()) / (stages.last() - stages.first() + 1)
        : super.shareDone();
  }

  /** The paper's preparation sets no pressure, so it is not advised. */
  @Override
  String advice() {
    return seedAdvice();
  }
}
