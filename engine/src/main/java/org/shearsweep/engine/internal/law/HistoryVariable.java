package org.shearsweep.engine.internal.law;

/**
 * A quantity that each contact carries from step to step. It starts at zero, is forgotten when the
 * grains part, and is stored with packings and checkpoints.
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
