package org.shearsweep.job.tables;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Declares columns, in their order: the name, the type, and how to get the cell from the source of
 * a row. Each declaration gives the {@link Column} by which a {@link Row} is read.
 *
 * <p>A table keeps its declarations in an interface, with this object as the first constant. Add
 * new ones at the end, through {@link #afterJoins}.
 */
public final class Columns<S> {
  final Map<Column<?>, Function<S, ? extends @Nullable Object>> cells = new LinkedHashMap<>();

  int beforeJoins = Integer.MAX_VALUE;

  Column<Double> real(String name, Function<S, @Nullable Double> cell) {
    return add(name, Column.Type.REAL, cell);
  }

  Column<Long> integer(String name, Function<S, @Nullable Number> cell) {
    return add(name, Column.Type.INTEGER, cell);
  }

  Column<Boolean> flag(String name, Function<S, @Nullable Boolean> cell) {
    return add(name, Column.Type.BOOLEAN, cell);
  }

  Column<String> text(String name, Function<S, @Nullable String> cell) {
    return add(name, Column.Type.TEXT, cell);
  }

  <T> Column<T> add(String name, Column.Type type, Function<S, ? extends @Nullable Object> cell) {
    if (has(name)) {
      throw new IllegalArgumentException("two columns are called " + name);
    }
    Column<T> column = new Column<>(name, type);
    cells.put(column, cell);
    return column;
  }

  /**
   * Marks the columns from here on as newer than those that {@link Table} adds to join the runs.
   */
  Columns<S> afterJoins() {
    beforeJoins = Math.min(beforeJoins, cells.size());
    return this;
  }

  boolean has(String name) {
    return cells.keySet().stream().anyMatch(column -> column.name().equals(name));
  }
}
