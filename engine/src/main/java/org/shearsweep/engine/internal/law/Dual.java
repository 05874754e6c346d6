package org.shearsweep.engine.internal.law;

/** A dual number, for forward-mode automatic differentiation: a value and its derivative. */
public record Dual(double value, double slope) implements Real {
  public static Dual of(double value) {
    return new Dual(value, 0);
  }

  public static Dual of(Real real) {
    return (Dual) real;
  }

  @Override
  public Real number(double constant) {
    return of(constant);
  }

  @Override
  public Real plus(Real other) {
    return new Dual(value + of(other).value, slope + of(other).slope);
  }

  @Override
  public Real minus(Real other) {
    return plus(other.negated());
  }

  @Override
  public Real times(Real other) {
    return new Dual(value * of(other).value, slope * of(other).value + value * of(other).slope);
  }

  @Override
  public Real over(Real other) {
    double quotient = value / of(other).value;
    return new Dual(quotient, (slope - quotient * of(other).slope) / of(other).value);
  }

  @Override
  public Real fma(Real factor, Real addend) {
    return new Dual(
        Math.fma(value, of(factor).value, of(addend).value),
        of(times(factor)).slope + of(addend).slope);
  }

  @Override
  public Real negated() {
    return new Dual(-value, -slope);
  }

  @Override
  public Real abs() {
    return new Dual(Math.abs(value), Math.signum(value) * slope);
  }

  @Override
  public Real sqrt() {
    double root = Math.sqrt(value);
    return new Dual(root, slope == 0 ? 0 : slope / (2 * root));
  }

  @Override
  public Real clamp(Real cap) {
    boolean within = Math.abs(value) < of(cap).value;
    return new Dual(
        within ? value : Math.copySign(of(cap).value, value),
        within ? slope : Math.signum(value) * of(cap).slope);
  }

  @Override
  public Real atMost(Real limit) {
    return value < of(limit).value ? this : limit;
  }

  @Override
  public Real where(Real test, Real otherwise) {
    Dual chosen = of(test).value > 0 ? this : of(otherwise);
    return new Dual(chosen.value, chosen.slope);
  }
}
