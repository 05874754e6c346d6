package org.shearsweep.engine.internal.preparation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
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
 * Brings a packing to a pressure. While the grains relax, a servo scales all their diameters, which
 * is the same as scaling the box.
 *
 * <p>Under a low pressure, grains rearrange very slowly. So a new packing is first compressed by
 * time stepping until it jams at a high pressure; for a target density, its friction is adjusted on
 * the way. The pressure is then lowered in stages. If the packing keeps giving way at some stage,
 * it goes back to a higher one. Every target is reached through the same stages, so a seed has much
 * the same fabric at each.
 */
public final class PressureCompression extends QuasistaticCompression {
  /** The overlap, in smallest diameters, that the pressure of the first stage may cause. */
  private static final double MOST_OVERLAP = 2e-3;

  /** The factor by which the pressure falls from one stage to the next. */
  private static final double STAGE_RATIO = 4;

  // The time stepping. Frictional grains jam at a higher density if it is slower or less damped.
  private static final double PHI_STEP = 1e-3;
  private static final int STEPS_PER_PHI_STEP = 120;
  private static final double VISCOSITY = 0.1;

  /** The contacts of one grain for which the time step is stable, with room for stiffer ones. */
  private static final double MOST_CONTACTS = 20;

  // The net force, over a typical contact force, at which a stage ends, and at which the last does.
  private static final double STAGE_IMBALANCE = 1e-3;
  private static final double FINAL_IMBALANCE = 1e-6;

  /** The relative error allowed in the pressure: half of the 0.1% that is promised. */
  private static final double PRESSURE_TOLERANCE = 5e-4;

  private static final int ITERATIONS_PER_SERVO_MOVE = 16;

  /**
   * The share of the estimated affine compression that each move applies. Larger values oscillate.
   */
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

  // The factors on the friction, if the grains jam below the target density or pass it unjammed.
  private static final double FRICTION_FACTOR_IF_EARLY = 0.9;
  private static final double FRICTION_FACTOR_IF_LATE = 1.2;

  /** Less than this counts as none. */
  private static final double LEAST_FRICTION = 2e-3;

  private final double pressure;

  /** The φ at which it should jam, under the first pressure; 0 if it may jam anywhere. */
  private final double jammingPhi;

  /**
   * Unloading leaves many contacts about to slip, so the last stage reloads them, as a lab would.
   */
  private final boolean reloads;

  private final int jammingStage;
  private final int firstStage;
  private final int lastStage;

  public PressureCompression(Start start, ContactLaw law, double pressure) {
    this(start, law, pressure, 0, law.mu());
  }

  /**
   * Starts with the given friction, which it adjusts so as to end near {@code phi}. The later
   * stages keep the friction at which it jammed.
   */
  PressureCompression(Start start, ContactLaw law, double pressure, double phi, double friction) {
    super(start, law, -pressure);
    // Rounded, so that the unit of stress cannot change the packing.
    this.pressure =
        new BigDecimal(pressure / units.stiffness()).round(new MathContext(12)).doubleValue();
    double mostOverlap = MOST_OVERLAP * packing.smallestDiameter();
    reloads = start.fromSeed() && law.mu() > 0;
    lastStage =
        reloads
            ? firstWith(load -> load <= this.pressure / STAGE_RATIO) + 1
            : firstWith(load -> load <= this.pressure);
    jammingStage = firstWith(load -> this.law.overlapAt(load) < mostOverlap);
    firstStage = Math.min(reloads ? lastStage - 1 : lastStage, jammingStage);
    double unloading =
        this.law.overlapAt(stagePressure(jammingStage)) - this.law.overlapAt(this.pressure);
    this.friction = friction;
    jammingPhi = phi * (1 + packing.dimension() * unloading);
    stage = start.fromSeed() ? firstStage : lastStage;
    phase = start.fromSeed() ? Phase.SEPARATING : Phase.COMPRESSING;
  }

  private static int firstWith(DoublePredicate wanted) {
    return IntStream.iterate(0, k -> k + 1)
        .filter(k -> wanted.test(stagePressure(k)))
        .findFirst()
        .orElseThrow();
  }

  private static double stagePressure(int stage) {
    return StrictMath.pow(STAGE_RATIO, -stage);
  }

  private Units unitsAt(double load) {
    return new Units(law, law.stiffnessAt(law.overlapAt(load)));
  }

  @Override
  void separate(Layout layout) {
    if (phase == Phase.CLOSING) {
      compressWithInertia(layout);
    } else {
      super.separate(layout);
      phase = phase == Phase.SEPARATING ? phase : Phase.CLOSING;
    }
  }

  /** Compresses with inertia, as real grains are. Relaxations would jam them at a lower density. */
  private void compressWithInertia(Layout layout) {
    Units now = unitsAt(stagePressure(jammingStage));
    double smallest = packing.smallestDiameter();
    double viscosity = VISCOSITY * StrictMath.pow(smallest, packing.dimension() / 2.0);
    ContactLaw underdamped = now.reduced(compressingLaw()).withViscosities(viscosity, 0);
    if (jammingPhi > 0 && isJammed()) {
      friction = friction > LEAST_FRICTION ? FRICTION_FACTOR_IF_EARLY * friction : 0;
    } else {
      if (jammingPhi > 0 && packing.phi() >= jammingPhi) {
        friction = Math.min(law.mu(), FRICTION_FACTOR_IF_LATE * Math.max(LEAST_FRICTION, friction));
      }
      packing = packing.scaledTo(packing.phi() + PHI_STEP);
    }
    Dynamics dynamics =
        Lane.alone(packing, underdamped, BoxMotion.SHEAR, new Leapfrog(), layout).dynamics();
    dynamics.startWithSkin(RelaxationChunk.SKIN * smallest, 0);
    dynamics.load(
        0,
        underdamped,
        0.8 * TimeStep.limit(underdamped, smallest, MOST_CONTACTS, packing.dimension()),
        reached().map(LaneSnapshot::of).orElse(snapshot));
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
    if (isJammed() && (packing.phi() + PHI_STEP >= jammingPhi || friction == 0)) {
      snapshot = LaneSnapshot.atRest(List.of());
      phase = Phase.COMPRESSING;
    }
  }

  private ContactLaw compressingLaw() {
    return friction > 0 ? law.withFriction(friction) : law.frictionless();
  }

  private boolean isJammed() {
    return packing.stress(law).pressure() > stagePressure(jammingStage);
  }

  @Override
  void compress(Layout layout) {
    boolean last = stage == lastStage;
    double load =
        last
            ? pressure
            : reloads && stage == lastStage - 1 ? pressure / STAGE_RATIO : stagePressure(stage);
    Units now = unitsAt(load);
    RelaxationChunk chunk =
        new RelaxationChunk(
            packing,
            compressingLaw(),
            now,
            layout,
            BoxMotion.SWELL,
            MOST_SWELLING,
            tuning(),
            reached());
    boolean rests = press(chunk, load / now.stiffness(), last);
    packing = chunk.packing();
    if (rests) {
      chunks = 0;
      stage = Math.min(lastStage, stage + 1);
      phase = last ? Phase.SETTLING : phase;
    } else if (chunk.isOver() && ++chunks > steps / STEPS_PER_EXTRA_CHUNK + 1) {
      chunks = 0;
      stage = Math.max(firstStage, stage - 3);
    }
    if (packing.box().shortestSide() < packing.largestDiameter()) {
      throw new BlowUpException(
          "the box has become narrower than the largest grain; "
              + (fromSeed ? "raise particles" : "it needs more grains"));
    }
    if (steps > MOST_STEPS) {
      throw new BlowUpException(
          "the packing keeps giving way at this pressure; raise it" + seedAdvice());
    }
  }

  /** Relaxes for one chunk, and returns whether the packing rests under the load. */
  private boolean press(RelaxationChunk chunk, double load, boolean last) {
    int dimension = packing.dimension();
    double spacing = Packing.side(packing.box().volume() / packing.size(), dimension);
    double balanced =
        (last ? FINAL_IMBALANCE : STAGE_IMBALANCE) * load * StrictMath.pow(spacing, dimension - 1);
    double leastModulus = 0.5 * StrictMath.pow(spacing, 2 - dimension);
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

  @Override
  Tuning tuning() {
    return RelaxationConstants.COMPRESSING_TO_A_PRESSURE;
  }

  /** In a fixed box. If the packing gives way meanwhile, the servo goes on. */
  @Override
  void settle(Layout layout) {
    super.settle(layout);
    if (Math.abs(packing.stress(law).pressure() / pressure - 1) > PRESSURE_TOLERANCE) {
      phase = Phase.COMPRESSING;
      chunks = 0;
    }
  }

  @Override
  public double shareDone() {
    return phase == Phase.COMPRESSING
        ? 0.9 * (stage - firstStage) / (lastStage - firstStage + 1)
        : super.shareDone();
  }

  /** The paper's preparation sets no pressure. */
  @Override
  String advice() {
    return seedAdvice();
  }
}
