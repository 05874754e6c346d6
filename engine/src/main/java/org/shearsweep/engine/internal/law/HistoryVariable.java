package org.shearsweep.engine.internal.law;

/**
 * A quantity that each contact carries from step to step. It starts at zero, is forgotten when the
 * grains part, and is stored with packings and checkpoints. {@code RollingFriction} has one.
 *
 * @param tangential true for a vector in the tangent plane, which is turned as the contact turns;
 *     false for a single number
 */
public record HistoryVariable(String name, boolean tangential, Unit unit) {
  /** How many numbers it takes, where a tangential vector takes {@code tangentialSize}. */
  public int size(int tangentialSize) {
    return tangential ? tangentialSize : 1;
  }
}
