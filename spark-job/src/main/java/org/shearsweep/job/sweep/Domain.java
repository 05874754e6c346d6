package org.shearsweep.job.sweep;

/**
 * The values that a parameter may take.
 *
 * @param open whether {@code least} itself is excluded
 * @param hint what to add to a refusal; may be empty
 */
public record Domain(Type type, double least, boolean open, double most, String hint) {
  /** How a value is written in a sweep file and in a table. */
  public enum Type {
    REAL,
    INTEGER,
    BOOLEAN,
    SYSTEM,
    FILE
  }

  static Domain of(Type type) {
    return new Domain(type, -Double.MAX_VALUE, false, Double.MAX_VALUE, "");
  }

  static Domain real(double least, double most) {
    return new Domain(Type.REAL, least, false, most, "");
  }

  static Domain positive(double most) {
    return new Domain(Type.REAL, 0, true, most, "");
  }

  static Domain integer(double least, double most) {
    return new Domain(Type.INTEGER, least, false, most, "");
  }

  Domain hinting(String text) {
    return new Domain(type, least, open, most, text);
  }

  public boolean contains(double value) {
    return (open ? value > least : value >= least)
        && value <= most
        && (type != Type.INTEGER || value == Math.rint(value));
  }

  /** Completes "must be ...". */
  public String describe() {
    String kind = type == Type.INTEGER ? "a whole number " : "";
    String upTo = NumberFormat.exact(most);
    return kind
        + (open
            ? "positive, and at most " + upTo
            : "from " + NumberFormat.exact(least) + " to " + upTo);
  }
}
