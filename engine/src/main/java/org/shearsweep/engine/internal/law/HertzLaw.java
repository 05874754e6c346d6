package org.shearsweep.engine.internal.law;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Hertz–Mindlin contacts with Coulomb friction. The tangential spring's force s is scaled down as
 * the contact shrinks (Thornton, Cummins and Cleary 2013), or unloading would create energy.
 *
 * <pre>
 * k_n = 2E* √(Rδ)      k_t = (4G* / E*) k_n      f_n = (2/3) k_n δ − η_n v_n
 * s ← s min(1, k_n/k_n before) − k_t v_t Δt
 * f_t = clamp(s − η_t v_t, μ (2/3) k_n δ)
 * </pre>
 */
public record HertzLaw() implements Law {
  @Override
  public ContactForces forces(ContactKinematics contact, LawConstants constants) {
    Real overlap = contact.overlap().where(contact.overlap());
    Real modulus = constants.modulus();
    Real kn = modulus.plus(modulus).times(contact.radius().times(overlap).sqrt());
    Real elastic = kn.times(overlap).times(kn.number(2.0 / 3));
    return MindlinFriction.forces(contact, constants, kn, elastic);
  }

  @Override
  public Optional<Law> roughened() {
    return Optional.of(new RoughLaw());
  }

  @Override
  public boolean hasElasticGrains() {
    return true;
  }

  @Override
  public double overlapAt(double force, ToDoubleFunction<String> constants) {
    return StrictMath.pow(1.5 * force / constants.applyAsDouble(LawConstants.MODULUS), 2.0 / 3);
  }

  @Override
  public double stiffnessAt(double overlap, ToDoubleFunction<String> constants) {
    return constants.applyAsDouble(LawConstants.MODULUS) * Math.sqrt(overlap);
  }
}
