package org.shearsweep.engine.internal.law;

/**
 * A quantity that each contact carries from step to step. It starts at zero, is forgotten when the
 * grains part, and is stored with packings and checkpoints. A law that remembers its largest
 * overlap would say:
 *
 * <pre>
 * static final HistoryVariable PEAK = new HistoryVariable("peak", false, false);
 * Real before = contact.before(PEAK).get(0);
 * Real peak = overlap.where(overlap.minus(before), before);
 * return new ContactForces(normal, tangential, cap, spring, kn, Map.of(PEAK, Vec.of(peak)));
 * </pre>
 *
 * A relaxation adds up the slide of a law with history in another order than {@code LinearLaw}'s,
 * so the two agree to rounding, and not to the bit.
 *
 * @param tangential true for a vector in the tangent plane, which is turned as the contact turns;
 *     false for a single number
 * @param isForce whether it has the unit of a force or a stiffness, and so must be rescaled with
 *     the grains' modulus; false for a length or a pure number
 */
public record HistoryVariable(String name, boolean tangential, boolean isForce) {
  /** How many numbers it takes, where a tangential vector takes {@code tangentialSize}. */
  public int size(int tangentialSize) {
    return tangential ? tangentialSize : 1;
  }
}
