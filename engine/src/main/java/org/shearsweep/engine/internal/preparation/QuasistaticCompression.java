package org.shearsweep.engine.internal.preparation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Interlocking;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants.Tuning;
import org.shearsweep.engine.internal.run.Units;

/** The paper's three phases, with a relaxation to force balance in place of its time stepping. */
public class QuasistaticCompression extends Compression {
  static final double PHI_STEP = 1e-3;

  // Root mean square net forces. The first is about what the paper's protocol leaves after a step.
  private static final double BALANCED_ON_THE_WAY = 3e-5;
  static final double BALANCED = 3e-13;

  /**
   * Near jamming, contacts at their limit can creep or flutter for ever, and this share of further
   * friction makes them stick. They end beyond their limit by about the net forces that were left.
   */
  private static final double STICKING = 1e-3;

  /** The most chunks of relaxation that one force balance may take. */
  private static final int MOST_CHUNKS = 50;

  public QuasistaticCompression(Start start, ContactLaw law) {
    this(start, law, 0);
  }

  QuasistaticCompression(Start start, ContactLaw law, double pressure) {
    super(start, law, pressure);
  }

  @Override
  void runChunk(Layout layout) {
    switch (phase) {
      case SEPARATING -> separate(layout, Phase.COMPRESSING);
      case COMPRESSING -> compress(layout);
      default -> settle(layout);
    }
  }

  final void separate(Layout layout, Phase next) {
    if (relax(layout, ContactLaw.of(0, 0), BALANCED_ON_THE_WAY)) {
      packing = packing.arranged();
      phase = next;
    }
  }

  /** Takes one chunk on the way to the next φ. */
  void compress(Layout layout) {
    if (chunks == 0) {
      long next = Math.round((packing.phi() - loosePhi()) / PHI_STEP) + 1;
      packing = packing.scaledTo(Math.min(targetPhi, loosePhi() + next * PHI_STEP));
    }
    // The packing's own φ is the target but for rounding.
    if (packing.phi() > targetPhi - 1e-9) {
      phase = Phase.SETTLING;
    } else {
      relax(layout, law, BALANCED_ON_THE_WAY);
    }
  }

  void settle(Layout layout) {
    if (relax(layout, law, BALANCED)) {
      phase = Phase.DONE;
    }
  }

  /** With a little more friction after each chunk that has found no balance. */
  final ContactLaw sticking(ContactLaw given) {
    return withLimitsTimes(given, 1 + STICKING * chunks);
  }

  /** With its friction, and its caps on the moments, multiplied. */
  static ContactLaw withLimitsTimes(ContactLaw given, double factor) {
    String interlocking = Interlocking.INTERLOCKING.name();
    return given
        .withFriction(factor * given.mu())
        .withRolling(factor * given.rolling())
        .withConstants(Map.of(interlocking, factor * given.constant(interlocking)));
  }

  /** Relaxes for one chunk, and returns whether the forces balance. */
  final boolean relax(Layout layout, ContactLaw with, double tolerance) {
    RelaxationChunk chunk =
        new RelaxationChunk(
            packing,
            with,
            new Units(with, packing.stiffness(with)),
            layout,
            BoxMotion.SHEAR,
            0,
            tuning(),
            reached());
    boolean balanced = balance(chunk, tolerance);
    chunks = balanced ? 0 : chunks + 1;
    if (chunks == MOST_CHUNKS) {
      throw new BlowUpException(
          String.format(
              Locale.ROOT,
              "the packing found no force balance while it was prepared, at phi = %.4f; move away from the jamming point%s",
              packing.phi(),
              advice()));
    }
    return balanced;
  }

  /** Takes the chunk until its net forces are this small, and returns whether it got there. */
  final boolean balance(RelaxationChunk chunk, double tolerance) {
    return balance(chunk, tolerance, () -> false);
  }

  /** The same, unless it is told to stop sooner. */
  final boolean balance(RelaxationChunk chunk, double tolerance, BooleanSupplier stop) {
    while (chunk.imbalance() > tolerance && !chunk.isOver() && !stop.getAsBoolean()) {
      chunk.iterate();
      steps++;
      afterStep(chunk::save);
    }
    packing = chunk.packing();
    return chunk.imbalance() <= tolerance;
  }

  /** Fails a compression to a pressure that has crushed its box, or will not end. */
  final void checkBoxAndSteps(long mostSteps) {
    if (packing.box().shortestSide() < packing.largestDiameter()) {
      throw new BlowUpException(
          "the box has become narrower than the largest grain; "
              + (fromSeed ? "raise particles" : "it needs more grains"));
    }
    if (steps > mostSteps) {
      throw new BlowUpException(givesWay() + seedAdvice());
    }
  }

  String givesWay() {
    return "the packing keeps giving way at this pressure; raise it";
  }

  /** A pressure in its own unit, rounded so that the user's unit cannot change the packing. */
  final double reduced(double pressure) {
    return new BigDecimal(pressure / units.stiffness()).round(new MathContext(12)).doubleValue();
  }

  /** Those in which a contact under this pressure has about k_n = 1. */
  final Units unitsAt(double load) {
    return new Units(law, law.stiffnessAt(law.overlapAt(load)));
  }

  /** The net force, over a typical contact force, at which a stage of a set stress ends. */
  static double allowedImbalance(boolean isLastStage) {
    return isLastStage ? 1e-6 : 1e-3;
  }

  /** The mean distance between grains, to a power. Stress times spacing^(d − 1) is a force. */
  final double spacing(int power) {
    double volumePerGrain = packing.box().volume() / packing.size();
    return StrictMath.pow(Packing.side(volumePerGrain, packing.dimension()), power);
  }

  Tuning tuning() {
    return RelaxationConstants.COMPRESSING;
  }

  /** What else the user may try, if no force balance is found. */
  String advice() {
    return !law.model().hasModulus() && packing.dimension() == 2
        ? ", or try the paper's preparation"
        : seedAdvice();
  }

  final String seedAdvice() {
    return fromSeed ? ", or try another seed" : "";
  }
}
