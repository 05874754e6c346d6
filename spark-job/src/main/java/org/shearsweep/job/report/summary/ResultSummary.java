package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.sweep.Parameter;

/**
 * The main results of a directory, printed after a run and shown at the top of the report.
 *
 * @param panels up to two plots, to stand side by side
 * @param table a heading, and then rows that start with a curve's mark and its name
 */
public record ResultSummary(
    List<Panel> panels, List<List<String>> table, List<String> notes, List<String> warnings) {
  private static final int MOST_RELAXATIONS = 2;

  /** A plot of the quantity y against x. */
  public record Panel(String y, String x, List<Line> lines) {
    /** Whether any line has enough points to show a shape. */
    boolean hasCurves() {
      return lines.stream().anyMatch(line -> line.points().size() > 2);
    }
  }

  /** Points (x, y), drawn with one letter. */
  public record Line(char mark, List<double[]> points) {}

  public static ResultSummary of(
      Families families, SummarySelection curves, List<String> warnings) {
    if (curves.shown().isEmpty()) {
      return new ResultSummary(List.of(), List.of(), List.of(), warnings);
    }

    SummaryContent content =
        switch (curves.shown().get(0).family.kind) {
          default -> new ModuliSummary(curves);
          case SOIL, RESISTANCE -> new SoilSummary(curves, families);
        };
    List<String> notes = new ArrayList<>(content.notes());
    notes.addAll(relaxations(families));
    notes.add(curves.note());
    return new ResultSummary(
        content.panels().stream().anyMatch(Panel::hasCurves) ? content.panels() : List.of(),
        withoutEmptyColumns(content.table()),
        notes.stream().filter(note -> !note.isEmpty()).toList(),
        warnings);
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

  private static List<List<String>> withoutEmptyColumns(List<List<String>> rows) {
    int[] filled =
        IntStream.range(0, rows.get(0).size())
            .filter(c -> c < 2 || rows.stream().skip(1).anyMatch(row -> !row.get(c).matches("-?")))
            .toArray();
    return rows.stream().map(row -> IntStream.of(filled).mapToObj(row::get).toList()).toList();
  }
}
