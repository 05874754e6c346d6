package org.shearsweep.job.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Strength;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Attachment;
import org.shearsweep.job.sweep.MonotonicKind;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.SinglePassKind;
import org.shearsweep.job.sweep.TestKind;

/**
 * Runs that differ only in μ, γ0, seed and the friction during compression.
 *
 * @param example any one of them
 * @param points those that finished, and have moduli
 * @param strengths those that finished, and are monotonic
 */
public record RunFamily(
    Run example, Point[] points, StrengthPoint[] strengths, FailedPoint[] failed) {
  private static final Set<Parameter> SHARED =
      Parameter.except(Parameter.MU, Parameter.PREPARE_MU, Parameter.GAMMA0, Parameter.SEED);

  /** Decodes some stored runs, and groups them into families. */
  public static List<RunFamily> of(Iterator<byte[]> runs) {
    return of(
        StreamSupport.stream(Spliterators.spliteratorUnknownSize(runs, 0), false)
            .map(StoredRun::decode));
  }

  static List<RunFamily> of(Stream<StoredRun> runs) {
    Map<Long, Run> examples = new HashMap<>();
    Map<Long, List<Point>> points = new HashMap<>();
    Map<Long, List<StrengthPoint>> strengths = new HashMap<>();
    Map<Long, List<FailedPoint>> failed = new HashMap<>();
    runs.forEach(
        stored -> {
          Response response = stored.response();
          Strength strength = stored.sample().strength();
          TestKind kind = stored.run().test();
          // A family compares moduli or strengths, and the other tests have neither.
          if (!stored.hasResults()
              || (kind instanceof SinglePassKind && !(kind instanceof MonotonicKind))) {
            return;
          }
          long hash = stored.run().hash(SHARED);
          examples.putIfAbsent(hash, stored.run());
          if (strength != null) {
            strengths
                .computeIfAbsent(hash, h -> new ArrayList<>())
                .add(StrengthPoint.of(stored.run(), strength));
          } else if (response == null) {
            failed.computeIfAbsent(hash, h -> new ArrayList<>()).add(FailedPoint.of(stored));
          } else {
            points
                .computeIfAbsent(hash, h -> new ArrayList<>())
                .add(Point.of(stored.run(), response, stored.sample().start()));
          }
        });
    List<RunFamily> families = new ArrayList<>();
    examples.forEach(
        (hash, example) ->
            families.add(
                new RunFamily(
                    example,
                    points.getOrDefault(hash, List.of()).toArray(Point[]::new),
                    strengths.getOrDefault(hash, List.of()).toArray(StrengthPoint[]::new),
                    failed.getOrDefault(hash, List.of()).toArray(FailedPoint[]::new))));
    return families;
  }

  /** Merges the pieces of each family, which must be adjacent, and passes it to {@code whole}. */
  public static void mergeAdjacent(Iterator<RunFamily> pieces, Consumer<RunFamily> whole) {
    List<RunFamily> gathered = new ArrayList<>();
    pieces.forEachRemaining(
        piece -> {
          if (!gathered.isEmpty() && gathered.get(0).hash() != piece.hash()) {
            whole.accept(merge(gathered));
            gathered.clear();
          }
          gathered.add(piece);
        });
    if (!gathered.isEmpty()) {
      whole.accept(merge(gathered));
    }
  }

  private static RunFamily merge(List<RunFamily> pieces) {
    return new RunFamily(
        Collections.min(pieces.stream().map(RunFamily::example).toList()),
        pieces.stream()
            .flatMap(piece -> Arrays.stream(piece.points))
            .sorted(Point.ORDER)
            .toArray(Point[]::new),
        pieces.stream()
            .flatMap(piece -> Arrays.stream(piece.strengths))
            .sorted(StrengthPoint.ORDER)
            .toArray(StrengthPoint[]::new),
        pieces.stream().flatMap(piece -> Arrays.stream(piece.failed)).toArray(FailedPoint[]::new));
  }

  /** The parameters that its runs share, with the others zeroed: the key for sorting families. */
  public Run shared() {
    double[] values = example.values().clone();
    for (Parameter p : Parameter.ALL) {
      if (!SHARED.contains(p) || Parameter.OUTPUT.contains(p) || Parameter.SOURCE.contains(p)) {
        values[p.ordinal()] = 0;
      }
    }
    return new Run(values, new Attachment[0], example.history().withoutLast());
  }

  public long hash() {
    return example.hash(SHARED);
  }

  /**
   * Its points, by the friction during compression: a fixed value, or NaN if each run used its own
   * μ. A run whose μ happens to equal a fixed value is grouped with that value.
   */
  SortedMap<Double, List<Point>> byPrepareMu() {
    Set<Double> fixed =
        Arrays.stream(points)
            .filter(point -> !point.hasOwnFriction())
            .map(Point::prepareMu)
            .collect(Collectors.toSet());
    return Arrays.stream(points)
        .collect(
            Collectors.groupingBy(
                point -> fixed.contains(point.prepareMu()) ? point.prepareMu() : Double.NaN,
                TreeMap::new,
                Collectors.toList()));
  }
}
