package org.shearsweep.engine.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Values under text tags, and their bytes. A reader ignores the tags that it does not know, and
 * gets a default or an empty value for a missing one, so a field can be added without a new format.
 * Values are copied in and out, and numbers keep every bit.
 *
 * <pre>
 * bytes  = magic prefix   fields
 * fields = count: int   (tag's length: byte   tag: UTF-8   type: byte   length: int   value)*
 * </pre>
 *
 * <p>Bytes that are cut short, or that hold another type than the one asked for, throw {@link
 * IllegalArgumentException}.
 */
public final class TaggedFields {
  /**
   * No value of formats 1 to 4 starts so. Read as a double, this is an unusual NaN; as an int or a
   * long, it is negative; and its ninth byte is not the boolean that follows a run's id.
   */
  private static final byte[] MAGIC = {-1, -1, 't', 'a', 'g', 'g', 'e', 'd', ':'};

  // The types, as they are stored.
  private static final byte DOUBLES = 'd';
  private static final byte FLOATS = 'f';
  private static final byte LONG = 'l';
  private static final byte INTS = 'i';
  private static final byte BYTES = 'b';
  private static final byte TEXT = 't';
  private static final byte NESTED = 'n';

  private static final int FIELD_HEADER = 2 + Integer.BYTES;

  private record Value(byte type, ByteBuffer bytes) {}

  private final Map<String, Value> values = new LinkedHashMap<>();

  public TaggedFields put(String tag, double value) {
    return put(tag, new double[] {value});
  }

  public TaggedFields put(String tag, long value) {
    allocate(tag, LONG, 1, Long.BYTES).putLong(0, value);
    return this;
  }

  public TaggedFields put(String tag, boolean value) {
    return put(tag, value ? 1 : 0);
  }

  public TaggedFields put(String tag, String value) {
    byte[] text = value.getBytes(UTF_8);
    allocate(tag, TEXT, text.length, 1).put(0, text);
    return this;
  }

  public TaggedFields put(String tag, double[] array) {
    allocate(tag, DOUBLES, array.length, Double.BYTES).asDoubleBuffer().put(array);
    return this;
  }

  public TaggedFields put(String tag, float[] array) {
    allocate(tag, FLOATS, array.length, Float.BYTES).asFloatBuffer().put(array);
    return this;
  }

  public TaggedFields put(String tag, int[] array) {
    allocate(tag, INTS, array.length, Integer.BYTES).asIntBuffer().put(array);
    return this;
  }

  public TaggedFields put(String tag, byte[] array) {
    allocate(tag, BYTES, array.length, 1).put(0, array);
    return this;
  }

  public TaggedFields put(String tag, TaggedFields nested) {
    nested.writeTo(allocate(tag, NESTED, nested.byteCount(), 1).duplicate());
    return this;
  }

  /** Stores the list as nested fields, whose tags are the indices. */
  public TaggedFields put(String tag, List<TaggedFields> list) {
    TaggedFields byIndex = new TaggedFields();
    list.forEach(item -> byIndex.put(Integer.toString(byIndex.values.size()), item));
    return put(tag, byIndex);
  }

  private ByteBuffer allocate(String tag, byte type, int count, int bytesEach) {
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(count, bytesEach));
    values.put(tag, new Value(type, bytes));
    return bytes;
  }

  public boolean has(String tag) {
    return values.containsKey(tag);
  }

  /** The tags, in the order in which they were first put. */
  public Set<String> tags() {
    return Collections.unmodifiableSet(values.keySet());
  }

  public double getDouble(String tag, double ifMissing) {
    return has(tag) ? scalar(tag, DOUBLES).getDouble(0) : ifMissing;
  }

  public long getLong(String tag, long ifMissing) {
    return has(tag) ? scalar(tag, LONG).getLong(0) : ifMissing;
  }

  public int getInt(String tag, int ifMissing) {
    return Math.toIntExact(getLong(tag, ifMissing));
  }

  /** False if the tag is missing. */
  public boolean getBoolean(String tag) {
    return getLong(tag, 0) != 0;
  }

  public String getString(String tag, String ifMissing) {
    return has(tag) ? text(bytesOf(tag, TEXT)) : ifMissing;
  }

  public double[] getDoubles(String tag) {
    ByteBuffer bytes = bytesOf(tag, DOUBLES);
    double[] array = new double[bytes.limit() / Double.BYTES];
    bytes.asDoubleBuffer().get(array);
    return array;
  }

  public float[] getFloats(String tag) {
    ByteBuffer bytes = bytesOf(tag, FLOATS);
    float[] array = new float[bytes.limit() / Float.BYTES];
    bytes.asFloatBuffer().get(array);
    return array;
  }

  public int[] getInts(String tag) {
    ByteBuffer bytes = bytesOf(tag, INTS);
    int[] array = new int[bytes.limit() / Integer.BYTES];
    bytes.asIntBuffer().get(array);
    return array;
  }

  public byte[] getBytes(String tag) {
    ByteBuffer bytes = bytesOf(tag, BYTES);
    byte[] array = new byte[bytes.limit()];
    bytes.get(0, array);
    return array;
  }

  /** Nested fields are parsed only here, so those that are not asked for cost nothing. */
  public TaggedFields getFields(String tag) {
    return has(tag) ? readFrom(bytesOf(tag, NESTED).duplicate()) : new TaggedFields();
  }

  public List<TaggedFields> getList(String tag) {
    TaggedFields byIndex = getFields(tag);
    return byIndex.tags().stream().map(byIndex::getFields).toList();
  }

  private ByteBuffer scalar(String tag, byte type) {
    ByteBuffer bytes = bytesOf(tag, type);
    if (bytes.limit() != Long.BYTES) {
      throw new IllegalArgumentException("the stored field " + tag + " is not a single number");
    }
    return bytes;
  }

  private ByteBuffer bytesOf(String tag, byte type) {
    Value value = values.get(tag);
    if (value != null && value.type != type) {
      throw new IllegalArgumentException("the stored field " + tag + " has another type");
    }
    return value == null ? ByteBuffer.allocate(0) : value.bytes;
  }

  public byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(Math.addExact(MAGIC.length, byteCount())).put(MAGIC);
    writeTo(out);
    return out.array();
  }

  int byteCount() {
    long count = Integer.BYTES;
    for (Map.Entry<String, Value> field : values.entrySet()) {
      count += FIELD_HEADER + field.getKey().getBytes(UTF_8).length;
      count += field.getValue().bytes.limit();
    }
    return Math.toIntExact(count);
  }

  private void writeTo(ByteBuffer out) {
    out.putInt(values.size());
    values.forEach(
        (tag, value) -> {
          byte[] text = tag.getBytes(UTF_8);
          if (text.length > Byte.MAX_VALUE) {
            throw new IllegalArgumentException("a tag has at most 127 bytes: " + tag);
          }
          out.put((byte) text.length).put(text).put(value.type);
          out.putInt(value.bytes.limit()).put(value.bytes.duplicate());
        });
  }

  /** Whether the bytes start as those of {@link #toBytes} do, unlike any of formats 1 to 4. */
  public static boolean isTagged(byte[] bytes) {
    return bytes.length >= MAGIC.length
        && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** Reads what {@link #toBytes} gave. The result shares the array, so do not change it. */
  public static TaggedFields parse(byte[] bytes) {
    if (!isTagged(bytes)) {
      throw new IllegalArgumentException("these bytes are not tagged fields");
    }
    return readFrom(ByteBuffer.wrap(bytes).position(MAGIC.length));
  }

  private static TaggedFields readFrom(ByteBuffer in) {
    TaggedFields fields = new TaggedFields();
    try {
      for (int left = in.getInt(); left > 0; left--) {
        String tag = text(take(in, in.get()));
        fields.values.put(tag, new Value(in.get(), take(in, in.getInt())));
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("the tagged fields are cut short or damaged", e);
    }
    if (in.hasRemaining()) {
      throw new IllegalArgumentException("other bytes follow the tagged fields");
    }
    return fields;
  }

  /** A view of the next bytes. Nothing is allocated, so a damaged length cannot fill the heap. */
  private static ByteBuffer take(ByteBuffer in, int length) {
    ByteBuffer view = in.slice(in.position(), length);
    in.position(in.position() + length);
    return view;
  }

  private static String text(ByteBuffer bytes) {
    return new String(bytes.array(), bytes.arrayOffset(), bytes.limit(), UTF_8);
  }
}
