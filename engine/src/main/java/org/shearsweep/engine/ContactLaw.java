package org.shearsweep.engine;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstants;
import org.shearsweep.engine.internal.law.RollingLaw;
import org.shearsweep.engine.internal.law.RoughLaw;

/**
 * A {@link ContactModel} with the values of its constants.
 *
 * @param mu the friction coefficient
 * @param kt the ratio k_t/k_n
 * @param etaN the normal viscosity
 * @param etaT the tangential viscosity
 * @param rotation whether the grains may turn
 * @param contactModulus Hertz's E*, in whose unit forces and stresses are; 0 for linear springs
 * @param constants the values of {@link ContactModel#constants}, by name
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
  public ContactLaw {
    Require.notNegative("mu", mu);
    Require.notNegative("kt", kt);
    Require.notNegative("etaN", etaN);
    Require.notNegative("etaT", etaT);
    Require.notNegative("contactModulus", contactModulus);
    Require.that(
        model.hasElasticGrains() == contactModulus > 0,
        "contactModulus",
        model.hasElasticGrains() ? "positive" : "0 for " + model.key() + " contacts",
        contactModulus);
    Require.notNegative("roughness", roughness);
    Require.notNegative("rolling", rolling);
    Require.that(
        roughness == 0 || model.equations().roughened().isPresent(),
        "roughness",
        "0 for " + model.key() + " contacts",
        roughness);
    if (!constants.keySet().equals(Set.copyOf(model.constants()))) {
      throw new IllegalArgumentException(
          model.key()
              + " contacts take the constants "
              + model.constants()
              + ", not "
              + constants.keySet());
    }
    constants = Map.copyOf(constants);
    // The vector kernels compare bits when they clamp, so −0 must become 0.
    mu = Math.abs(mu);
  }

  /** Between smooth grains that roll freely. */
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

  public boolean isHertzian() {
    return model == ContactModel.HERTZ;
  }

  /** For the engine's own use: its type is not part of the API. */
  public Law equations() {
    Law law = roughness > 0 ? model.equations().roughened().orElseThrow() : model.equations();
    return rolling > 0 && rotation ? new RollingLaw(law) : law;
  }

  /** One constant, by its key in a sweep file. E* is {@code contact_modulus}. */
  public double constant(String name) {
    return switch (name) {
      case "mu" -> mu;
      case "kt" -> kt;
      case "eta_n" -> etaN;
      case "eta_t" -> etaT;
      case LawConstants.MODULUS -> contactModulus;
      case RoughLaw.ROUGHNESS -> roughness;
      case RollingLaw.ROLLING -> rolling;
      default ->
          requireNonNull(constants.get(name), () -> model.key() + " has no constant " + name);
    };
  }

  /** Another model, with its own constants. Start from {@link #hertz} if it has elastic grains. */
  public ContactLaw withModel(ContactModel other, Map<String, Double> itsConstants) {
    return new ContactLaw(
        mu, kt, etaN, etaT, rotation, contactModulus, other, itsConstants, 0, rolling);
  }

  public ContactLaw withRotation(boolean mayTurn) {
    return new ContactLaw(
        mu, kt, etaN, etaT, mayTurn, contactModulus, model, constants, roughness, rolling);
  }

  public ContactLaw withViscosities(double normal, double tangential) {
    return new ContactLaw(
        mu, kt, normal, tangential, rotation, contactModulus, model, constants, roughness, rolling);
  }

  public ContactLaw withFriction(double coefficient) {
    return new ContactLaw(
        coefficient,
        kt,
        etaN,
        etaT,
        rotation,
        contactModulus,
        model,
        constants,
        roughness,
        rolling);
  }

  public ContactLaw withRoughness(double slope) {
    return new ContactLaw(
        mu, kt, etaN, etaT, rotation, contactModulus, model, constants, slope, rolling);
  }

  public ContactLaw withRolling(double coefficient) {
    return new ContactLaw(
        mu, kt, etaN, etaT, rotation, contactModulus, model, constants, roughness, coefficient);
  }

  /** Without friction, tangential springs or rotation. */
  public ContactLaw frictionless() {
    return new ContactLaw(0, 0, etaN, 0, false, contactModulus, model, constants, roughness, 0);
  }

  /** With this E*. Zero makes elastic grains linear, and any other makes linear ones Hertzian. */
  public ContactLaw withContactModulus(double modulus) {
    return model.hasElasticGrains() == modulus > 0
        ? new ContactLaw(
            mu, kt, etaN, etaT, rotation, modulus, model, constants, roughness, rolling)
        : new ContactLaw(mu, kt, etaN, etaT, rotation, modulus).withRolling(rolling);
  }

  /** Roughly, the overlap in diameters of a jammed packing at this pressure. */
  public double overlapAt(double pressure) {
    // f_n = πP/(zφ), where zφ grows from 3.5 at jamming to about 7 at an overlap of a tenth.
    return equations().overlapAt(pressure / 2, this::constant);
  }

  /** k_n between two of the largest grains, at this overlap. */
  public double stiffnessAt(double overlap) {
    return equations().stiffnessAt(overlap, this::constant);
  }
}
