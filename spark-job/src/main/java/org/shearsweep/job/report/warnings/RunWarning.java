package org.shearsweep.job.report.warnings;

import java.util.Locale;

/** The kinds of warning that a run can draw, the gravest first. */
public enum RunWarning {
  LOOSE(
      "loose: the grains bear no load at any strain of the last cycle, or at rest if gamma0 is 0. Any modulus comes from collisions",
      "To jam them, %s; if it was the shear that loosened them, lower gamma0"),
  FRAGILE(
      "fragile: the grains bear a load only while they are strained, and lose it in every cycle. The moduli are those of that load, and may die away",
      "To jam them throughout, %s; if it was the shear that loosened them, lower gamma0"),
  MARGINAL(
      "marginal: the packing is at its jamming point, where linear response and any finite strain disagree. gamma0: 0 gives moduli of 0 by convention, and a strain beyond its tiny overlaps changes which grains touch",
      "For moduli that hold at any small strain, %s"),
  /** Of a run whose release stored no state. */
  UNJAMMED(
      "not jammed: the grains ended too loose to bear a load. Any modulus comes from collisions, or from a part of the cycle in which the strain jammed them, and may die away",
      "To jam them, %s; if it was the shear that loosened them, lower gamma0"),
  NO_LOAD(
      "without a stress ratio: the sample bears no load over some or all of its strain",
      "To jam its grains, %s; a loose sample that is undrained may lose its load as it is sheared"),
  PRESSURE(
      "far from the pressure at rest: shear moved it by over 20%",
      "To keep the pressure, give hold: pressure"),
  DISTORTED(
      "distorted: under its held stresses the box has changed its shape by over 10%, so the sample is no longer as it was prepared",
      "Lower gamma0, or give hold: normal_stress"),
  UNCHECKED(
      "unchecked: computed by version 0.3, which did not notice if a sample gave way under its k0",
      "Run the sweep into a new directory"),
  OUTDATED(
      "outdated: computed by version 0.3, whose strain steps depended on failure_strain",
      "Run the sweep into a new directory"),
  NEGATIVE(
      "unstable: G' is negative, as when a packing of few grains gives way under shear",
      "Use more grains, or another packing"),
  INERTIA(
      "dominated by inertia: the packing vibrates at this frequency, so the moduli are not those of slow shear",
      "Lower omega, or set gamma0: 0 for the steady response to a small strain"),
  RINGING(
      "still ringing: the vibration from the start of the shear has not died away",
      "Raise cycles, or set gamma0: 0 for the steady response to a small strain"),
  INEXACT(
      "inexact: at some strains the forces on the grains did not reach balance",
      "If gamma0 is tiny, raise it; otherwise check the result against a nearby amplitude"),
  INEXACT_PATH(
      "inexact: at some strains the forces on the grains did not reach balance",
      "The column unconverged of outcomes says how often; check the result against another seed"),
  UNSETTLED("not settled: the moduli were still changing when the cycles ran out", "Raise cycles"),
  TRANSIENT(
      "far from the long-time limit, or may be: the moduli still creep from cycle to cycle",
      "To run on until the limit is known to 1%, set precision: 0.01 and raise cycles; if you set a tolerance, remove it"),
  IMPRECISE(
      "short of the precision asked for: the cycles ran out first",
      "Raise cycles, or accept the larger error, which is in the column limit_error"),
  UNRESOLVED(
      "on a curve too short to fit R: its amplitudes miss the first plateau of G' or the peak of G''",
      "Set gamma0: auto, which finds both");

  private final String problem;
  private final String advice;

  /** In the advice, %s stands for the way to a denser packing. */
  RunWarning(String problem, String advice) {
    this.problem = problem;
    this.advice = advice;
  }

  /** What is wrong and what to do, in words that follow "the run is". */
  public String message(String howToJam) {
    return problem + ". " + advice.replace("%s", howToJam);
  }

  /** Its name in the table of warnings. */
  public String kind() {
    // Some differ only in their words.
    RunWarning named =
        switch (this) {
          case LOOSE -> UNJAMMED;
          case INEXACT_PATH -> INEXACT;
          default -> this;
        };
    return named.name().toLowerCase(Locale.ROOT);
  }
}
