package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.shearsweep.job.report.families.Resistance;
import org.shearsweep.job.report.paths.CurveSet;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.paths.PathRun;
import org.shearsweep.job.report.paths.SeedGroup;
import org.shearsweep.job.report.paths.State;
import org.shearsweep.job.report.summary.Chart.Axis;
import org.shearsweep.job.report.summary.Quantities.Quantity;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.ValueWithError;

/** Recorded histories: the loops, the stress path, r_u or the compaction, and any failure. */
final class HistorySummary extends PathSummary {
  HistorySummary(PathFamily family, CurveSet set) {
    super(family, set);
  }

  /** The record's own time, which only its turning points have; or else a count of those. */
  private Quantity alongTheRecord() {
    boolean timed =
        set.curves().stream()
            .map(curve -> curve.runs().get(0))
            .allMatch(run -> run.path().isEmpty() || times(run).count() > 1);
    return timed
        ? new Quantity(Axis.plain("time"), State::time)
        : new Quantity(Axis.plain("half cycle"), State::halfCycle);
  }

  private static DoubleStream times(PathRun run) {
    return run.path().stream().mapToDouble(State::time).filter(Double::isFinite);
  }

  /** The state in which a run failed has no time, so it stands at the last one that is known. */
  @Override
  List<State> statesOf(PathRun run) {
    List<State> states = new ArrayList<>(run.path());
    int last = states.size() - 1;
    times(run).max().ifPresent(time -> states.set(last, states.get(last).at(time)));
    return states;
  }

  @Override
  List<Chart> allCharts() {
    Quantity along = alongTheRecord();
    List<Chart> charts = new ArrayList<>(stressAgainstStrain());
    // Any undrained loops are followed by their r_u, so that the terminal has these two.
    charts.add(1, porePressure(along));
    charts.add(compaction(along));
    charts.addAll(stressPaths());
    return charts;
  }

  @Override
  String endOf(PathRun run) {
    return run.failure.isEmpty()
        ? "the end of the record"
        : failure(run) + ", on the way to its next turning point";
  }

  private static String failure(PathRun run) {
    return Resistance.inWords(run.failure, RunTraits.isDrained(run.group.example));
  }

  /** Such as "liquefied" or "1 of 2 seeds reached the failure strain". */
  private static String outcome(SeedGroup group) {
    List<PathRun> failed = group.runs.stream().filter(run -> !run.failure.isEmpty()).toList();
    if (failed.isEmpty()) {
      return "did not fail";
    }
    return (failed.size() < group.runs.size()
            ? failed.size() + " of " + group.runs.size() + " seeds "
            : "")
        + failed.stream()
            .map(HistorySummary::failure)
            .distinct()
            .sorted()
            .collect(Collectors.joining(" or "));
  }

  @Override
  List<Measure> mainMeasures() {
    return List.of(
        new Measure("outcome", HistorySummary::outcome),
        Measure.of(
            quantities.strainAxis("largest strain"), group -> group.mean(run -> run.largestStrain)),
        Measure.of(
            Axis.plain("largest r_u"),
            group ->
                RunTraits.isDrained(group.example)
                    ? ValueWithError.NONE
                    : group.mean(run -> run.largestRu)),
        Measure.of(
            quantities.compaction().axis(),
            group ->
                RunTraits.isDrained(group.example)
                    ? group.mean(run -> run.compaction)
                    : ValueWithError.NONE));
  }

  @Override
  List<Measure> otherMeasures() {
    return List.of(
        Measure.of(
            new Axis("turning points reached", "%", 100, false),
            group -> group.mean(run -> run.shareDone)),
        // Seeds may fail in opposite directions.
        Measure.of(
            quantities.strainAxis("final |strain|"),
            group -> group.mean(run -> Math.abs(run.finalStrain))),
        Measure.of(
            quantities.stressAxis("initial p"), group -> group.mean(run -> run.start.pressure())),
        Measure.of(
            quantities.stressAxis("final p"), group -> group.mean(run -> run.end.pressure())));
  }

  @Override
  List<String> definitions() {
    boolean anyFailed =
        groups().flatMap(group -> group.runs.stream()).anyMatch(run -> !run.failure.isEmpty());
    return List.of(
        anyFailed ? "The values of a run that failed are those up to where it ended." : "",
        missingPaths());
  }
}
