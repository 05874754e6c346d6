package org.shearsweep.engine.storage;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Converts records, such as a {@code Packing} or a {@code Response}, to and from {@link
 * TaggedFields}. Each component is stored under its name, so a new component needs no code here,
 * but renaming one changes the stored format. A component that older bytes lack is read as NaN,
 * zero, false, empty, or its enum's first constant.
 *
 * <p>A component may be a double, int, long, boolean, String, double[], int[], an enum, a record,
 * or a list of records. Lists are stored by columns, so their records may hold only doubles, ints,
 * such records, and lists of doubles that are equally long in every row.
 */
public final class RecordFields {
  /** The tag of a list's length. No component can have this name. */
  private static final String ROWS = "#";

  private record Shape(RecordComponent[] components, Constructor<?> constructor) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          RecordComponent[] components =
              Objects.requireNonNull(type.getRecordComponents(), () -> "cannot store a " + type);
          Class<?>[] types =
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
          Constructor<?> constructor = reflect(() -> type.getDeclaredConstructor(types));
          constructor.setAccessible(true);
          Arrays.stream(components).forEach(c -> c.getAccessor().setAccessible(true));
          return new Shape(components, constructor);
        }
      };

  private RecordFields() {}

  public static TaggedFields write(Record record) {
    TaggedFields out = new TaggedFields();
    for (RecordComponent component : SHAPES.get(record.getClass()).components) {
      String tag = component.getName();
      Object value = valueOf(component, record);
      switch (component.getType().getSimpleName()) {
        case "double" -> out.put(tag, (double) value);
        case "int", "long" -> out.put(tag, ((Number) value).longValue());
        case "boolean" -> out.put(tag, (boolean) value);
        case "String" -> out.put(tag, (String) value);
        case "double[]" -> out.put(tag, (double[]) value);
        case "int[]" -> out.put(tag, (int[]) value);
        case "List" -> out.put(tag, writeList((List<?>) value));
        default -> {
          if (value instanceof Enum<?> constant) {
            out.put(tag, constant.name());
          } else {
            out.put(tag, write((Record) value));
          }
        }
      }
    }
    return out;
  }

  public static <R> R read(TaggedFields in, Class<R> type) {
    Shape shape = SHAPES.get(type);
    Object[] values = Arrays.stream(shape.components).map(c -> readComponent(in, c)).toArray();
    return type.cast(reflect(() -> shape.constructor.newInstance(values)));
  }

  private static Object readComponent(TaggedFields in, RecordComponent component) {
    String tag = component.getName();
    return switch (component.getType().getSimpleName()) {
      case "double" -> in.getDouble(tag, Double.NaN);
      case "int" -> in.getInt(tag, 0);
      case "long" -> in.getLong(tag, 0);
      case "boolean" -> in.getBoolean(tag);
      case "String" -> in.getString(tag, "");
      case "double[]" -> in.getDoubles(tag);
      case "int[]" -> in.getInts(tag);
      case "List" -> {
        ParameterizedType list = (ParameterizedType) component.getGenericType();
        yield readList(in.getFields(tag), (Class<?>) list.getActualTypeArguments()[0]);
      }
      default ->
          component.getType().isEnum()
              ? constant(component.getType(), in.getString(tag, ""))
              : read(in.getFields(tag), component.getType());
    };
  }

  private static Object constant(Class<?> type, String name) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> name.isEmpty() || ((Enum<?>) constant).name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no " + type + " is called " + name));
  }

  /** Records of one class, as an array for each component. */
  public static TaggedFields writeList(List<?> records) {
    return records.isEmpty()
        ? new TaggedFields()
        : writeColumns(records.toArray(), true).put(ROWS, records.size());
  }

  /**
   * A column whose values are all the same, as z is for disks, is stored as one value. The list's
   * first column never is, so that a reader can check the number of rows against the bytes.
   */
  private static TaggedFields writeColumns(Object[] rows, boolean startsList) {
    TaggedFields out = new TaggedFields();
    for (RecordComponent component : SHAPES.get(rows[0].getClass()).components) {
      String tag = component.getName();
      Object[] cells = new Object[rows.length];
      Arrays.setAll(cells, row -> valueOf(component, rows[row]));
      boolean first = startsList && out.tags().isEmpty();
      int kept = !first && Arrays.stream(cells).allMatch(cells[0]::equals) ? 1 : cells.length;
      switch (component.getType().getSimpleName()) {
        case "double" ->
            out.put(tag, Arrays.stream(cells, 0, kept).mapToDouble(v -> (double) v).toArray());
        case "int" -> out.put(tag, Arrays.stream(cells, 0, kept).mapToInt(v -> (int) v).toArray());
        case "List" -> out.put(tag, concatenate(cells));
        default -> out.put(tag, writeColumns(cells, first));
      }
    }
    return out;
  }

  private static double[] concatenate(Object[] lists) {
    int width = ((List<?>) lists[0]).size();
    if (Arrays.stream(lists).anyMatch(list -> ((List<?>) list).size() != width)) {
      throw new IllegalArgumentException("the lists in one column must be equally long");
    }
    double[] all = new double[lists.length * width];
    Arrays.setAll(all, k -> (double) ((List<?>) lists[k / width]).get(k % width));
    return all;
  }

  public static <R> List<R> readList(TaggedFields in, Class<R> type) {
    int rows = in.getInt(ROWS, 0);
    if (rows < 0 || rows > in.byteCount()) {
      throw new IllegalArgumentException("the stored list cannot have " + rows + " rows");
    }
    return rows == 0
        ? List.of()
        : IntStream.range(0, rows).mapToObj(rowReader(in, type, rows)).map(type::cast).toList();
  }

  private static IntFunction<?> rowReader(TaggedFields in, Class<?> type, int rows) {
    Shape shape = SHAPES.get(type);
    List<? extends IntFunction<?>> columns =
        Arrays.stream(shape.components).map(c -> columnReader(in, c, rows)).toList();
    return row -> {
      Object[] values = new Object[columns.size()];
      Arrays.setAll(values, k -> columns.get(k).apply(row));
      return reflect(() -> shape.constructor.newInstance(values));
    };
  }

  private static IntFunction<?> columnReader(TaggedFields in, RecordComponent component, int rows) {
    String tag = component.getName();
    return switch (component.getType().getSimpleName()) {
      case "double" -> {
        double[] column = in.has(tag) ? in.getDoubles(tag) : new double[] {Double.NaN};
        int stride = stride(column.length, rows);
        yield row -> column[row * stride];
      }
      case "int" -> {
        int[] column = in.has(tag) ? in.getInts(tag) : new int[] {0};
        int stride = stride(column.length, rows);
        yield row -> column[row * stride];
      }
      case "List" -> {
        double[] all = in.getDoubles(tag);
        int width = all.length / rows;
        yield row ->
            width == 0
                ? List.of()
                : Arrays.stream(all, row * width, (row + 1) * width).boxed().toList();
      }
      default -> rowReader(in.getFields(tag), component.getType(), rows);
    };
  }

  /** Zero for a column that is stored as one value, and otherwise one. */
  private static int stride(int length, int rows) {
    if (length != 1 && length != rows) {
      throw new IllegalArgumentException("a column has " + length + " values, not " + rows);
    }
    return length == 1 ? 0 : 1;
  }

  private static Object valueOf(RecordComponent component, Object record) {
    return reflect(() -> component.getAccessor().invoke(record));
  }

  private interface Reflection<T> {
    T call() throws ReflectiveOperationException;
  }

  /** Passes on what a record's constructor says of values that it refuses. */
  private static <T> T reflect(Reflection<T> reflection) {
    try {
      return reflection.call();
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalArgumentException(
          Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    }
  }
}
