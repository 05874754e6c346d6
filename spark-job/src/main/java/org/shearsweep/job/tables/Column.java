package org.shearsweep.job.tables;

import java.util.Locale;
import org.shearsweep.job.sweep.Parameter;

/** A column of a table. Any cell may be null. */
public record Column(String name, Type type) {
  /** Doubles, 64-bit integers, booleans or strings. */
  public enum Type {
    REAL,
    INTEGER,
    BOOLEAN,
    TEXT
  }

  static Column of(Parameter parameter) {
    return new Column(
        parameter.key(),
        switch (parameter.domain().type()) {
          case REAL -> Type.REAL;
          case INTEGER -> Type.INTEGER;
          case BOOLEAN -> Type.BOOLEAN;
          case CHOICE, FILE -> Type.TEXT;
        });
  }

  /** From "name" for a real, or "name:text" and the like. */
  static Column parse(String declaration) {
    String[] parts = declaration.split(":", 2);
    return new Column(
        parts[0], parts.length == 1 ? Type.REAL : Type.valueOf(parts[1].toUpperCase(Locale.ROOT)));
  }
}
