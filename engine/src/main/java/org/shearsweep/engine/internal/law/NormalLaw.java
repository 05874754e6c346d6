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

  /**
   * Whether the grains are elastic bodies with a modulus E*, so that k_n depends on their radii and
   * their overlap. If not, k_n is 1. A law for which this holds overrides the two methods below.
   */
  default boolean hasElasticGrains() {
    return false;
  }

  /** Roughly, the overlap at which two of the largest grains bear this force. */
  default double overlapAt(double force, ToDoubleFunction<LawConstant> constants) {
    return force;
  }

  /** Roughly, k_n between two of the largest grains at this overlap. */
  default double stiffnessAt(double overlap, ToDoubleFunction<LawConstant> constants) {
    return 1;
  }
}
