package org.shearsweep.job.report.text;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Unit;
import org.shearsweep.job.tables.Row;

/** Names for runs and families. */
public final class Labels {
  private Labels() {}

  /** The system, and whatever is not at its default. */
  public static String ofRun(Row row) {
    return ofUnusual(row, Parameter.ALL.stream());
  }

  /**
   * The system, and those of these parameters that are not at their defaults. Programs read it too,
   * so its numbers have no units.
   */
  public static String ofUnusual(Row row, Stream<Parameter> parameters) {
    return of(
        row,
        parameters.filter(
            p ->
                !Parameter.OUTPUT.contains(p)
                    && row.number(p) != p.defaultFor(row.system(), row::number)),
        p -> bareValue(row, p, 6));
  }

  public static String of(Row row, Stream<Parameter> parameters) {
    return of(row, parameters, p -> value(row, p, 6));
  }

  private static String of(
      Row row, Stream<Parameter> parameters, Function<Parameter, String> value) {
    return Stream.concat(
            Stream.of(row.system().key()),
            parameters
                .filter(p -> p != Parameter.SYSTEM && row.cell(p) != null)
                .map(p -> p.key() + " = " + value.apply(p)))
        .collect(Collectors.joining(", "));
  }

  /** Such as "mu=0.01 seed=2". */
  public static String of(Map<String, String> keys) {
    return keys.entrySet().stream()
        .map(key -> key.getKey() + "=" + key.getValue())
        .collect(Collectors.joining(" "));
  }

  /** Such as "drained (hold: pressure)". */
  public static String drainage(String hold) {
    return (hold.equals("volume") ? "undrained" : "drained") + " (hold: " + hold + ")";
  }

  /** The unit of a row's stresses and moduli. */
  public static String stressUnit(Row row) {
    ContactModel model = ContactLaws.model(row::number);
    boolean spheres = row.number(Parameter.DIMENSION) == 3;
    if (!model.hasModulus()) {
      return spheres ? "k_n/d" : "k_n";
    }
    if (!model.hasElasticGrains()) {
      return spheres ? "V0/d^3" : "V0/d^2";
    }
    double modulus = row.number(Parameter.YOUNGS_MODULUS);
    return Default.isInPascals(row::number)
        ? "Pa"
        : modulus == 1 ? "E" : "E/" + NumberFormat.rounded(modulus, 6);
  }

  public static String value(Row row, Parameter parameter, int digits) {
    if (parameter.domain().unit() == Unit.STRESS
        && parameter != Parameter.YOUNGS_MODULUS
        && Default.isInPascals(row::number)) {
      return NumberFormat.rounded(row.number(parameter) / 1e3, digits) + " kPa";
    }
    return bareValue(row, parameter, digits);
  }

  private static String bareValue(Row row, Parameter parameter, int digits) {
    return row.cell(parameter) instanceof Double number
        ? NumberFormat.rounded(number, digits)
        : NumberText.printable(row.text(parameter));
  }
}
