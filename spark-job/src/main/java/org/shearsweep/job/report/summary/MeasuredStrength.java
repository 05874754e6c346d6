package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.MeasuredSand;
import org.shearsweep.engine.MeasuredSand.DrainedTest;
import org.shearsweep.job.report.paths.PathCurve;
import org.shearsweep.job.report.paths.SeedGroup;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/**
 * Puts the laboratory's drained triaxial tests on the charts of monotonic tests, if any of those is
 * like them. Such charts are in percent.
 *
 * @param curves those of ours that a chart has
 */
record MeasuredStrength(List<PathCurve> curves) {
  /** No measured point lies at a smaller axial strain. */
  private static final double LEAST_STRAIN = 0.05;

  /** Points beyond this multiple of our strain would squeeze our curves into a corner. */
  private static final double REACH = 1.25;

  private static SandComparison comparison(SeedGroup group) {
    double set = group.example.number(Parameter.PRESSURE);
    return new SandComparison(
        group.example,
        set > 0 && !RunTraits.followsAStage(group.example)
            ? set
            : group.mean(run -> run.start.pressure()).value());
  }

  /** Whether it is a drained triaxial compression of a sample like theirs. */
  static boolean isSimilar(SeedGroup group) {
    Row run = group.example;
    return RunTraits.isTriaxial(run)
        && RunTraits.isDrained(run)
        && run.number(Parameter.STRAIN) >= LEAST_STRAIN
        && comparison(group).isSimilar();
  }

  static Optional<DrainedTest> counterpart(SeedGroup group) {
    return comparison(group)
        .counterpart(MeasuredSand.drainedTests(), DrainedTest::relativeDensity)
        .filter(test -> isSimilar(group));
  }

  /** To a chart of q/p against the axial strain. */
  Chart addPeaks(Chart chart) {
    return addAgainstStrain(
        chart,
        "the peaks",
        test -> Stream.of(new double[] {test.strainAtPeak(), test.peakRatio()}));
  }

  /** To a chart of compaction against the axial strain. */
  Chart addCompaction(Chart chart) {
    return addAgainstStrain(
        chart,
        "the compaction",
        test ->
            test.compaction().stream()
                .map(point -> new double[] {point.axialStrain(), 100 * point.value()}));
  }

  /** To a chart against the relative density. */
  Chart addAgainstDensity(Chart chart, String what, ToDoubleFunction<DrainedTest> y) {
    List<Reference.Point> points =
        MeasuredSand.drainedTests().stream()
            .map(
                test ->
                    new Reference.Point(100 * test.relativeDensity(), y.applyAsDouble(test), ""))
            .toList();
    return chart.beside(List.of(new Reference("measured", points)), caption(what) + differences());
  }

  private Chart addAgainstStrain(
      Chart chart, String what, Function<DrainedTest, Stream<double[]>> measured) {
    double reach =
        groups()
            .filter(MeasuredStrength::isSimilar)
            .mapToDouble(group -> REACH * group.example.number(Parameter.STRAIN))
            .max()
            .orElse(0);
    List<Reference> references = new ArrayList<>();
    for (DrainedTest test : MeasuredSand.drainedTests()) {
      List<double[]> near = measured.apply(test).filter(xy -> xy[0] <= reach).toList();
      List<Reference.Point> points = new ArrayList<>();
      for (double[] xy : near) {
        boolean last = points.size() == near.size() - 1;
        String label = last ? SandComparison.percent(test.relativeDensity()) : "";
        points.add(new Reference.Point(100 * xy[0], xy[1], label));
      }
      if (!points.isEmpty()) {
        references.add(new Reference(SandComparison.nameOf(test.relativeDensity()), points));
      }
    }
    return references.isEmpty()
        ? chart
        : chart.beside(references, caption(what) + " " + SandComparison.ADVICE + differences());
  }

  private Stream<SeedGroup> groups() {
    return curves.stream().map(PathCurve::group);
  }

  private static String caption(String what) {
    return "Crosses are %s in drained triaxial compression of %s."
        .formatted(what, SandComparison.SOURCE);
  }

  private String differences() {
    String all =
        groups()
            .flatMap(MeasuredStrength::differences)
            .distinct()
            .collect(Collectors.joining(" and "));
    return all.isEmpty() ? "" : " Unlike theirs, our tests include " + all + ".";
  }

  private static Stream<String> differences(SeedGroup group) {
    return Stream.concat(
            Stream.of(
                RunTraits.isDrained(group.example) ? "" : "undrained ones",
                group.example.number(Parameter.STRAIN) < 0 ? "extension" : ""),
            comparison(group).differences().stream())
        .filter(difference -> !difference.isEmpty());
  }
}
