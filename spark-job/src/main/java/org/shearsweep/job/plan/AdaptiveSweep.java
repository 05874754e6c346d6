package org.shearsweep.job.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Sweep;

/**
 * Runs a sweep in rounds: with {@code gamma0: auto}, each round's amplitudes are chosen from the
 * results so far. Any other sweep has a single round.
 */
public final class AdaptiveSweep {
  private final List<Grid> given = new ArrayList<>();
  private final Map<Long, RunSummary> summaries = new HashMap<>();
  private final Map<CurveEnd, DoubleSummaryStatistics> earlyEnds = new EnumMap<>(CurveEnd.class);
  private List<AmplitudeChooser> curves = new ArrayList<>();

  /** The runs that the curves chose last. */
  private List<Grid> chosen = List.of();

  public AdaptiveSweep(Sweep sweep) {
    for (Grid grid : sweep.grids()) {
      double[] amplitudes = grid.axis(Parameter.GAMMA0);
      double[] numbers =
          Arrays.stream(amplitudes).filter(value -> value != AmplitudeGrid.AUTO).toArray();
      // A grid with a stress ratio has no amplitudes.
      if (numbers.length > 0 || amplitudes.length == 0) {
        given.add(grid.with(Parameter.GAMMA0, numbers));
      }
      if (numbers.length < amplitudes.length) {
        Grid each = grid.with(Parameter.GAMMA0, AmplitudeGrid.AUTO).with(Parameter.SEED);
        IntStream.range(0, each.size())
            .forEach(k -> curves.add(new AmplitudeChooser(each.run(k), grid.axis(Parameter.SEED))));
      }
    }
  }

  /** Whether its runs are known before any is computed. */
  public boolean isFixed() {
    return curves.isEmpty();
  }

  /** A guess at the runs of all rounds together, for estimating the cost. */
  public Sweep likely() {
    return Sweep.of(
        Stream.concat(given.stream(), curves.stream().map(AmplitudeChooser::likely)).toList());
  }

  public Sweep first() {
    chosen = curves.stream().map(AmplitudeChooser::first).toList();
    return Sweep.of(Stream.concat(given.stream(), chosen.stream()).toList());
  }

  /**
   * The round after the one that has just been computed; empty at the end.
   *
   * @param reader gives the summaries of those runs, by their ids, that have finished
   */
  public Sweep next(Function<long[], List<RunSummary>> reader) {
    Sweep last = Sweep.of(chosen);
    if (last.size() > 0) {
      reader
          .apply(IntStream.range(0, last.size()).mapToLong(k -> last.run(k).id()).toArray())
          .forEach(summary -> summaries.put(summary.id(), summary));
    }
    chosen = new ArrayList<>();
    List<AmplitudeChooser> unfinished = new ArrayList<>();
    for (AmplitudeChooser curve : curves) {
      if (chosen.addAll(curve.next(summaries).toList())) {
        unfinished.add(curve);
      } else {
        curve
            .earlyEnd()
            .ifPresent(
                end ->
                    earlyEnds
                        .computeIfAbsent(end, unused -> new DoubleSummaryStatistics())
                        .accept(curve.largestAmplitude()));
      }
    }
    curves = unfinished;
    return Sweep.of(chosen);
  }

  /** After the last round: why curves ended before the yield, in a line for each reason. */
  public List<String> notes() {
    return earlyEnds.entrySet().stream().map(end -> end.getKey().message(end.getValue())).toList();
  }
}
