package org.shearsweep.engine.internal.law;

import static java.util.Objects.requireNonNull;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A vector of up to three components, so that two dimensions and three share their equations. */
public final class Vec {
  public static final Vec EMPTY = new Vec(0, null, null, null);

  // Fields, not an array, so that the JIT can keep a vector of numbers in registers.
  private final int size;
  private final @Nullable Real x;
  private final @Nullable Real y;
  private final @Nullable Real z;

  private Vec(int size, @Nullable Real x, @Nullable Real y, @Nullable Real z) {
    this.size = size;
    this.x = x;
    this.y = y;
    this.z = z;
  }

  public static Vec of(Real only) {
    return new Vec(1, only, null, null);
  }

  public static Vec of(Real x, Real y) {
    return new Vec(2, x, y, null);
  }

  public static Vec of(int size, IntFunction<Real> part) {
    Real x = size > 0 ? part.apply(0) : null;
    Real y = size > 1 ? part.apply(1) : null;
    Real z = size > 2 ? part.apply(2) : null;
    return new Vec(size, x, y, z);
  }

  public int size() {
    return size;
  }

  public Real get(int axis) {
    return requireNonNull(axis == 0 ? x : axis == 1 ? y : z);
  }

  public Vec map(UnaryOperator<Real> change) {
    return of(size, k -> change.apply(get(k)));
  }

  public Vec plus(Vec other) {
    return of(size(), k -> get(k).plus(other.get(k)));
  }

  public Vec minus(Vec other) {
    return of(size(), k -> get(k).minus(other.get(k)));
  }

  public Vec times(Real factor) {
    return of(size(), k -> get(k).times(factor));
  }

  /** This times {@code factor} plus {@code addend}, rounded once. */
  public Vec fma(Real factor, Vec addend) {
    return of(size(), k -> factor.fma(get(k), addend.get(k)));
  }

  public Real dot(Vec other) {
    Real sum = get(size() - 1).times(other.get(size() - 1));
    for (int k = size() - 2; k >= 0; k--) {
      sum = get(k).fma(other.get(k), sum);
    }
    return sum;
  }

  public Vec cross(Vec other) {
    return of(
        3,
        k ->
            get((k + 1) % 3)
                .times(other.get((k + 2) % 3))
                .minus(get((k + 2) % 3).times(other.get((k + 1) % 3))));
  }

  public Real length() {
    return size() == 1 ? get(0).abs() : dot(this).sqrt();
  }

  /** The square of its length, but never zero, so that one may divide by it. */
  private Real squared() {
    Real sum = get(0).number(1e-300);
    for (int k = 0; k < size(); k++) {
      sum = get(k).fma(get(k), sum);
    }
    return sum;
  }

  /** Shortened to {@code cap}, if it is longer. */
  public Vec clamp(Real cap) {
    return size() == 1
        ? of(get(0).clamp(cap))
        : times(cap.over(squared().sqrt()).atMost(cap.number(1)));
  }

  /** This where {@code test} is positive, and {@code otherwise} elsewhere. */
  public Vec where(Real test, Vec otherwise) {
    return of(size(), k -> get(k).where(test, otherwise.get(k)));
  }

  /** This plus the simple shear of {@code arm}, which is {@code strain} times its y, along x. */
  public Vec sheared(Real strain, Vec arm) {
    return of(size(), k -> k == 0 ? strain.fma(arm.get(1), get(0)) : get(k));
  }
}
