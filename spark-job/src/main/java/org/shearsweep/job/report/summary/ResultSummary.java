package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.PackingsAtRest;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;

/**
 * The main results of a directory, printed after a run and shown at the top of the report.
 *
 * @param panels up to two plots, to stand side by side
 * @param table a heading, and then rows that start with a curve's mark and its name
 */
public record ResultSummary(
    List<Panel> panels, List<List<String>> table, List<String> notes, List<String> warnings) {
  private static final int MOST_RELAXATIONS = 2;

  /** That of a plot's x. */
  public enum Scale {
    /** Whichever suits the values of a key, under a y that starts at zero. */
    OF_A_KEY,
    LINEAR,
    LOGARITHMIC
  }

  /** A plot of the quantity y against x. */
  public record Panel(String y, String x, List<Line> lines, Scale scale) {
    Panel(String y, String x, List<Line> lines) {
      this(y, x, lines, Scale.OF_A_KEY);
    }

    /** Whether any line has enough points to show a shape. */
    boolean hasCurves() {
      return lines.stream().anyMatch(line -> line.points().size() > 2);
    }
  }

  /** Points (x, y), drawn with one letter. */
  public record Line(char mark, List<double[]> points) {}

  public static ResultSummary of(
      Families families, SummarySelection curves, List<PathFamily> paths, List<String> warnings) {
    Optional<PathFamily> leading = PathSummary.leading(paths, curves);
    if (leading.isEmpty() && curves.shown().isEmpty()) {
      return new ResultSummary(List.of(), List.of(), List.of(), warnings);
    }

    SummaryContent content =
        leading.isPresent()
            ? PathSummary.of(leading.get(), leading.get().sets().get(0))
            : curves.shown().get(0).family.kind == Lead.MODULI
                ? new ModuliSummary(curves)
                : new SoilSummary(curves, families);
    List<String> notes = new ArrayList<>(content.notes());
    notes.addAll(relaxations(families));
    notes.add(
        PackingsAtRest.describe(
            families.all().stream().flatMapToDouble(family -> family.packings.jammingPoints())));
    notes.addAll(leading.isPresent() ? SoilSummary.resistances(families) : List.of(curves.note()));
    notes.add(otherTests(families, paths, leading));
    List<Panel> panels = content.panels();
    return new ResultSummary(
        panels.stream().anyMatch(Panel::hasCurves) ? panels : List.of(),
        withoutEmptyColumns(content.table()),
        notes.stream().filter(note -> !note.isEmpty()).toList(),
        warnings);
  }

  /** Names the kinds of test that the summary is not of; empty if there are none. */
  private static String otherTests(
      Families families, List<PathFamily> paths, Optional<PathFamily> leading) {
    List<String> others = new ArrayList<>();
    if (leading.isPresent() && families.runsWithModuli() > 0) {
      others.add("cyclic tests (" + NumberFormat.count(families.runsWithModuli(), "run") + ")");
    }
    paths.stream()
        .filter(family -> !leading.equals(Optional.of(family)))
        .forEach(
            family ->
                others.add(family.label() + " (" + NumberFormat.count(family.runs(), "run") + ")"));
    return others.isEmpty() ? "" : "The report also has " + String.join(", and ", others) + ".";
  }

  /** What relaxing did to the packings that it moved most. */
  private static List<String> relaxations(Families families) {
    List<String> all =
        notesOf(
            families.all().stream()
                .sorted(Comparator.comparingDouble(family -> -family.packings.moved())),
            Family::relaxation);
    if (all.size() <= MOST_RELAXATIONS) {
      return all;
    }
    List<String> notes = new ArrayList<>(all.subList(0, MOST_RELAXATIONS));
    notes.add("Relaxing moved the other packings no further; the report gives each.");
    return notes;
  }

  /** A sentence for each family that has one, after the family's name. */
  static List<String> notesOf(Stream<Family> families, Function<Family, String> sentence) {
    return families
        .filter(family -> !sentence.apply(family).isEmpty())
        .map(family -> prefix(family) + sentence.apply(family))
        .toList();
  }

  private static String prefix(Family family) {
    Map<String, String> keys = family.varying.of(family.example, family.sharedKeys());
    if (!Double.isNaN(family.fixedPrepareMu) || !family.varying.varies(Parameter.MU)) {
      keys.putAll(family.varying.of(family.example, List.of(Parameter.PREPARE_MU)));
    }
    keys.putAll(family.position.keys());
    return keys.isEmpty() ? "" : Labels.of(keys) + ": ";
  }

  static List<List<String>> withoutEmptyColumns(List<List<String>> rows) {
    int[] filled =
        IntStream.range(0, rows.get(0).size())
            .filter(c -> c < 2 || rows.stream().skip(1).anyMatch(row -> !row.get(c).matches("-?")))
            .toArray();
    return rows.stream().map(row -> IntStream.of(filled).mapToObj(row::get).toList()).toList();
  }
}
