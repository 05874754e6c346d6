package org.shearsweep.job.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The Cartesian product of some parameters' values, for one system, one file for its grains, and
 * one history. Runs are created on demand, so that millions of them take no memory.
 *
 * @param axes the values given, by the {@link Parameter}'s ordinal; empty where the default holds
 */
public record Grid(double[][] axes, Attachment[] attachments, History history) {
  public static Grid of(Map<Parameter, double[]> given, Attachment... attachments) {
    return new Grid(
        Parameter.ALL.stream()
            .map(p -> given.getOrDefault(p, new double[0]))
            .toArray(double[][]::new),
        attachments,
        History.NONE);
  }

  /** A grid that holds only this run. */
  public static Grid of(Run run) {
    return new Grid(
        Arrays.stream(run.values())
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new),
        run.attachments(),
        run.history());
  }

  public double[] axis(Parameter parameter) {
    return axes[parameter.ordinal()];
  }

  /** With these values, which must ascend, in place of the parameter's own. */
  public Grid with(Parameter parameter, double... values) {
    double[][] changed = axes.clone();
    changed[parameter.ordinal()] = values;
    return new Grid(changed, attachments, history);
  }

  /** The same runs, on samples that have this history. */
  public Grid after(History earlier) {
    return new Grid(axes, attachments, earlier);
  }

  public int size() {
    int size = 1;
    for (double[] axis : axes) {
      size *= Math.max(1, axis.length);
    }
    return size;
  }

  /** The axes ascend, so this run has the largest value of every parameter. */
  public Run last() {
    return run(size() - 1);
  }

  public Run run(int index) {
    double[] values = Run.noValues();
    for (int p = axes.length - 1, rest = index; p >= 0; p--) {
      if (axes[p].length > 0) {
        values[p] = axes[p][rest % axes[p].length];
        rest /= axes[p].length;
      }
    }
    return Run.withDefaults(values, filesFor(values[Parameter.HISTORY.ordinal()]), history);
  }

  /** Of the grid's records, a run has the first with its code. */
  private Attachment[] filesFor(double code) {
    if (Double.isNaN(code)) {
      return attachments;
    }
    return Stream.concat(
            Arrays.stream(attachments).filter(file -> !(file instanceof LoadRecord)),
            Arrays.stream(attachments)
                .filter(file -> file instanceof LoadRecord own && own.code() == code)
                .limit(1))
        .toArray(Attachment[]::new);
  }

  /** With the records whose codes are among the values of {@link Parameter#HISTORY}. */
  public Grid with(List<LoadRecord> records) {
    return new Grid(
        axes,
        Stream.concat(Arrays.stream(attachments), records.stream()).toArray(Attachment[]::new),
        history);
  }
}
