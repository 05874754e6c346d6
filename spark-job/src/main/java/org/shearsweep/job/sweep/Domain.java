package org.shearsweep.job.sweep;

import java.util.List;

/**
 * The values that a parameter may take.
 *
 * @param open whether {@code least} itself is excluded
 * @param openAbove whether {@code most} is
 * @param hint advice that is appended to the error for a value outside; may be empty
 * @param choices the names of a choice, whose value is its index here; or the only values of a real
 */
public record Domain(
    Type type,
    Unit unit,
    double least,
    boolean open,
    double most,
    boolean openAbove,
    String hint,
    List<String> choices) {
  /** How a value is written in a sweep file and in a table. */
  public enum Type {
    REAL,
    INTEGER,
    BOOLEAN,
    CHOICE,
    FILE
  }

  static Domain of(Type type) {
    return new Domain(
        type, Unit.NUMBER, -Double.MAX_VALUE, false, Double.MAX_VALUE, false, "", List.of());
  }

  static Domain choice(List<String> names) {
    return new Domain(Type.CHOICE, Unit.NUMBER, 0, false, names.size() - 1, false, "", names);
  }

  static Domain oneOf(double least, double most) {
    List<String> both = List.of(NumberFormat.exact(least), NumberFormat.exact(most));
    return new Domain(Type.REAL, Unit.NUMBER, least, false, most, false, "", both);
  }

  static Domain real(Unit unit, double least, double most) {
    return new Domain(Type.REAL, unit, least, false, most, false, "", List.of());
  }

  static Domain positive(Unit unit, double most) {
    return new Domain(Type.REAL, unit, 0, true, most, false, "", List.of());
  }

  static Domain between(Unit unit, double least, double most) {
    return new Domain(Type.REAL, unit, least, true, most, true, "", List.of());
  }

  static Domain integer(double least, double most) {
    return new Domain(Type.INTEGER, Unit.NUMBER, least, false, most, false, "", List.of());
  }

  Domain withHint(String text) {
    return new Domain(type, unit, least, open, most, openAbove, text, choices);
  }

  public boolean contains(double value) {
    return (open ? value > least : value >= least)
        && (openAbove ? value < most : value <= most)
        && (!isOneOf() || choices.contains(NumberFormat.exact(value)))
        && (type != Type.INTEGER || value == Math.rint(value));
  }

  /** Whether it is a number that has only two values, and so no ranges. */
  public boolean isOneOf() {
    return type == Type.REAL && !choices.isEmpty();
  }

  /** A value as a sweep file would give it. */
  public String show(double value) {
    return switch (type) {
      case CHOICE -> choices.get((int) value);
      case BOOLEAN -> String.valueOf(value != 0);
      default -> NumberFormat.exact(value);
    };
  }

  /** Completes "must be ...". */
  public String describe() {
    String kind = type == Type.INTEGER ? "a whole number " : "";
    String upTo = NumberFormat.exact(most);
    if (isOneOf()) {
      return String.join(" or ", choices);
    }
    if (openAbove) {
      return "above " + NumberFormat.exact(least) + " and below " + upTo;
    }
    return kind
        + (open
            ? "positive, and at most " + upTo
            : "from " + NumberFormat.exact(least) + " to " + upTo);
  }
}
