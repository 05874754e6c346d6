package org.shearsweep.engine.internal.law;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The constants of one run's law.
 *
 * @param kt the ratio k_t/k_n
 * @param etaN with {@code etaT}, the viscosities of the dashpots
 * @param modulus E*, if the law {@code Law.hasElasticGrains}
 * @param own the values of {@code Law.ownConstants}, by name
 */
public record LawConstants(
    Real mu, Real kt, Real etaN, Real etaT, Real modulus, Map<String, Real> own) {
  public static final String MODULUS = "contact_modulus";

  /** The names of the constants that every law has, and then the given ones. */
  public static List<String> names(List<String> own) {
    return Stream.concat(Stream.of("mu", "kt", "eta_n", "eta_t", MODULUS), own.stream()).toList();
  }

  public static LawConstants of(List<String> ownNames, Function<String, Real> byName) {
    Map<String, Real> own = new HashMap<>();
    ownNames.forEach(name -> own.put(name, byName.apply(name)));
    return new LawConstants(
        byName.apply("mu"),
        byName.apply("kt"),
        byName.apply("eta_n"),
        byName.apply("eta_t"),
        byName.apply(MODULUS),
        own);
  }

  /** As plain numbers, for evaluating the law directly instead of generating loops from it. */
  public static LawConstants numeric(List<String> ownNames, ToDoubleFunction<String> byName) {
    return of(ownNames, name -> Dual.of(byName.applyAsDouble(name)));
  }

  /** One of {@code Law.ownConstants}. */
  public Real get(String name) {
    return requireNonNull(own.get(name), () -> name + " is not among the law's ownConstants()");
  }

  public LawConstants withoutDashpots() {
    return new LawConstants(mu, kt, mu.number(0), mu.number(0), modulus, own);
  }

  LawConstants withFriction(Real coefficient) {
    return new LawConstants(coefficient, kt, etaN, etaT, modulus, own);
  }
}
