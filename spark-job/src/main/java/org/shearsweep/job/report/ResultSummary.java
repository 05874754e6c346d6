package org.shearsweep.job.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Table;

/**
 * The main results of a directory, printed after a run and shown at the top of the report.
 *
 * @param table a heading, and then rows that start with a curve's mark and its name
 */
public record ResultSummary(
    List<Curve> curves, List<List<String>> table, List<String> notes, List<String> warnings) {
  private static final int MOST_ROWS = 8;
  private static final int MOST_NOTES = 2;

  /** One μ of one family, with rows of γ0, G', its error, G'' and its error, by rising γ0. */
  public record Curve(char mark, String name, List<double[]> rows) {}

  private record Member(Family family, double mu, Family.Series series) {
    Landmarks landmarks() {
      double leastX = series.collapse.stream().mapToDouble(row -> row[0]).min().orElse(Double.NaN);
      double kt = ContactLaws.of(family.example::number).kt();
      // Contacts open at γ0 = P0/k_n, which is x = k_t/μ. In a crystal they stay closed longer.
      return Landmarks.of(
          series.moduli,
          leastX,
          family.example.system().isOrdered() ? Double.POSITIVE_INFINITY : kt / mu);
    }
  }

  static ResultSummary of(Families families, VaryingKeys varying, List<String> warnings) {
    List<Member> all =
        families.all().stream()
            .flatMap(
                family ->
                    family.series.entrySet().stream()
                        .map(entry -> new Member(family, entry.getKey(), entry.getValue())))
            .filter(member -> !member.series().moduli.isEmpty())
            .toList();
    List<Member> shown = Family.evenly(all, MOST_ROWS);
    List<Curve> curves = new ArrayList<>();
    List<Landmarks> landmarks = new ArrayList<>();
    for (Member member : shown) {
      String name = name(member.family(), varying);
      name +=
          name.isEmpty() || varying.varies(Parameter.MU)
              ? " mu=" + NumberFormat.rounded(member.mu(), 3)
              : "";
      curves.add(new Curve((char) ('a' + curves.size()), name.strip(), member.series().moduli));
      landmarks.add(member.landmarks());
    }
    boolean hasCurves = curves.stream().anyMatch(curve -> curve.rows().size() > 2);
    List<String> notes = new ArrayList<>();
    List<Family> kept = shown.stream().map(Member::family).distinct().toList();
    note(kept, hasCurves ? Family::ratio : family -> "", varying, notes);
    note(
        families.all().stream()
            .sorted(Comparator.comparingDouble(Family::moved).reversed())
            .toList(),
        Family::relaxation,
        varying,
        notes);
    if (shown.size() < all.size()
        || families.anyLeftOut()
        || kept.stream().anyMatch(family -> family.omitsSomeMus)) {
      notes.add("These are " + shown.size() + " of the curves; the tables have them all.");
    }
    return new ResultSummary(
        hasCurves ? curves : List.of(),
        hasCurves && !landmarks.stream().allMatch(Landmarks::isEmpty)
            ? landmarks(curves, landmarks)
            : points(curves),
        notes,
        warnings);
  }

  private static String name(Family family, VaryingKeys varying) {
    boolean fixed = !Double.isNaN(family.fixedPrepareMu);
    return varying.label(family.example, fixed ? Table.FITS.parameters() : Family.PARAMETERS);
  }

  private static void note(
      List<Family> families,
      Function<Family, String> sentence,
      VaryingKeys varying,
      List<String> notes) {
    Stream<Family> noted = families.stream().filter(family -> !sentence.apply(family).isEmpty());
    for (Family family : noted.limit(MOST_NOTES).toList()) {
      String name = name(family, varying);
      notes.add((name.isEmpty() ? "" : name + ": ") + sentence.apply(family));
    }
  }

  private static List<List<String>> landmarks(List<Curve> curves, List<Landmarks> landmarks) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "", "G' 1st plateau", "G' 2nd plateau", "G'' peak", "at gamma0"));
    for (int k = 0; k < curves.size(); k++) {
      Landmarks of = landmarks.get(k);
      rows.add(
          List.of(
              String.valueOf(curves.get(k).mark()),
              curves.get(k).name(),
              of.first().toString(),
              of.second().toString(),
              of.peak().toString(),
              NumberFormat.rounded(of.peakAt(), 2)));
    }
    int[] filled =
        IntStream.range(0, rows.get(0).size())
            .filter(c -> rows.stream().skip(1).anyMatch(row -> !row.get(c).equals("-")))
            .toArray();
    return rows.stream().map(row -> IntStream.of(filled).mapToObj(row::get).toList()).toList();
  }

  /** For curves too short to have landmarks. */
  private static List<List<String>> points(List<Curve> curves) {
    List<List<String>> rows = new ArrayList<>();
    for (Curve curve : curves) {
      int room = MOST_ROWS / curves.size();
      for (double[] row :
          room == 1 ? curve.rows().subList(0, 1) : Family.evenly(curve.rows(), room)) {
        rows.add(
            List.of(
                String.valueOf(curve.mark()),
                curve.name(),
                NumberFormat.rounded(row[0], 3),
                NumberFormat.withError(row[1], row[2]),
                NumberFormat.withError(row[3], row[4])));
      }
    }
    if (!rows.isEmpty()) {
      rows.add(0, List.of("", "", "gamma0", "G'", "G''"));
    }
    return rows;
  }
}
