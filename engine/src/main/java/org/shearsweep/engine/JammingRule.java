package org.shearsweep.engine;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides the {@link JammingState} of a packing at rest, and of a cycle of shear. */
public final class JammingRule {
  /**
   * The least mean overlap of a jammed packing, in diameters. A search for φ_J ends at about 1e-8,
   * and the lowest pressure that a sweep may ask for gives more than this.
   */
  private static final double LEAST_OVERLAP = 2e-8;

  /**
   * A relaxation leaves loose grains with tiny contact forces too, but the net forces are then as
   * large. At the jamming point they are below this share of the contact forces.
   */
  private static final double BALANCED = 0.1;

  /** A strain up to this does not take a packing clearly away from its jamming point. */
  private static final double SMALL_AMPLITUDE = 1e-5;

  /** A marginal packing has come apart if its coordination stays below this. */
  private static final double STILL_TOUCHING = 1;

  /** In units of k_n, about the pressure of the least overlap. */
  public static final double LEAST_PRESSURE = 1e-8;

  /** In units of k_n. A packing at rest under this pressure is jammed beyond doubt. */
  private static final double CLEAR_PRESSURE = 1e-6;

  /** Frictional disks need three contacts each to hold; rattlers lower the mean a little. */
  private static final double LEAST_COORDINATION = 2.5;

  /** In a tiny box, one ring of contacts through its faces can bear a pressure, but no shear. */
  private static final int LEAST_CONTACTS_PER_AXIS = 4;

  /**
   * Where the strain turns, its rate is zero, and so is the pressure of colliding grains. That of a
   * solid is then near its largest, and at least this share of it.
   */
  private static final double SHARE_LEFT_AT_A_TURN = 0.25;

  private JammingRule() {}

  /** Loose, marginal or jammed, by the overlaps of its {@link Backbone}. */
  public static JammingState atRest(Packing packing, ContactLaw law) {
    List<Contact> backbone = Backbone.of(packing, packing.contacts(law)).contacts();
    if (backbone.isEmpty()) {
      return JammingState.LOOSE;
    }
    double[] d = packing.diameters();
    double overlap =
        backbone.stream()
            .mapToDouble(c -> 1 - 2 * c.distance() / (d[c.i()] + d[c.j()]))
            .average()
            .orElseThrow();
    if (overlap >= LEAST_OVERLAP) {
      return JammingState.JAMMED;
    }
    double force = backbone.stream().mapToDouble(Contact::normal).average().orElseThrow();
    return packing.unbalancedForce(law) < BALANCED * force
        ? JammingState.MARGINAL
        : JammingState.LOOSE;
  }

  /**
   * The state over one cycle of a run. Stresses are in units of the mean k_n at rest.
   *
   * @param start the packing that the run began on, whose pressure is {@code restPressure}
   * @param cycle the states that the cycle passed through: force balances in the slow limit, and
   *     otherwise samples in time
   */
  public static JammingState overCycle(
      Packing start, double restPressure, Shear shear, List<LoopPoint> cycle) {
    JammingState before =
        restPressure > CLEAR_PRESSURE ? JammingState.JAMMED : atRest(start, shear.law());
    if (before == JammingState.MARGINAL && staysMarginal(cycle)) {
      return JammingState.MARGINAL;
    }
    Predicate<Stress> bearsLoad = loadTest(start, before, restPressure, shear);
    double highest = cycle.stream().mapToDouble(p -> p.stress().pressure()).max().orElseThrow();
    if (cycle.stream().map(LoopPoint::stress).allMatch(bearsLoad)) {
      return before == JammingState.JAMMED || highest > LEAST_PRESSURE
          ? JammingState.JAMMED
          : JammingState.MARGINAL;
    }
    // The slow limit gives loose grains a stress of exactly zero.
    boolean loadedByStrain =
        shear.isQuasistatic()
            ? highest > 0
            : turns(cycle)
                .filter(bearsLoad)
                .anyMatch(at -> at.pressure() > SHARE_LEFT_AT_A_TURN * highest);
    return loadedByStrain ? JammingState.FRAGILE : JammingState.LOOSE;
  }

  /** Whether a state of the cycle bears a load, and does not just have grains that collide. */
  private static Predicate<Stress> loadTest(
      Packing start, JammingState before, double restPressure, Shear shear) {
    double fewest = 2.0 * LEAST_CONTACTS_PER_AXIS * start.dimension() / start.size();
    Predicate<Stress> network = s -> s.coordination() >= Math.min(fewest, LEAST_COORDINATION);
    if (shear.isQuasistatic()) {
      return network.and(s -> s.pressure() > 0);
    }
    // Friction and rattlers can leave a solid with as few contacts as colliding grains have. Those
    // count if they keep half of their load at rest, or bear more than impacts at this rate give.
    double rate = shear.oscillation().gamma0() * shear.omega();
    double ofImpacts = Math.max(LEAST_PRESSURE, rate * Math.max(1, shear.law().etaN()));
    boolean jammed = before == JammingState.JAMMED;
    double ofMany = jammed ? 0 : LEAST_PRESSURE;
    double ofFew = jammed ? Math.min(ofImpacts, restPressure / 2) : ofImpacts;
    return network.and(
        s -> s.pressure() > (s.coordination() >= LEAST_COORDINATION ? ofMany : ofFew));
  }

  /** Whether the strain is small, and has not left the grains apart throughout. */
  private static boolean staysMarginal(List<LoopPoint> cycle) {
    double amplitude = cycle.stream().mapToDouble(p -> Math.abs(p.gamma())).max().orElseThrow();
    return amplitude <= LEAST_OVERLAP
        || (amplitude <= SMALL_AMPLITUDE
            && cycle.stream().anyMatch(p -> p.stress().coordination() >= STILL_TOUCHING));
  }

  private static Stream<Stress> turns(List<LoopPoint> cycle) {
    Comparator<LoopPoint> byStrain = Comparator.comparingDouble(LoopPoint::gamma);
    return Stream.of(byStrain, byStrain.reversed())
        .map(order -> cycle.stream().max(order).orElseThrow().stress());
  }
}
