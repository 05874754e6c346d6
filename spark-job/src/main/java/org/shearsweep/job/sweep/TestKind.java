package org.shearsweep.job.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Loading;

/**
 * A kind of test: its keys, its cost, what the engine does for it, and which results it has. {@link
 * #of} is the one place that tells the kind from a run's values.
 */
public sealed interface TestKind permits SineKind, StressCyclesKind, LinearKind, SinglePassKind {
  /** The first that is selected by a run's values is its kind. */
  List<TestKind> ALL =
      List.of(
          new ConsolidationKind(),
          new MonotonicKind(),
          new HistoryKind(),
          new StressCyclesKind(),
          new LinearKind(),
          new SineKind(false),
          new SineKind(true));

  /** What a summary leads with. */
  enum Lead {
    /** G' and G''. */
    MODULI,
    /** G/G_max and damping against strain. */
    SOIL,
    /** The cycles to liquefaction against the stress ratio. */
    RESISTANCE,
    /** Stress and volume against strain, and the states at the end. */
    STRENGTH,
    /** The response along a record. */
    HISTORY,
    /** The void ratio against the stress. */
    CONSOLIDATION
  }

  /** The kind of a run, or of a table's row. */
  static TestKind of(ToDoubleFunction<Parameter> values) {
    for (TestKind kind : ALL) {
      if (kind.isSelectedBy(values)) {
        return kind;
      }
    }
    throw new AssertionError("a sine takes what no other kind does");
  }

  /** The keys of which a run has exactly one, unless it is a consolidation. */
  static List<Parameter> drivingKeys() {
    return ALL.stream()
        .filter(kind -> !(kind instanceof ConsolidationKind))
        .map(TestKind::drivingKey)
        .distinct()
        .toList();
  }

  /** Why a key is refused that needs omega: 0. */
  static String slowOnly(Run run) {
    return "it works only in the quasistatic limit, but omega is "
        + NumberFormat.rounded(run.get(Parameter.OMEGA), 6)
        + "; give omega: 0";
  }

  boolean isSelectedBy(ToDoubleFunction<Parameter> values);

  /** The key that says how far the sample is driven, and against which results are plotted. */
  Parameter drivingKey();

  /** The keys of a stage that it has, besides those that every kind {@link #takes}. */
  default Set<Parameter> keys() {
    return SineKind.KEYS;
  }

  default boolean takes(Parameter key) {
    return keys().contains(key)
        || key == Parameter.TEST
        || key == Parameter.OMEGA
        || key == Parameter.PATH_SAMPLES
        || key == Parameter.PRESHEAR
        || key == Parameter.PRESHEAR_CYCLES;
  }

  /** The keys whose values this run cannot use, each with the reason and a remedy. */
  Map<Parameter, String> refusals(Run run);

  /** What the engine does to the sample. Empty if the result is solved for instead. */
  Optional<Loading> loading(Run run);

  /** Whether it has rows in {@code cycles}, and a long-time limit that must be estimated. */
  default boolean hasCycles() {
    return false;
  }

  /** Whether it ends when its strain reaches {@code failure_strain}. */
  default boolean endsAtFailure() {
    return false;
  }

  /** The output of a run whose keys are these. */
  Output output(Run run);

  Lead lead(ToDoubleFunction<Parameter> values);

  /**
   * The cycles that it is expected to take.
   *
   * @param stopsEarly whether it stops when such runs usually do, or else goes on as long as it may
   */
  int cycles(Run run, boolean stopsEarly);

  /** The strain amplitude that sets the cost of a cycle; NaN if it is not known beforehand. */
  double amplitude(Run run);

  /** The most that the strain can reach. Runs that are alike in this share a batch. */
  default double largestStrain(Run run) {
    return amplitude(run);
  }
}
