package org.shearsweep.job.tables;

import org.shearsweep.job.sweep.Parameter;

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

  /** The column that holds a parameter, under its key. */
  public static Column<?> of(Parameter parameter) {
    return new Column<>(
        parameter.key(),
        switch (parameter.domain().type()) {
          case REAL -> Type.REAL;
          case INTEGER -> Type.INTEGER;
          case BOOLEAN -> Type.BOOLEAN;
          case CHOICE, FILE -> Type.TEXT;
        });
  }
}
