package org.shearsweep.engine.internal.law;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Elastic grains that touch at an asperity: a cone, whose slope is the roughness, on the sphere's
 * cap. The radius a of the contact and its force are Sneddon's (1965).
 *
 * <pre>
 * s = (π/2) roughness      δ = s a + a²/R      k_n = 2E* a
 * f_n = E* a² (s + 4a/(3R)) = k_n (4δ − s a)/6
 * </pre>
 */
public record RoughLaw() implements NormalLaw {
  public static final LawConstant ROUGHNESS = new LawConstant("roughness", Unit.NONE);

  /** R between two of the largest grains. */
  private static final double LARGEST_RADIUS = 0.25;

  @Override
  public Force force(ContactState contact) {
    Real overlap = contact.overlap();
    Real modulus = contact.constant(LawConstant.MODULUS);
    Real s = contact.constant(ROUGHNESS).times(overlap.number(Math.PI / 2));
    Real offset = contact.radius().times(s.times(s.number(0.5)));
    Real a = contact.radius().fma(overlap, offset.times(offset)).sqrt().minus(offset);
    Real kn = modulus.plus(modulus).times(a);
    Real elastic = kn.times(s.times(s.number(-1.0 / 6)).fma(a, overlap.times(s.number(2.0 / 3))));
    return new Force(elastic, kn);
  }

  @Override
  public List<LawConstant> constants() {
    return List.of(ROUGHNESS);
  }

  @Override
  public boolean replaces(NormalLaw other) {
    return other instanceof HertzLaw;
  }

  @Override
  public boolean hasElasticGrains() {
    return true;
  }

  @Override
  public double overlapAt(double force, ToDoubleFunction<LawConstant> constants) {
    double s = Math.PI / 2 * constants.applyAsDouble(ROUGHNESS);
    double load = force / constants.applyAsDouble(LawConstant.MODULUS);
    // From Hertz's radius, each round of this iteration at least halves the error.
    double a = StrictMath.cbrt(0.75 * LARGEST_RADIUS * load);
    for (int round = 0; round < 10; round++) {
      a = Math.sqrt(load / (s + 4 * a / (3 * LARGEST_RADIUS)));
    }
    return s * a + a * a / LARGEST_RADIUS;
  }

  @Override
  public double stiffnessAt(double overlap, ToDoubleFunction<LawConstant> constants) {
    double s = Math.PI / 2 * constants.applyAsDouble(ROUGHNESS);
    double a = 2 * overlap / (s + Math.sqrt(s * s + 4 * overlap / LARGEST_RADIUS));
    return 2 * constants.applyAsDouble(LawConstant.MODULUS) * a;
  }
}
