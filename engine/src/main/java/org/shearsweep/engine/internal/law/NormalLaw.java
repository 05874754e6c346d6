package org.shearsweep.engine.internal.law;

import java.util.function.ToDoubleFunction;

/**
 * The elastic force along the normal. The dashpots and the friction are the same for every law. Its
 * history variables must be single numbers.
 */
public interface NormalLaw extends LawPart {
  /** The elastic force, and its slope k_n. Both must be exactly zero at an overlap of zero. */
  record Force(Real elastic, Real stiffness) {}

  Force force(ContactState contact);

  /** For an optional part: whether it can take the place of this law. */
  default boolean replaces(NormalLaw other) {
    return false;
  }

  /** Throws an {@link IllegalArgumentException} for values that it cannot use. */
  default void check(ToDoubleFunction<LawConstant> constants) {}

  /** Whether the grains are elastic bodies, with a Young's modulus and a Poisson ratio. */
  default boolean hasElasticGrains() {
    return false;
  }

  /**
   * Whether its forces have the factor {@link LawConstant#MODULUS}, and k_n differs between
   * contacts. If not, k_n is 1. A law for which this holds overrides the methods below.
   */
  default boolean hasModulus() {
    return hasElasticGrains();
  }

  /** Roughly, the overlap at which two of the largest grains bear this force. */
  default double overlapAt(double force, ToDoubleFunction<LawConstant> constants) {
    return force;
  }

  /** Roughly, k_n between two of the largest grains at this overlap. */
  default double stiffnessAt(double overlap, ToDoubleFunction<LawConstant> constants) {
    return 1;
  }

  /** At most, k_n between two grains of this diameter over that between two of the largest. */
  default double stiffening(double diameter) {
    return 1;
  }
}
