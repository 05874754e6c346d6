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
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.internal.run.Units;

/**
 * Brings a packing to a pressure, with a piston that moves while the grains relax.
 *
 * <p>Under a low pressure, grains rearrange very slowly. So a new packing is closed up by time
 * stepping until it bears a hard push, which is eased stage by stage; and one that gives way is
 * pushed harder again. Every pressure is reached by the same stages, so a seed has much the same
 * fabric at each.
 */
public final class PressureCompression extends QuasistaticCompression {
  /** The most overlap under any push but the last, in the smallest diameter. */
  private static final double MOST_OVERLAP = 2e-3;

  private static final double EASING = 4;

  // The density at which frictional grains jam depends on these: slower and livelier is denser.
  private static final double PHI_STEP = 1e-3;
  private static final int STEPS_PER_PHI_STEP = 120;
  private static final double VISCOSITY = 0.1;

  /** As {@link TimeStep} counts them, with room for contacts that are stiffer than the mean. */
  private static final double MOST_CONTACTS = 20;

  // When to ease the push, and when to stop the piston: net forces, over a contact's force.
  private static final double JAMMED = 1e-3;
  private static final double STILL = 1e-6;

  /** Half of the 0.1% that is promised. */
  private static final double NEAR_ENOUGH = 5e-4;

  private static final int ITERATIONS_PER_STROKE = 16;

  /** Of the stroke that an affine packing would need. A faster piston keeps the grains shaking. */
  private static final double SHARE_OF_A_STROKE = 0.5;

  /** How far the grains may swell in a round. */
  private static final double ROOM = 0.005;

  /** For each so many steps spent, a stage is given another round before it is taken back. */
  private static final long STEPS_TO_LEARN_PATIENCE = 100_000;

  private static final long MOST_STEPS = 4_000_000;

  private final double pressure;

  /**
   * Easing leaves many contacts about to slip, so the last stage loads them again, as a lab would.
   */
  private final boolean reloads;

  private final int closingStage;
  private final int firstStage;
  private final int lastStage;

  public PressureCompression(Start start, ContactLaw law, double pressure) {
    super(start, law, -pressure);
    // Rounded, so that the unit of stress cannot change the packing.
    this.pressure =
        new BigDecimal(pressure / units.stiffness()).round(new MathContext(12)).doubleValue();
    double mostOverlap = MOST_OVERLAP * packing.smallestDiameter();
    reloads = start.scattered() && law.mu() > 0;
    lastStage =
        reloads
            ? firstWith(push -> push <= this.pressure / EASING) + 1
            : firstWith(push -> push <= this.pressure);
    closingStage = firstWith(push -> this.law.overlapAt(push) < mostOverlap);
    firstStage = Math.min(reloads ? lastStage - 1 : lastStage, closingStage);
    stage = start.scattered() ? firstStage : lastStage;
    phase = start.scattered() ? Phase.SEPARATING : Phase.COMPRESSING;
  }

  private static int firstWith(DoublePredicate wanted) {
    return IntStream.iterate(0, k -> k + 1)
        .filter(k -> wanted.test(push(k)))
        .findFirst()
        .orElseThrow();
  }

  private static double push(int stage) {
    return StrictMath.pow(EASING, -stage);
  }

  private Units unitsAt(double push) {
    return new Units(law.stiffnessAt(law.overlapAt(push)));
  }

  @Override
  void separate(Layout layout) {
    if (phase == Phase.CLOSING) {
      close(layout);
    } else {
      super.separate(layout);
      phase = phase == Phase.SEPARATING ? phase : Phase.CLOSING;
    }
  }

  /** With inertia, as real grains close up. Relaxations would jam them at a lower density. */
  private void close(Layout layout) {
    Units now = unitsAt(push(closingStage));
    double smallest = packing.smallestDiameter();
    double viscosity = VISCOSITY * StrictMath.pow(smallest, packing.dimension() / 2.0);
    ContactLaw lively = now.reduced(law).withViscosities(viscosity, 0);
    packing = packing.scaledTo(packing.phi() + PHI_STEP);
    Grains grains = Snapshots.grains(packing);
    Dynamics dynamics = new Dynamics(grains, KernelSpec.of(grains, lively, new Leapfrog()), layout);
    dynamics.expectMoves(RelaxationChunk.SKIN * smallest, 0);
    dynamics.load(
        0,
        lively,
        0.8 * TimeStep.limit(lively, smallest, MOST_CONTACTS, packing.dimension()),
        motion);
    for (int step = 0; step < STEPS_PER_PHI_STEP; step++, steps++) {
      if (dynamics.step() != 0) {
        throw new BlowUpException(EquilibriumSolver.NOT_FINITE);
      }
    }
    LaneSnapshot moved = dynamics.motion(0);
    packing = now.restored(Snapshots.applied(moved, packing, 0));
    motion = moved.undisplaced();
    if (packing.stress(law).pressure() > push(closingStage)) {
      motion = LaneSnapshot.atRest(List.of());
      phase = Phase.COMPRESSING;
    }
  }

  @Override
  void compress(Layout layout) {
    boolean last = stage == lastStage;
    double push =
        last ? pressure : reloads && stage == lastStage - 1 ? pressure / EASING : push(stage);
    Units now = unitsAt(push);
    RelaxationChunk piston = new RelaxationChunk(packing, law, now, layout, ROOM, momentum());
    boolean there = press(piston, push / now.stiffness(), last);
    packing = piston.packing();
    if (there) {
      round = 0;
      stage = Math.min(lastStage, stage + 1);
      phase = last ? Phase.SETTLING : phase;
    } else if (piston.isOver() && ++round > steps / STEPS_TO_LEARN_PATIENCE + 1) {
      round = 0;
      stage = Math.max(firstStage, stage - 3);
    }
    if (packing.box().shortestSide() < packing.largestDiameter()) {
      throw new BlowUpException(
          "the box has become narrower than the largest grain; "
              + (scattered ? "raise particles" : "it needs more grains"));
    }
    if (steps > MOST_STEPS) {
      throw new BlowUpException(
          "the packing keeps giving way at this pressure; raise it" + anotherSeed());
    }
  }

  /** One round. True if the packing has come to bear the push. */
  private boolean press(RelaxationChunk piston, double push, boolean last) {
    int dimension = packing.dimension();
    double spacing = Packing.side(packing.box().volume() / packing.size(), dimension);
    double balanced = (last ? STILL : JAMMED) * push * StrictMath.pow(spacing, dimension - 1);
    double leastModulus = 0.5 * StrictMath.pow(spacing, 2 - dimension);
    double swelling = 0;
    for (int k = 1; Math.abs(swelling) < ROOM && !piston.isOver(); k++) {
      piston.iterate();
      steps++;
      if (k % ITERATIONS_PER_STROKE == 0) {
        Probe.Bulk bulk = piston.probe().bulk();
        double shortfall = push - bulk.pressure();
        if (piston.imbalance() < balanced && Math.abs(shortfall) < NEAR_ENOUGH / 5 * push) {
          return true;
        }
        swelling += SHARE_OF_A_STROKE * shortfall / Math.max(leastModulus, bulk.modulus());
        swelling = Math.max(-ROOM, Math.min(ROOM, swelling));
        piston.swell(1 + swelling);
      }
    }
    return false;
  }

  /** Near jamming the slowest modes need all of it. */
  @Override
  double momentum() {
    return 0.9999;
  }

  /** In a fixed box. If the packing gives way meanwhile, the piston goes on. */
  @Override
  void settle(Layout layout) {
    super.settle(layout);
    if (Math.abs(packing.stress(law).pressure() / pressure - 1) > NEAR_ENOUGH) {
      phase = Phase.COMPRESSING;
      round = 0;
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
  String otherWay() {
    return anotherSeed();
  }
}
