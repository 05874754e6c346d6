package org.shearsweep.job.report.warnings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.ModuliColumns;

/**
 * Where a named sand is known to disagree with the laboratory; docs/validation.md has the figures.
 *
 * <p>A run holds its material's values, and not the name. Changing or fitting those values does not
 * mend these faults. So all interlocking spheres in pascals count as quartz_sand, and all other
 * rough or rolling ones as the older sand.
 */
public enum SandMiss {
  TOO_STIFF(
      "the drained triaxial tests",
      "material: quartz_sand has an E50 (e50 in the strength table) of two to four times the measured one, and grains like it may too. That is the unsafe side for a settlement."),
  TOO_STRONG(
      "the undrained tests to a strain",
      "material: quartz_sand is too strong unless it is loose: it hardly contracts at first, and gains pressure far too fast. Grains like it may be too. That is the unsafe side, so do not design with this result."),
  RESISTANCE(
      "the undrained cyclic tests",
      "material: quartz_sand fails as measured only near 15 cycles, at medium density. When dense, or under larger stresses, it takes up to four times too many cycles to reach its failure strain, which is the unsafe side. When loose, or under smaller ones, it fails too soon. Grains like it may too."),
  COMPACTION(
      "the drained cycles of simple shear",
      "material: quartz_sand compacts 1.5 to 3 times as much as measured sands, and grains like it may too."),
  K0(
      "the oedometer tests",
      "material: quartz_sand has a K0 that is 0.1 or more above 1 - sin(phi'), and grains like it may too."),
  SETTLEMENT(
      "the consolidations after liquefaction",
      "material: quartz_sand settles about half as much as measured sands, and grains like it may too. That is the unsafe side."),

  TOO_RESISTANT(
      "the undrained runs",
      "material: sand is about three times too resistant to liquefaction when it is not loose, and about 1.5 times when it is. Grains like it may be too. That is the unsafe side, so do not design with this result. Use material: quartz_sand."),
  TOO_WEAK(
      "the runs to a strain or under a static load",
      "Grains that do not interlock, as in material: sand, are much weaker than real sands. Those of material: quartz_sand are not."),
  LITTLE_COMPACTION(
      "the drained cycles of simple shear",
      "Grains that do not interlock, as in material: sand, compact up to ten times too little, which is the unsafe side. Those of material: quartz_sand do not.");

  /** From this pore pressure ratio, a result under a strain amplitude depends on liquefaction. */
  private static final double NOTABLE_RU = 0.2;

  private final String runs;
  private final String message;

  SandMiss(String runs, String message) {
    this.runs = runs;
    this.message = message;
  }

  /** Its name in the table of warnings. */
  public String kind() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The runs that it concerns, in words. */
  public String runs() {
    return runs;
  }

  public String message() {
    return message;
  }

  /** For a row of any table of runs. {@link #SETTLEMENT} depends on the parent, so is left out. */
  public static List<SandMiss> of(Row run) {
    return of(run, run.has(ModuliColumns.R_U) && run.number(ModuliColumns.R_U) > NOTABLE_RU);
  }

  private static List<SandMiss> of(Row run, boolean losesPressure) {
    if (RunTraits.isLinearResponse(run)) {
      return List.of();
    }
    return Stream.of(values()).filter(miss -> miss.concerns(run, losesPressure)).toList();
  }

  /** For the whole curve of which this is one run. Its larger strains may lose their pressure. */
  public static List<SandMiss> ofCurve(Row example) {
    return of(example, true);
  }

  private boolean concerns(Row run, boolean losesPressure) {
    Lead lead = RunTraits.lead(run);
    boolean undrained = !RunTraits.isDrained(run) && lead != Lead.CONSOLIDATION;
    boolean monotonic = lead == Lead.STRENGTH;
    boolean liquefies =
        lead == Lead.RESISTANCE || lead == Lead.HISTORY || (lead == Lead.SOIL && losesPressure);
    boolean compacts = !monotonic && run.text(Parameter.HOLD).equals("normal_stress");
    return switch (this) {
      case TOO_STIFF -> isQuartzSand(run) && monotonic && !undrained && RunTraits.isTriaxial(run);
      case TOO_STRONG -> isQuartzSand(run) && monotonic && undrained;
      case RESISTANCE -> isQuartzSand(run) && undrained && liquefies;
      case COMPACTION -> isQuartzSand(run) && compacts;
      case K0 ->
          isQuartzSand(run)
              && run.number(Parameter.TO_VERTICAL_STRESS) > 0
              && Double.isNaN(run.number(Parameter.TO_K0));
      case SETTLEMENT -> false;
      case TOO_RESISTANT -> isOlderSand(run) && undrained;
      case TOO_WEAK ->
          isOlderSand(run)
              && run.number(Parameter.ROTATION) == 1
              && !undrained
              && (monotonic || hasStaticLoad(run));
      case LITTLE_COMPACTION -> isOlderSand(run) && compacts;
    };
  }

  private static boolean hasStaticLoad(Row run) {
    return Math.abs(run.number(Parameter.K0) - 1) > 0
        && run.text(Parameter.HOLD).equals("pressure");
  }

  public static boolean isQuartzSand(Row run) {
    return Default.isInPascals(run::number)
        && Default.is3d(run::number)
        && run.number(Parameter.INTERLOCKING) > 0;
  }

  private static boolean isOlderSand(Row run) {
    return Default.isInPascals(run::number)
        && !(run.number(Parameter.INTERLOCKING) > 0)
        && (run.number(Parameter.ROUGHNESS) > 0 || run.number(Parameter.ROLLING) > 0);
  }

  /** What is amiss in every curve of G/G_max and damping. It is too usual to be a warning. */
  public static Optional<String> noteOfACurve(Row run) {
    if (isOlderSand(run)) {
      return Optional.of(
          "material: sand compacts too little, and its damping rises in two steps. material: quartz_sand mends both.");
    }
    return Optional.of(
            "Below a strain of 0.001% the damping is too low: real sands keep 0.5 to 1%.")
        .filter(note -> isQuartzSand(run));
  }
}
