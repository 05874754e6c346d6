package org.shearsweep.engine.internal.law;

import java.util.function.ToDoubleFunction;

/**
 * Hertz's contact between smooth elastic grains.
 *
 * <pre>
 * k_n = 2E* √(Rδ)      f_n = (2/3) k_n δ
 * </pre>
 */
public record HertzLaw() implements NormalLaw {
  @Override
  public Force force(ContactState contact) {
    Real overlap = contact.overlap();
    Real modulus = contact.constant(LawConstant.MODULUS);
    Real kn = modulus.plus(modulus).times(contact.radius().times(overlap).sqrt());
    Real elastic = kn.times(overlap).times(kn.number(2.0 / 3));
    return new Force(elastic, kn);
  }

  @Override
  public boolean hasElasticGrains() {
    return true;
  }

  @Override
  public double overlapAt(double force, ToDoubleFunction<LawConstant> constants) {
    return StrictMath.pow(1.5 * force / constants.applyAsDouble(LawConstant.MODULUS), 2.0 / 3);
  }

  @Override
  public double stiffnessAt(double overlap, ToDoubleFunction<LawConstant> constants) {
    return constants.applyAsDouble(LawConstant.MODULUS) * Math.sqrt(overlap);
  }
}
