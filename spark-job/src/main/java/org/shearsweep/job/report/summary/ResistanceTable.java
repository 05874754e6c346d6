package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.PlottedCurve;
import org.shearsweep.job.report.families.Resistance;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.NumberFormat;

/**
 * The columns and notes that a soil's summary has for curves of resistance. Several curves get a
 * column for each stress ratio, so that the eye can compare them; a single one gets a sentence.
 */
record ResistanceTable(SummarySelection curves) {
  /** With more stress ratios, the columns would be too wide and mostly empty. */
  private static final int MOST_COLUMNS = 8;

  /** The usual measure of resistance, which stands for an earthquake of magnitude 7.5. */
  private static final int USUAL_CYCLES = 15;

  /** Those that have a column; none if the curves get sentences. */
  private List<Double> ratios() {
    List<Double> all =
        resistances().flatMap(curve -> curve.ratios().stream()).distinct().sorted().toList();
    return curves.shown().size() > 1 && all.size() <= MOST_COLUMNS ? all : List.of();
  }

  private Stream<Resistance> resistances() {
    return curves.shown().stream().map(Resistance::new);
  }

  List<String> headings() {
    return Stream.concat(
            ratios().stream().map(ratio -> "N at " + NumberFormat.rounded(ratio, 3)),
            Stream.of("CSR" + USUAL_CYCLES, "measured CSR" + USUAL_CYCLES))
        .toList();
  }

  List<String> cells(PlottedCurve curve) {
    Resistance resistance = new Resistance(curve);
    return Stream.concat(
            ratios().stream().map(resistance::cyclesAt),
            Stream.of(
                NumberFormat.rounded(resistance.ratioFor(USUAL_CYCLES), 2),
                new MeasuredResistance(curve)
                    .counterpart()
                    .map(
                        them ->
                            SandComparison.cell(them.ratioFor15Cycles(), them.relativeDensity()))
                    .orElse("-")))
        .toList();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (ratios().isEmpty()) {
      resistances().forEach(curve -> notes.add(mark(curve) + ": " + curve.describe()));
    } else {
      notes.add(
          "N is the cycles to failure at that stress ratio; \"over\" if a seed did not fail."
              + failures());
    }
    if (resistances()
        .map(Resistance::series)
        .anyMatch(
            curve -> RunTraits.isTriaxial(curve.example) && !RunTraits.isDrained(curve.example))) {
      notes.add(
          "Triaxial cycles count to failure_strain. r_u may reach 0.95 far sooner: see cycles_to_failure in the moduli table.");
    }
    notes.add(usualRatio());
    notes.addAll(staticShears());
    return notes;
  }

  private String mark(Resistance curve) {
    return String.valueOf(curves.mark(curve.series()));
  }

  /** Such as " Those that failed liquefied."; by curve, if they differ in that. */
  private String failures() {
    Map<String, String> marks =
        resistances()
            .filter(curve -> !curve.failures().isEmpty())
            .collect(
                Collectors.groupingBy(
                    Resistance::failures,
                    TreeMap::new,
                    Collectors.mapping(this::mark, Collectors.joining(", "))));
    return marks.isEmpty()
        ? ""
        : marks.entrySet().stream()
            .map(way -> way.getKey() + (marks.size() > 1 ? " (" + way.getValue() + ")" : ""))
            .collect(Collectors.joining("; ", " Those that failed ", "."));
  }

  private String usualRatio() {
    boolean ours = resistances().anyMatch(curve -> curve.ratioFor(USUAL_CYCLES) > 0);
    boolean theirs =
        curves.shown().stream().anyMatch(c -> new MeasuredResistance(c).counterpart().isPresent());
    if (!ours && !theirs) {
      return "";
    }
    String test = RunTraits.isTriaxial(curves.shown().get(0).example) ? "" : ", not simple shear,";
    String credit =
        " The measured one is from triaxial tests%s of %s, at the nearest relative density."
            .formatted(test, SandComparison.SOURCE);
    return "CSR%1$d is the stress ratio for %1$d cycles".formatted(USUAL_CYCLES)
        + (ours ? ", interpolated." : "; no two of our points enclose it.")
        + (theirs ? credit : "");
  }

  /** The worst of the fresh samples, and the worst of the others, since their remedies differ. */
  private List<String> staticShears() {
    return resistances()
        .filter(curve -> curve.staticShear().isPresent())
        .collect(
            Collectors.partitioningBy(curve -> RunTraits.followsAStage(curve.series().example)))
        .values()
        .stream()
        .flatMap(lopsided -> worstOf(lopsided).stream())
        .toList();
  }

  private Optional<String> worstOf(List<Resistance> lopsided) {
    String marks = lopsided.stream().map(this::mark).collect(Collectors.joining(", "));
    return lopsided.stream()
        .max(Comparator.comparingDouble(Resistance::staticShare))
        .map(
            worst ->
                (lopsided.size() > 1 ? marks + ", and most of all " + mark(worst) : marks)
                    + ": "
                    + worst.staticShear().orElseThrow());
  }
}
