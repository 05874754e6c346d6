package org.shearsweep.engine.internal.law;

import java.util.function.IntFunction;

/** A vector of any length, so that two dimensions and three share their equations. */
public final class Vec {
  private final Real[] parts;

  private Vec(Real[] parts) {
    this.parts = parts;
  }

  public static Vec of(Real... parts) {
    return new Vec(parts);
  }

  public static Vec of(int size, IntFunction<Real> part) {
    Real[] parts = new Real[size];
    for (int k = 0; k < size; k++) {
      parts[k] = part.apply(k);
    }
    return new Vec(parts);
  }

  public int size() {
    return parts.length;
  }

  public Real get(int axis) {
    return parts[axis];
  }

  public Vec plus(Vec other) {
    return of(size(), k -> parts[k].plus(other.parts[k]));
  }

  public Vec minus(Vec other) {
    return of(size(), k -> parts[k].minus(other.parts[k]));
  }

  public Vec times(Real factor) {
    return of(size(), k -> parts[k].times(factor));
  }

  /** This times {@code factor} plus {@code addend}, rounded once. */
  public Vec fma(Real factor, Vec addend) {
    return of(size(), k -> factor.fma(parts[k], addend.parts[k]));
  }

  public Real dot(Vec other) {
    Real sum = parts[size() - 1].times(other.parts[size() - 1]);
    for (int k = size() - 2; k >= 0; k--) {
      sum = parts[k].fma(other.parts[k], sum);
    }
    return sum;
  }

  public Real length() {
    return size() == 1 ? parts[0].abs() : dot(this).sqrt();
  }

  /** Shortened to {@code cap}, if it is longer. */
  public Vec clamp(Real cap) {
    return size() == 1
        ? of(parts[0].clamp(cap))
        : times(cap.over(length()).where(length().minus(cap), cap.number(1)));
  }

  /** This where {@code test} is positive, and {@code otherwise} elsewhere. */
  public Vec where(Real test, Vec otherwise) {
    return of(size(), k -> parts[k].where(test, otherwise.parts[k]));
  }

  /** Plus the simple shear of {@code arm}: {@code strain} times its y, along x. */
  public Vec sheared(Real strain, Vec arm) {
    return of(size(), k -> k == 0 ? strain.fma(arm.parts[1], parts[0]) : parts[k]);
  }
}
