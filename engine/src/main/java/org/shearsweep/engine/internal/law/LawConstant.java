package org.shearsweep.engine.internal.law;

/**
 * A number that a law is given for each run. It reaches the law in the units of that run, where a
 * typical k_n is 1.
 *
 * @param name also its key in a sweep file
 */
public record LawConstant(String name, Unit unit) {
  public static final LawConstant MU = new LawConstant("mu", Unit.NONE);

  /** The ratio k_t/k_n. */
  public static final LawConstant KT = new LawConstant("kt", Unit.NONE);

  public static final LawConstant ETA_N = new LawConstant("eta_n", Unit.NONE);
  public static final LawConstant ETA_T = new LawConstant("eta_t", Unit.NONE);

  /** E* if the grains are elastic, and otherwise the unit of force of a law that has one. */
  public static final LawConstant MODULUS = new LawConstant("contact_modulus", Unit.FORCE);
}
