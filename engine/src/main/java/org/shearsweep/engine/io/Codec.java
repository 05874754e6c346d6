package org.shearsweep.engine.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

/**
 * The engine's values as the bytes of results formats 1 to 4, to the last bit. This class is
 * frozen: old results are read with it, and the ids of runs depend on hashes of its bytes. It does
 * not store quantities added since; new code should use {@code engine.storage.RecordFields}.
 */
public final class Codec {
  private Codec() {}

  /** Writes one value. */
  public interface Encoder<T> {
    void write(DataOutput out, T value) throws IOException;
  }

  /** Reads one value. */
  public interface Decoder<T> {
    T read(DataInput in) throws IOException;
  }

  public static <T> byte[] encode(T value, Encoder<T> encoder) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      encoder.write(new DataOutputStream(bytes), value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static <T> T decode(byte[] bytes, Decoder<T> decoder) {
    try {
      return decoder.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> void writeList(DataOutput out, List<T> values, Encoder<T> encoder)
      throws IOException {
    out.writeInt(values.size());
    for (T value : values) {
      encoder.write(out, value);
    }
  }

  public static <T> List<T> readList(DataInput in, Decoder<T> decoder) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(decoder.read(in));
    }
    return values;
  }

  /** Whether {@link #decode} has bytes left. Formats 2 to 4 appended fields to some values. */
  public static boolean hasMore(DataInput in) throws IOException {
    return in instanceof InputStream stream && stream.available() > 0;
  }

  public static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  public static byte[] readBytes(DataInput in) throws IOException {
    byte[] bytes = new byte[checked(in, in.readInt(), 1)];
    in.readFully(bytes);
    return bytes;
  }

  /** Refuses a count that exceeds the bytes left, so that damaged bytes cannot fill the heap. */
  private static int checked(DataInput in, int count, int bytesEach) throws IOException {
    if (count < 0 || (in instanceof InputStream all && count > all.available() / bytesEach)) {
      throw new EOFException("the bytes end before " + count + " values");
    }
    return count;
  }

  public static void writeDoubles(DataOutput out, double[] values) throws IOException {
    out.writeInt(values.length);
    writeEach(out, values);
  }

  public static double[] readDoubles(DataInput in) throws IOException {
    return readEach(in, in.readInt());
  }

  private static void writeEach(DataOutput out, double... values) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(values.length * Double.BYTES);
    buffer.asDoubleBuffer().put(values);
    out.write(buffer.array());
  }

  private static double[] readEach(DataInput in, int count) throws IOException {
    byte[] bytes = new byte[checked(in, count, Double.BYTES) * Double.BYTES];
    in.readFully(bytes);
    double[] values = new double[count];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return values;
  }

  /** The count is written as ~count if the springs have parts that only spheres need. */
  public static void writeSprings(DataOutput out, List<Spring> springs) throws IOException {
    boolean spheres =
        springs.stream().anyMatch(s -> s.imageZ() != 0 || s.forceY() != 0 || s.forceZ() != 0);
    out.writeInt(spheres ? ~springs.size() : springs.size());
    for (Spring s : springs) {
      out.writeInt(s.i());
      out.writeInt(s.j());
      out.writeShort(s.imageX());
      out.writeShort(s.imageY());
      out.writeDouble(s.force());
      if (spheres) {
        out.writeShort(s.imageZ());
        out.writeDouble(s.forceY());
        out.writeDouble(s.forceZ());
      }
    }
  }

  public static List<Spring> readSprings(DataInput in) throws IOException {
    int count = in.readInt();
    boolean spheres = count < 0;
    List<Spring> springs = new ArrayList<>();
    for (int left = Math.max(count, ~count); left > 0; left--) {
      springs.add(
          new Spring(
              in.readInt(),
              in.readInt(),
              in.readShort(),
              in.readShort(),
              in.readDouble(),
              spheres ? in.readShort() : 0,
              spheres ? in.readDouble() : 0,
              spheres ? in.readDouble() : 0));
    }
    return springs;
  }

  /** A 3D box is marked by a negative width, and its third edge follows the other two. */
  public static void writePacking(DataOutput out, Packing packing) throws IOException {
    Box box = packing.box();
    if (box.dimension() == 2) {
      writeEach(out, box.lx(), box.ly(), box.tilt());
    } else {
      writeEach(out, -box.lx(), box.ly(), box.tilt(), box.lz(), box.tiltXz(), box.tiltYz());
    }
    out.writeInt(packing.size());
    for (int id : packing.ids()) {
      out.writeInt(id);
    }
    writeEach(out, packing.diameters());
    for (double[] along : packing.centres()) {
      writeEach(out, along);
    }
    writeSprings(out, packing.springs());
  }

  public static Packing readPacking(DataInput in) throws IOException {
    double[] plane = readEach(in, 3);
    double[] edge = plane[0] < 0 ? readEach(in, 3) : new double[3];
    Box box = new Box(Math.abs(plane[0]), plane[1], plane[2], edge[0], edge[1], edge[2]);
    int n = checked(in, in.readInt(), Integer.BYTES);
    int[] ids = new int[n];
    for (int i = 0; i < n; i++) {
      ids[i] = in.readInt();
    }
    double[] diameters = readEach(in, n);
    double[][] centres = new double[box.dimension()][];
    for (int axis = 0; axis < centres.length; axis++) {
      centres[axis] = readEach(in, n);
    }
    return Packing.of(box, ids, diameters, centres, readSprings(in));
  }

  /** The count is written as ~count, unlike in format 1, whose cycles have no creep. */
  public static void writeCycles(DataOutput out, List<Cycle> cycles) throws IOException {
    out.writeInt(~cycles.size());
    for (Cycle c : cycles) {
      writeEach(
          out, c.moduli().storage(), c.moduli().loss(), c.pressure(), c.coordination(), c.creep());
    }
  }

  public static List<Cycle> readCycles(DataInput in) throws IOException {
    return readCycles(in, in.readInt());
  }

  private static List<Cycle> readCycles(DataInput in, int count) throws IOException {
    List<Cycle> cycles = new ArrayList<>();
    for (int left = Math.max(count, ~count); left > 0; left--) {
      double[] v = readEach(in, 4);
      cycles.add(
          new Cycle(new Moduli(v[0], v[1]), v[2], v[3], count < 0 ? in.readDouble() : Double.NaN));
    }
    return cycles;
  }

  public static void writeLoopPoint(DataOutput out, LoopPoint point) throws IOException {
    Stress s = point.stress();
    writeEach(
        out,
        point.theta(),
        point.gamma(),
        s.normal(),
        s.tangential(),
        s.pressure(),
        s.coordination(),
        s.slipping());
  }

  public static LoopPoint readLoopPoint(DataInput in) throws IOException {
    double[] v = readEach(in, 7);
    return new LoopPoint(v[0], v[1], new Stress(v[2], v[3], v[4], v[5], v[6]));
  }

  public static void writeFrame(DataOutput out, Frame frame) throws IOException {
    writeEach(out, frame.theta(), frame.gamma());
    writePacking(out, frame.packing());
    writeList(
        out,
        frame.contacts(),
        (o, c) -> {
          o.writeInt(c.i());
          o.writeInt(c.j());
          writeEach(o, c.rx(), c.ry(), c.normal(), c.tangential());
          if (frame.packing().dimension() == 3) {
            writeEach(o, c.rz(), c.across());
          }
        });
  }

  public static Frame readFrame(DataInput in) throws IOException {
    double theta = in.readDouble();
    double gamma = in.readDouble();
    Packing packing = readPacking(in);
    return new Frame(theta, gamma, packing, readList(in, i -> readContact(i, packing.dimension())));
  }

  private static Contact readContact(DataInput in, int dimension) throws IOException {
    int i = in.readInt();
    int j = in.readInt();
    double[] v = Arrays.copyOf(readEach(in, 2 * dimension), 6);
    return new Contact(i, j, v[0], v[1], v[2], v[3], v[4], v[5]);
  }

  public static void writeResponse(DataOutput out, Response response) throws IOException {
    writeCycles(out, response.cycles());
    writeDoubles(out, response.harmonics().stream().mapToDouble(Moduli::storage).toArray());
    writeDoubles(out, response.harmonics().stream().mapToDouble(Moduli::loss).toArray());
    Laos laos = response.laos();
    writeEach(out, laos.minStrain(), laos.largeStrain(), laos.minRate(), laos.largeRate());
    writeList(out, response.loop(), Codec::writeLoopPoint);
    out.writeLong(response.evaluations());
    // The count is written as ~count if a stiffness follows.
    out.writeInt(response.stiffness() == 1 ? response.unconverged() : ~response.unconverged());
    if (response.stiffness() != 1) {
      out.writeDouble(response.stiffness());
    }
  }

  public static Response readResponse(DataInput in) throws IOException {
    int count = in.readInt();
    boolean firstFormat = count >= 0;
    List<Cycle> cycles = readCycles(in, count);
    double[] storage = readDoubles(in);
    double[] loss = readDoubles(in);
    List<Moduli> harmonics =
        IntStream.range(0, loss.length).mapToObj(n -> new Moduli(storage[n], loss[n])).toList();
    double[] v = readEach(in, 4);
    List<LoopPoint> loop = readList(in, Codec::readLoopPoint);
    long evaluations = firstFormat ? 0 : in.readLong();
    int unconverged = firstFormat ? 0 : in.readInt();
    return new Response(
        cycles,
        harmonics,
        new Laos(v[0], v[1], v[2], v[3]),
        loop,
        evaluations,
        Math.max(unconverged, ~unconverged),
        unconverged < 0 ? in.readDouble() : 1);
  }
}
