package org.shearsweep.job.input;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;

/** Refuses a sweep with too many runs, before any list is expanded. */
final class RunLimits {
  static final long MOST_RUNS = 10_000_000;

  /** Each history has a grid of its own in the driver's memory. */
  private static final long MOST_HISTORIES = 100_000;

  private RunLimits() {}

  /** Returns whether the documents, each a list of its stages, may be expanded. */
  static boolean check(List<List<Stage>> documents, InputProblems problems) {
    double runs = 0;
    for (List<Stage> stages : documents) {
      Document first = stages.get(0).document();
      for (GrainSystem system : first.systems()) {
        double samples =
            product(first.axesOf(system).stream().filter(a -> !a.parameter().role().isOfAStage()));
        Set<Parameter> chosen = new HashSet<>();
        double branches = 1;
        double histories = 0;
        for (int k = 0; k < stages.size(); k++) {
          Stage stage = stages.get(k);
          double before = branches;
          branches *=
              product(
                  stage.branchingAxes(chosen).stream()
                      .filter(a -> a.parameter().appliesTo(system)));
          stage.inherited().stream().filter(stage::passesOn).forEach(chosen::add);
          double ofASample = branches * product(stage.sequenceAxis().stream());
          runs += samples * ofASample;
          histories += k + 1 == stages.size() && stage.sequence() == null ? before : ofASample;
          if (histories > MOST_HISTORIES || (histories > 1 && runs > MOST_RUNS)) {
            problems.mistake(stage.document().where(), tooManyStages(runs, histories));
            return false;
          }
        }
      }
    }
    if (runs > MOST_RUNS) {
      Axis longest =
          documents.stream()
              .flatMap(List::stream)
              .flatMap(stage -> stage.document().axes().values().stream())
              .max(Comparator.comparingDouble(Axis::count))
              .orElseThrow();
      problems.mistake(
          longest.where(),
          "%s: the sweep has %s, past the limit of %s; give this key fewer values, or split the sweep"
              .formatted(longest.parameter().key(), count(runs, "run"), count(MOST_RUNS, "run")));
    }
    return runs <= MOST_RUNS;
  }

  private static String tooManyStages(double runs, double histories) {
    String excess =
        runs > MOST_RUNS
            ? "the sweep has %s, past the limit of %s"
                .formatted(count(runs, "run"), count(MOST_RUNS, "run"))
            : "one sample has %s in all its branches, past the limit of %s"
                .formatted(count(histories, "stage"), count(MOST_HISTORIES, "stage"));
    return "stages: up to here "
        + excess
        + "; every list in a stage branches, unless sequence names its key; give fewer values";
  }

  private static double product(Stream<Axis> axes) {
    return axes.mapToDouble(axis -> Math.max(1, axis.count())).reduce(1, (a, b) -> a * b);
  }

  private static String count(double number, String noun) {
    return number < 1e18 ? NumberFormat.count((long) number, noun) : "over 1e18 " + noun + "s";
  }
}
