package org.shearsweep.job.report;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/** Names for runs and families. */
public final class Labels {
  private Labels() {}

  /** The system, and whatever is not at its default. */
  static String ofRun(Row row) {
    return ofUnusual(row, Parameter.ALL.stream());
  }

  /** The system, and those of these parameters that are not at their defaults. */
  public static String ofUnusual(Row row, Stream<Parameter> parameters) {
    return of(
        row,
        parameters.filter(
            p ->
                !Parameter.OUTPUT.contains(p)
                    && row.number(p) != p.defaultFor(row.system(), row::number)));
  }

  static String of(Row row, Stream<Parameter> parameters) {
    return Stream.concat(
            Stream.of(row.system().key()),
            parameters
                .filter(p -> p != Parameter.SYSTEM && row.cell(p.key()) != null)
                .map(p -> p.key() + " = " + value(row, p, 6)))
        .collect(Collectors.joining(", "));
  }

  static String value(Row row, Parameter parameter, int digits) {
    return row.cell(parameter.key()) instanceof Double number
        ? NumberFormat.rounded(number, digits)
        : NumberText.printable(row.text(parameter.key()));
  }
}
