package org.shearsweep.engine.internal.generator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.shearsweep.engine.internal.law.Real;

/**
 * A {@link Real} that records operations instead of computing them: each value is a line of Java,
 * for doubles or for vectors. Equal lines become one term, and what changes no bit, such as a
 * factor of one, is dropped.
 */
final class Term implements Real {
  /** The terms of one loop, each after its arguments. */
  static final class Tape {
    final boolean vectors;
    final Map<String, Term> terms = new LinkedHashMap<>();

    private final SourceNames names;

    Tape(boolean vectors, SourceNames names) {
      this.names = names;
      this.vectors = vectors;
    }

    /** What each iteration of the loop reads; # stands for the stage that reads it. */
    Term read(String code) {
      return record(code, true, List.of());
    }

    /** What stays the same throughout the loop. */
    Term invariant(String code) {
      return record(code, false, List.of());
    }

    /** The same, with a name for its local. */
    Term named(String code, String name) {
      return terms.computeIfAbsent(
          code, unused -> new Term(this, name.toLowerCase(Locale.ROOT), code, false, List.of()));
    }

    /** A double, in every lane. */
    String broadcast(String code) {
      return vectors ? "broadcast(SPECIES, " + code + ")" : code;
    }

    /** An element of an array, or as many as there are lanes. */
    String load(String array, String index) {
      return (vectors ? "fromArray(SPECIES, %s, %s)" : "%s[%s]").formatted(array, index);
    }

    String store(String array, String index, String value) {
      return (vectors ? "%3$s.intoArray(%1$s, %2$s);" : "%s[%s] = %s;")
          .formatted(array, index, value);
    }

    private Term record(String code, boolean varies, List<Term> arguments) {
      return terms.computeIfAbsent(
          code + arguments, unused -> new Term(this, names.current(), code, varies, arguments));
    }
  }

  private final Tape tape;
  private final String name;

  /** A format, to be filled with the names of the arguments. */
  final String code;

  final List<Term> arguments;
  final boolean varies;

  private Term(Tape tape, String stem, String code, boolean varies, List<Term> arguments) {
    this.tape = tape;
    this.code = code;
    this.varies = varies;
    this.arguments = arguments;
    name = stem + "_" + tape.terms.size();
  }

  private Term apply(String onDoubles, String onVectors, Real... others) {
    List<Term> all =
        Stream.concat(Stream.of(this), Stream.of(others).map(Term.class::cast)).toList();
    return tape.record(
        tape.vectors ? onVectors : onDoubles, all.stream().anyMatch(term -> term.varies), all);
  }

  boolean isSquareRoot() {
    return varies && code.contains(".sqrt(");
  }

  private boolean isZero() {
    return equals(number(0));
  }

  @Override
  public Term number(double value) {
    return tape.invariant(tape.broadcast(Double.toString(value)));
  }

  @Override
  public Real plus(Real other) {
    return apply("%s + %s", "%s.add(%s)", other);
  }

  @Override
  public Real minus(Real other) {
    return apply("%s - %s", "%s.sub(%s)", other);
  }

  @Override
  public Real times(Real other) {
    return other.equals(number(1)) ? this : apply("%s * %s", "%s.mul(%s)", other);
  }

  @Override
  public Real over(Real other) {
    return apply("%s / %s", "%s.div(%s)", other);
  }

  @Override
  public Real fma(Real factor, Real addend) {
    return isZero() ? addend : apply("Math.fma(%s, %s, %s)", "%s.fma(%s, %s)", factor, addend);
  }

  @Override
  public Real negated() {
    return isZero() ? this : apply("-%s", "%s.neg()");
  }

  @Override
  public Real abs() {
    return apply("Math.abs(%s)", "%s.abs()");
  }

  @Override
  public Real sqrt() {
    return apply("Math.sqrt(%s)", "%s.sqrt()");
  }

  /** Not by min and max, which spend six instructions each on NaN and −0. */
  @Override
  public Real clamp(Real cap) {
    Real floor = cap.negated();
    return chosen(isLess(this, floor), floor, chosen(isLess(cap, this), cap, this));
  }

  @Override
  public Real atMost(Real limit) {
    return chosen(isLess(this, limit), this, limit);
  }

  @Override
  public Real where(Real test, Real otherwise) {
    return chosen(isLess(number(0), test), this, otherwise);
  }

  private static Term isLess(Real left, Real right) {
    return ((Term) left).apply("%s < %s", "%s.lt(%s)", right);
  }

  private static Term chosen(Term condition, Real ifSo, Real ifNot) {
    return condition.apply("%s ? %s : %s", "%3$s.blend(%2$s, %1$s)", ifSo, ifNot);
  }

  @Override
  public String toString() {
    return name;
  }
}
