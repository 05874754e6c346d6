package org.shearsweep.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.internal.law.Interlocking;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.LawPart;
import org.shearsweep.engine.internal.law.MomentLaw;
import org.shearsweep.engine.internal.law.NormalLaw;
import org.shearsweep.engine.internal.law.RollingFriction;
import org.shearsweep.engine.internal.law.RoughLaw;
import org.shearsweep.engine.internal.law.SoftLaw;

/**
 * A {@link ContactModel} with the values of its constants.
 *
 * @param mu the friction coefficient
 * @param kt the ratio k_t/k_n
 * @param etaN the normal viscosity
 * @param etaT the tangential viscosity
 * @param rotation whether the grains may turn
 * @param contactModulus Hertz's E*, in whose unit forces and stresses are; 1 for the soft law, and
 *     0 for linear springs
 * @param constants by name: the values of {@link ContactModel#constants}, and of any {@link
 *     ContactModel#optionalConstants} in use but the next two
 * @param roughness the slope of the asperity at which Hertzian grains touch; 0 for smooth ones
 * @param rolling the coefficient of rolling friction, which acts only on grains that may turn
 */
public record ContactLaw(
    double mu,
    double kt,
    double etaN,
    double etaT,
    boolean rotation,
    double contactModulus,
    ContactModel model,
    Map<String, Double> constants,
    double roughness,
    double rolling) {
  // These two stay record components, as in version 0.3. Other parts keep theirs in constants.
  private static final String ROUGHNESS = RoughLaw.ROUGHNESS.name();
  private static final String ROLLING = RollingFriction.ROLLING.name();

  public ContactLaw {
    Require.notNegative("mu", mu);
    Require.notNegative("kt", kt);
    Require.notNegative("etaN", etaN);
    Require.notNegative("etaT", etaT);
    Require.notNegative("contactModulus", contactModulus);
    Require.that(
        model.hasModulus() == contactModulus > 0,
        "contactModulus",
        model.hasModulus() ? "positive" : "0 for " + model.key() + " contacts",
        contactModulus);
    if ((roughness != 0 && constants.containsKey(ROUGHNESS))
        || (rolling != 0 && constants.containsKey(ROLLING))) {
      throw new IllegalArgumentException(
          "roughness or rolling is given twice: it is also in " + constants);
    }
    Map<String, Double> all =
        inUse(model, merged(Map.of(ROUGHNESS, roughness, ROLLING, rolling), constants));
    model.equations().normal().check(each -> requireNonNull(all.get(each.name())));
    roughness = requireNonNullElse(all.remove(ROUGHNESS), 0.0);
    rolling = requireNonNullElse(all.remove(ROLLING), 0.0);
    constants = Map.copyOf(all);
    // A cap of −0 would give a slipping force the other sign.
    mu = Math.abs(mu);
  }

  /** With no roughness or rolling friction, unless the constants name them. */
  public ContactLaw(
      double mu,
      double kt,
      double etaN,
      double etaT,
      boolean rotation,
      double contactModulus,
      ContactModel model,
      Map<String, Double> constants) {
    this(mu, kt, etaN, etaT, rotation, contactModulus, model, constants, 0, 0);
  }

  /** Hertzian contacts with this E*; or linear springs, if it is 0. */
  public ContactLaw(
      double mu, double kt, double etaN, double etaT, boolean rotation, double contactModulus) {
    this(
        mu,
        kt,
        etaN,
        etaT,
        rotation,
        contactModulus,
        contactModulus > 0 ? ContactModel.HERTZ : ContactModel.LINEAR,
        Map.of());
  }

  /** Linear springs. */
  public ContactLaw(double mu, double kt, double etaN, double etaT, boolean rotation) {
    this(mu, kt, etaN, etaT, rotation, 0);
  }

  /** Checks the constants, and drops those of parts that are off, so that equal laws are equal. */
  private static Map<String, Double> inUse(ContactModel model, Map<String, Double> given) {
    Map<String, Double> kept = new HashMap<>(given);
    Set<String> needed = new TreeSet<>(model.constants());
    for (LawPart part : Law.OPTIONAL_PARTS) {
      List<String> names = part.constants().stream().map(LawConstant::name).toList();
      names.forEach(name -> Require.notNegative(name, given.getOrDefault(name, 0.0)));
      double first = given.getOrDefault(names.get(0), 0.0);
      if (first == 0) {
        names.forEach(kept::remove);
      } else {
        Require.that(
            model.equations().takes(part),
            names.get(0),
            "0 for " + model.key() + " contacts",
            first);
        needed.addAll(names);
      }
    }
    if (!kept.keySet().equals(needed)) {
      throw new IllegalArgumentException(
          model.key() + " contacts take the constants " + needed + ", not " + kept.keySet());
    }
    return kept;
  }

  private static Map<String, Double> merged(Map<String, Double> old, Map<String, Double> changes) {
    Map<String, Double> merged = new HashMap<>(old);
    merged.putAll(changes);
    return merged;
  }

  /** Linear springs, with the paper's viscosities of 1, and no rotation. */
  public static ContactLaw of(double mu, double kt) {
    return new ContactLaw(mu, kt, 1, 1, false);
  }

  /**
   * Hertz–Mindlin contacts between elastic grains that may turn. Time, and the viscosities of 1,
   * are in units where the mean k_n of the packing at rest is 1.
   */
  public static ContactLaw hertz(double mu, double youngsModulus, double poisson) {
    Require.positive("youngsModulus", youngsModulus);
    Require.that(poisson > -1 && poisson < 0.5, "poisson", "between -1 and 0.5", poisson);
    return new ContactLaw(
        mu,
        2 * (1 - poisson) / (2 - poisson),
        1,
        1,
        true,
        youngsModulus / (2 * (1 - poisson * poisson)));
  }

  /**
   * The law of jamming studies, with the energy (δ/s)^α/α, between grains that may turn.
   *
   * @param exponent α, which is 2 or 2.5
   */
  public static ContactLaw soft(double mu, double kt, double exponent) {
    return of(mu, kt)
        .withRotation(true)
        .withModel(ContactModel.SOFT, Map.of(SoftLaw.EXPONENT.name(), exponent));
  }

  public boolean isHertzian() {
    return model == ContactModel.HERTZ;
  }

  /** The {@link #constants}, with the roughness and the rolling friction unless those are 0. */
  public Map<String, Double> constantsInUse() {
    Map<String, Double> all = new HashMap<>(constants);
    if (roughness > 0) {
      all.put(ROUGHNESS, roughness);
    }
    if (rolling > 0) {
      all.put(ROLLING, rolling);
    }
    return all;
  }

  /** For the engine's own use: its type is not part of the API. */
  public Law equations() {
    Law law = model.equations();
    for (LawPart part : Law.OPTIONAL_PARTS) {
      if (constant(part.constants().get(0).name()) > 0 && (rotation || part instanceof NormalLaw)) {
        law = law.with(part);
      }
    }
    return mu == 0 && kt == 0 && !rotation ? law.withoutFriction() : law;
  }

  /**
   * One constant, by its key in a sweep file. E* is {@code contact_modulus}. Those of an optional
   * part that is not in use are 0.
   */
  public double constant(String name) {
    return switch (name) {
      case "mu" -> mu;
      case "kt" -> kt;
      case "eta_n" -> etaN;
      case "eta_t" -> etaT;
      case "contact_modulus" -> contactModulus;
      case "roughness" -> roughness;
      case "rolling" -> rolling;
      default ->
          !constants.containsKey(name) && optional(LawPart.class).contains(name)
              ? 0
              : requireNonNull(constants.get(name), () -> model.key() + " has no constant " + name);
    };
  }

  /** The names of the constants of the optional parts of one kind. */
  private static List<String> optional(Class<? extends LawPart> kind) {
    return Law.OPTIONAL_PARTS.stream()
        .filter(kind::isInstance)
        .flatMap(part -> part.constants().stream().map(LawConstant::name))
        .toList();
  }

  /** The constants of the parts that resist rotation, or else all the others. */
  private Map<String, Double> ofMoments(boolean wanted) {
    List<String> names = optional(MomentLaw.class);
    Map<String, Double> chosen = constantsInUse();
    chosen.keySet().removeIf(name -> names.contains(name) != wanted);
    return chosen;
  }

  /** With other values of any {@link #constant}s. */
  public ContactLaw withConstants(Map<String, Double> values) {
    Map<String, Double> all = merged(constantsInUse(), values);
    ToDoubleFunction<String> take = name -> requireNonNullElse(all.remove(name), constant(name));
    return new ContactLaw(
        take.applyAsDouble("mu"),
        take.applyAsDouble("kt"),
        take.applyAsDouble("eta_n"),
        take.applyAsDouble("eta_t"),
        rotation,
        take.applyAsDouble("contact_modulus"),
        model,
        all);
  }

  /**
   * Another model, with its own constants, and no roughness unless that is among them. Start from
   * {@link #hertz} if it has elastic grains.
   */
  public ContactLaw withModel(ContactModel other, Map<String, Double> itsConstants) {
    double modulus = other.hasElasticGrains() ? contactModulus : other.hasModulus() ? 1 : 0;
    return new ContactLaw(
        mu, kt, etaN, etaT, rotation, modulus, other, merged(ofMoments(true), itsConstants));
  }

  public ContactLaw withRotation(boolean mayTurn) {
    return new ContactLaw(mu, kt, etaN, etaT, mayTurn, contactModulus, model, constantsInUse());
  }

  public ContactLaw withViscosities(double normal, double tangential) {
    return new ContactLaw(
        mu, kt, normal, tangential, rotation, contactModulus, model, constantsInUse());
  }

  public ContactLaw withFriction(double coefficient) {
    return new ContactLaw(
        coefficient, kt, etaN, etaT, rotation, contactModulus, model, constantsInUse());
  }

  public ContactLaw withRoughness(double slope) {
    return withConstants(Map.of(ROUGHNESS, slope));
  }

  public ContactLaw withRolling(double coefficient) {
    return withConstants(Map.of(ROLLING, coefficient));
  }

  /**
   * With a further resistance to rolling and twisting, which acts only on grains that may turn.
   *
   * @param stiffness as a share of k_t. Above 1, the solvers' steps may be too long for it.
   */
  public ContactLaw withInterlocking(double coefficient, double stiffness) {
    return withConstants(
        Map.of(
            Interlocking.INTERLOCKING.name(),
            coefficient,
            Interlocking.STIFFNESS.name(),
            stiffness));
  }

  /** Without friction, tangential springs or rotation. */
  public ContactLaw frictionless() {
    return new ContactLaw(0, 0, etaN, 0, false, contactModulus, model, ofMoments(false));
  }

  /** With this E*. Zero makes elastic grains linear, and any other makes linear ones Hertzian. */
  public ContactLaw withContactModulus(double modulus) {
    return model.hasModulus() == modulus > 0
        ? new ContactLaw(mu, kt, etaN, etaT, rotation, modulus, model, constantsInUse())
        : new ContactLaw(mu, kt, etaN, etaT, rotation, modulus).withConstants(ofMoments(true));
  }

  /** Roughly, the overlap in diameters of a jammed packing at this pressure. */
  public double overlapAt(double pressure) {
    // f_n = πP/(zφ), where zφ grows from 3.5 at jamming to about 7 at an overlap of a tenth.
    return equations().normal().overlapAt(pressure / 2, each -> constant(each.name()));
  }

  /** k_n between two of the largest grains, at this overlap. */
  public double stiffnessAt(double overlap) {
    return equations().normal().stiffnessAt(overlap, each -> constant(each.name()));
  }
}
