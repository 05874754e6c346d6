package org.shearsweep.engine.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.Stress;

class TaggedFieldsTest {
  private static final long ODD_NAN = 0x7ff8000000000123L;

  private record Before(int id, double force) {}

  private record After(int id, double force, double torque, int turns, List<Double> history) {}

  private static TaggedFields everyType() {
    return new TaggedFields()
        .put("double", Double.longBitsToDouble(ODD_NAN))
        .put("long", Long.MIN_VALUE)
        .put("flag", true)
        .put("γ", "γ0")
        .put("doubles", new double[] {-0.0, Double.MIN_VALUE})
        .put("floats", new float[] {1.5f})
        .put("ints", new int[] {-1, 2})
        .put("bytes", new byte[] {3})
        .put("nested", new TaggedFields().put("n", 4))
        .put("list", List.of(new TaggedFields().put("n", 5), new TaggedFields()));
  }

  private static TaggedFields stored(TaggedFields fields) {
    return TaggedFields.parse(fields.toBytes());
  }

  @Test
  void theBytesAreAsDocumented() {
    assertThat(HexFormat.of().formatHex(new TaggedFields().put("a", 1.0).toBytes()))
        .isEqualTo("ffff7461676765643a" + "00000001" + "0161" + "64" + "000000083ff0000000000000");
  }

  @Test
  void everyTypeComesBackToTheBit() {
    TaggedFields read = stored(everyType());
    assertThat(Double.doubleToRawLongBits(read.getDouble("double", 0))).isEqualTo(ODD_NAN);
    assertThat(read.getLong("long", 0)).isEqualTo(Long.MIN_VALUE);
    assertThat(read.getBoolean("flag")).isTrue();
    assertThat(read.getString("γ", "")).isEqualTo("γ0");
    assertThat(read.getDoubles("doubles")).isEqualTo(new double[] {-0.0, Double.MIN_VALUE});
    assertThat(read.getFloats("floats")).containsExactly(1.5f);
    assertThat(read.getInts("ints")).containsExactly(-1, 2);
    assertThat(read.getBytes("bytes")).containsExactly(3);
    assertThat(read.getFields("nested").getInt("n", 0)).isEqualTo(4);
    assertThat(read.getList("list")).map(item -> item.getInt("n", -1)).containsExactly(5, -1);
    assertThat(read.toBytes()).isEqualTo(everyType().toBytes());
  }

  @Test
  void aMissingTagGivesTheDefaultAndAWrongTypeIsRefused() {
    TaggedFields read = stored(everyType());
    assertThat(read.has("other")).isFalse();
    assertThat(read.getDouble("other", 7)).isEqualTo(7);
    assertThat(read.getDoubles("other")).isEmpty();
    assertThat(read.getList("other")).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> read.getDouble("long", 0));
    assertThatIllegalArgumentException().isThrownBy(() -> read.getDouble("doubles", 0));
  }

  @Test
  void cutBytesAndFalseLengthsAreRefused() {
    byte[] whole = everyType().toBytes();
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatIllegalArgumentException().isThrownBy(() -> TaggedFields.parse(cut));
    }
    byte[] huge = HexFormat.of().parseHex("ffff7461676765643a000000010161647fffffff00");
    assertThatIllegalArgumentException().isThrownBy(() -> TaggedFields.parse(huge));
    TaggedFields manyRows = new TaggedFields().put("#", Integer.MAX_VALUE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RecordFields.readList(manyRows, Before.class));
  }

  @Test
  void theEnginesValuesComeBack() {
    Packing packing =
        Packing.of(
                new Box(4, 5, 0.1, 6), new double[] {1, 2}, new double[][] {{1, 2}, {3, 4}, {5, 0}})
            .withSprings(List.of(new Spring(0, 1, -1, 0, 0.5, 1, 0.25, -0.0)));
    Frame frame = new Frame(1, 2, packing, List.of(new Contact(0, 1, 1, 2, 3, 4, 5, 6, 7)));
    assertThat(RecordFields.read(stored(RecordFields.write(frame)), Frame.class))
        .usingRecursiveComparison()
        .isEqualTo(frame);
    Response response =
        new Response(
            List.of(new Cycle(new Moduli(1, 2), 3, 0.0), new Cycle(new Moduli(5, 2), 3, -0.0, 6)),
            List.of(),
            new Laos(1, 2, 3, 4),
            List.of(new LoopPoint(1, 2, new Stress(3, 4, 5, 6, Double.NaN))),
            1L << 40,
            2,
            0.5);
    assertThat(RecordFields.read(stored(RecordFields.write(response)), Response.class))
        .isEqualTo(response);
  }

  @Test
  void aRecordMayGainComponents() {
    List<Before> before = List.of(new Before(1, 0.5), new Before(2, 0.25));
    assertThat(RecordFields.readList(stored(RecordFields.writeList(before)), After.class))
        .containsExactly(
            new After(1, 0.5, Double.NaN, 0, List.of()),
            new After(2, 0.25, Double.NaN, 0, List.of()));
    List<After> after =
        List.of(
            new After(1, 0.5, 3, 4, List.of(5.0, 6.0)),
            new After(2, 0.25, 3, 7, List.of(8.0, 9.0)));
    TaggedFields newer = stored(RecordFields.writeList(after));
    assertThat(RecordFields.readList(newer, After.class)).isEqualTo(after);
    assertThat(RecordFields.readList(newer, Before.class)).isEqualTo(before);
  }

  @Test
  void aConstantColumnTakesNoRoom() {
    List<Spring> springs =
        IntStream.range(0, 1000).mapToObj(i -> new Spring(i, i + 1, 0, 0, 0.5 * i)).toList();
    assertThat(RecordFields.writeList(springs).toBytes()).hasSizeBetween(16_000, 16_300);
  }
}
