package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.Landmarks;
import org.shearsweep.job.report.families.Mean;
import org.shearsweep.job.report.families.PlateauRatio;
import org.shearsweep.job.report.families.PlottedCurve;
import org.shearsweep.job.report.families.Subsample;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;

/** A physicist's summary: G' and G'' against what the sweep varies, their landmarks, and R. */
record ModuliSummary(SummarySelection curves) implements SummaryContent {
  private static final int USUAL_ROWS = 8;

  private Family family() {
    return curves.shown().get(0).family;
  }

  @Override
  public List<ResultSummary.Panel> panels() {
    return List.of(panel("G'", mean -> mean.storage), panel("G''", mean -> mean.loss));
  }

  private ResultSummary.Panel panel(String name, Function<Mean, ValueWithError> modulus) {
    return curves.panel(
        name,
        family().axis.key(),
        curve ->
            curve.points().stream()
                .map(mean -> new double[] {mean.at, modulus.apply(mean).value()}));
  }

  private boolean hasLandmarks() {
    // A table of landmarks would have nothing to say of a stage with one amplitude.
    return panels().get(0).hasCurves()
        && !family().position.isStaged()
        && curves.shown().stream().anyMatch(curve -> !curve.landmarks().isEmpty());
  }

  @Override
  public List<List<String>> table() {
    return hasLandmarks() ? landmarks() : points();
  }

  private List<List<String>> landmarks() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "", "G' 1st plateau", "G' 2nd plateau", "G'' peak", "at gamma0"));
    for (PlottedCurve curve : curves.shown()) {
      Landmarks of = curve.landmarks();
      rows.add(
          List.of(
              String.valueOf(curves.mark(curve)),
              curves.name(curve),
              of.first().toString(),
              of.second().toString(),
              of.peak().toString(),
              NumberFormat.rounded(of.peakAt(), 2)));
    }
    return rows;
  }

  /** A few points of each curve, for curves without landmarks. */
  private List<List<String>> points() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "", family().axis.key(), "G'", "G''", "packings"));
    for (PlottedCurve curve : curves.shown()) {
      List<Mean> points = new ArrayList<>(Subsample.evenly(curve.points(), rowsOfACurve()));
      if (curve.family.position.falling()) {
        Collections.reverse(points);
      }
      for (Mean mean : points) {
        rows.add(
            List.of(
                String.valueOf(curves.mark(curve)),
                curves.name(curve),
                NumberFormat.rounded(mean.at, 4),
                mean.storage.toString(),
                mean.loss.toString(),
                mean.unsound()));
      }
    }
    return rows;
  }

  /** At least its first and last point, since one row would hide what the sweep varies. */
  private int rowsOfACurve() {
    return Math.max(2, USUAL_ROWS / curves.shown().size());
  }

  private String selection() {
    return !hasLandmarks()
            && curves.shown().stream().anyMatch(curve -> curve.means.size() > rowsOfACurve())
        ? "The rows are a selection of each curve's points; the tables have them all."
        : "";
  }

  @Override
  public List<String> notes() {
    List<String> notes =
        new ArrayList<>(
            List.of(selection(), sequences(), unit() + regimes(), ownPackings(), unsound()));
    List<String> ratios =
        ResultSummary.notesOf(
            curves.shown().stream().map(curve -> curve.family).distinct(),
            family -> PlateauRatio.of(family).inWords());
    if (panels().get(0).hasCurves() && !ratios.isEmpty()) {
      notes.addAll(ratios);
      boolean both =
          curves.shown().stream()
              .anyMatch(curve -> curve.family.packings.predictedRatio().isKnown());
      notes.add(
          "R is the 1st plateau over the 2nd, less 1"
              + (both ? "; quote the one by linear response." : "."));
    }
    return notes;
  }

  private String sequences() {
    return curves.shown().stream().anyMatch(curve -> curve.family.position.isInSequence())
        ? "Along a range of stages, each point is the last cycle of one, on the same samples."
        : "";
  }

  private String unit() {
    boolean oneAmplitude =
        family().axis != Parameter.GAMMA0 && !family().varying.varies(Parameter.GAMMA0);
    return "Moduli are in units of "
        + Labels.stressUnit(family().example)
        + (oneAmplitude ? ", at gamma0=" + Labels.value(family().example, Parameter.GAMMA0, 3) : "")
        + ".";
  }

  /** A curve against μ is easily read as that of one packing, which by default it is not. */
  private String ownPackings() {
    boolean followsMu =
        curves.shown().stream()
            .anyMatch(
                curve ->
                    Double.isNaN(curve.family.fixedPrepareMu)
                        && curve.example.cell(Parameter.PREPARE_MU) != null);
    return family().axis == Parameter.MU && followsMu
        ? "Each mu has its own packing; to shear the same one, set prepare_mu: 0."
        : "";
  }

  private List<Mean> meansAtLongTimes() {
    return curves.shown().stream()
        .filter(curve -> !curve.family.position.isInSequence())
        .flatMap(curve -> curve.points().stream())
        .toList();
  }

  /** The runs whose moduli differ from cycle to cycle for good. */
  private String regimes() {
    int flowing = meansAtLongTimes().stream().mapToInt(mean -> mean.flowing).sum();
    int[] periods =
        meansAtLongTimes().stream()
            .flatMapToInt(mean -> IntStream.of(mean.periods()))
            .filter(period -> period > 1)
            .sorted()
            .toArray();
    List<String> parts = new ArrayList<>();
    if (flowing > 0) {
      parts.add(NumberFormat.count(flowing, "run") + (flowing == 1 ? " flows" : " flow"));
    }
    if (periods.length > 0) {
      int longest = periods[periods.length - 1];
      parts.add(
          NumberFormat.count(periods.length, "run")
              + (periods.length == 1 ? " has" : " have")
              + " period "
              + periods[0]
              + (longest > periods[0] ? " to " + longest : ""));
    }
    return parts.isEmpty()
        ? ""
        : " " + String.join(" and ", parts) + "; the moduli of such runs are means over cycles.";
  }

  /**
   * How many unjammed or unstable packings the means over seeds hold. Where all are unjammed, the
   * warning says enough.
   */
  private String unsound() {
    List<String> parts = new ArrayList<>();
    for (PlottedCurve curve : curves.shown()) {
      List<Mean> mixed =
          curve.points().stream()
              .filter(mean -> mean.runs() > Math.max(1, mean.unjammed) && !mean.unsound().isEmpty())
              .toList();
      mixed.stream()
          .max(Comparator.comparingInt(mean -> mean.unjammed + mean.unstable))
          .ifPresent(
              worst ->
                  parts.add(
                      curves.mark(curve)
                          + " has "
                          + (mixed.size() > 1 ? "up to " : "")
                          + worst.unsound()
                          + " at "
                          + family().axis.key()
                          + "="
                          + NumberFormat.rounded(worst.at, 4)));
    }
    return parts.isEmpty()
        ? ""
        : "The means over seeds include unjammed or unstable packings: "
            + String.join("; ", parts)
            + ".";
  }
}
