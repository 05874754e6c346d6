package org.shearsweep.bench;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.Stress;

/**
 * What {@code bench/triaxial.lmp} printed, reduced as the engine reduces its own tests.
 *
 * @param states evenly spaced in strain
 * @param seconds by LAMMPS's own timer, which leaves out its start and the servo's commands
 */
record LammpsTriaxial(List<State> states, Stress atRest, long steps, double seconds) {
  private static final Pattern LOOP =
      Pattern.compile("Loop time of (\\S+) on \\d+ procs for (\\d+) steps");

  record State(double strain, double xx, double yy, double zz, double compaction) {}

  static LammpsTriaxial parse(String output, Stress atRest) {
    List<MatchResult> loops = LOOP.matcher(output).results().toList();
    return new LammpsTriaxial(
        output
            .lines()
            .filter(line -> line.startsWith("STATE "))
            .map(line -> Arrays.stream(line.split(" ", -1)).skip(1))
            .map(words -> words.mapToDouble(Double::parseDouble).toArray())
            .map(values -> new State(values[0], values[1], values[2], values[3], values[4]))
            .toList(),
        atRest,
        loops.stream().mapToLong(loop -> Long.parseLong(loop.group(2))).sum(),
        loops.stream().mapToDouble(loop -> Double.parseDouble(loop.group(1))).sum());
  }

  /** The largest q/p over any such window of strain. */
  double peakRatio(double window) {
    int count = (int) Math.round(states.size() * window / last().strain());
    return IntStream.rangeClosed(0, states.size() - count)
        .mapToDouble(from -> ratio(states.subList(from, from + count)))
        .max()
        .orElseThrow();
  }

  /** Over the last quarter of the strain. */
  double finalRatio() {
    return ratio(states.subList(3 * states.size() / 4, states.size()));
  }

  private static double ratio(List<State> some) {
    double axial = some.stream().mapToDouble(State::yy).sum();
    double lateral = some.stream().mapToDouble(state -> state.xx() + state.zz()).sum() / 2;
    return 3 * (axial - lateral) / (axial + 2 * lateral);
  }

  double compaction() {
    return last().compaction();
  }

  private State last() {
    return states.get(states.size() - 1);
  }

  double meanLateralError() {
    return lateralErrors().average().orElseThrow();
  }

  double rmsLateralError() {
    return Math.sqrt(lateralErrors().map(error -> error * error).average().orElseThrow());
  }

  private DoubleStream lateralErrors() {
    return states.stream()
        .flatMapToDouble(
            state -> DoubleStream.of(state.xx() / atRest.xx() - 1, state.zz() / atRest.zz() - 1));
  }
}
