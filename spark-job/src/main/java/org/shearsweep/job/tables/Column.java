package org.shearsweep.job.tables;

/**
 * A column of a table, as {@link Columns} declares it. Any cell may be null.
 *
 * @param <T> the class of its cells, so that a {@link Row} cannot be asked for the wrong one
 */
@SuppressWarnings("UnusedTypeParameter")
public record Column<T>(String name, Type type) {
  /** Doubles, 64-bit integers, booleans or strings. */
  public enum Type {
    REAL,
    INTEGER,
    BOOLEAN,
    TEXT
  }
}
