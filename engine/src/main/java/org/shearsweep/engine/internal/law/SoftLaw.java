package org.shearsweep.engine.internal.law;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The law of most jamming studies (O'Hern, Silbert, Liu and Nagel 2003), with the energy V₀
 * (δ/s)^α/α. Here s = (d_i + d_j)/2, and V₀ is the {@link LawConstant#MODULUS}.
 *
 * <pre>
 * f_n = V₀ (δ/s)^(α − 1)/s      k_n = (α − 1) f_n/δ
 * </pre>
 */
public record SoftLaw() implements NormalLaw {
  /** α. */
  public static final LawConstant EXPONENT = new LawConstant("exponent", Unit.NONE);

  @Override
  public List<LawConstant> constants() {
    return List.of(EXPONENT);
  }

  @Override
  public Force force(ContactState contact) {
    Real overlap = contact.overlap();
    Real one = overlap.number(1);
    Real inverse = one.over(contact.contactDistance());
    Real power = contact.constant(EXPONENT).minus(one);
    Real softening = overlap.times(inverse).sqrt().where(power.minus(one), one.where(overlap));
    Real secant =
        contact.constant(LawConstant.MODULUS).times(inverse).times(inverse).times(softening);
    Real elastic = secant.times(overlap);
    Real kn = secant.times(power);
    return new Force(elastic, kn);
  }

  /** No other power gives the same bits in vectors as in scalars. */
  @Override
  public void check(ToDoubleFunction<LawConstant> constants) {
    double exponent = constants.applyAsDouble(EXPONENT);
    if (exponent != 2 && exponent != 2.5) {
      throw new IllegalArgumentException("exponent must be 2 or 2.5, not " + exponent);
    }
  }

  @Override
  public boolean hasModulus() {
    return true;
  }

  @Override
  public double overlapAt(double force, ToDoubleFunction<LawConstant> constants) {
    return StrictMath.pow(
        force / constants.applyAsDouble(LawConstant.MODULUS),
        1 / (constants.applyAsDouble(EXPONENT) - 1));
  }

  @Override
  public double stiffnessAt(double overlap, ToDoubleFunction<LawConstant> constants) {
    double power = constants.applyAsDouble(EXPONENT) - 1;
    return power
        * constants.applyAsDouble(LawConstant.MODULUS)
        * StrictMath.pow(overlap, power - 1);
  }

  @Override
  public double stiffening(double diameter) {
    return 1 / (diameter * diameter);
  }
}
