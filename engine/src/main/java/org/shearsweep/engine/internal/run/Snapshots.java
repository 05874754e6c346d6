package org.shearsweep.engine.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.io.Codec;

/** A {@link LaneSnapshot} and the packing that it starts from: how it moves it, and its bytes. */
public final class Snapshots {
  private Snapshots() {}

  public static Grains grains(Packing packing) {
    return new Grains(packing.box(), packing.diameters(), packing.centres());
  }

  /** Where the grains of {@code start} are now, at strain {@code gamma}. */
  public static Packing applied(LaneSnapshot motion, Packing start, double gamma) {
    double[][] centres = new double[start.dimension()][start.size()];
    for (int axis = centres.length - 1; axis >= 0; axis--) {
      double[] before = start.centres()[axis];
      for (int i = 0; i < start.size(); i++) {
        centres[axis][i] = before[i] + motion.moved()[axis][i];
        if (axis == 0) {
          centres[0][i] += gamma * centres[1][i];
        }
      }
    }
    return Packing.of(
        start.box().sheared(gamma), start.ids(), start.diameters(), centres, motion.springs());
  }

  /** The parts that disks have. One that is missing is written as an empty array. */
  public static void write(DataOutput out, LaneSnapshot motion) throws IOException {
    writeParts(out, motion.moved(), 2);
    writeParts(out, motion.velocity(), 2);
    writeParts(out, motion.spin(), 1);
    Codec.writeSprings(out, motion.springs());
  }

  public static LaneSnapshot read(DataInput in) throws IOException {
    return new LaneSnapshot(
        readParts(in, 2),
        readParts(in, 2),
        readParts(in, 1),
        new double[0][],
        Codec.readSprings(in),
        new double[0]);
  }

  /** What the first two formats had no place for. It ends a checkpoint. */
  public static void writeRest(DataOutput out, LaneSnapshot motion) throws IOException {
    writeBeyond(out, motion.moved(), 2);
    writeBeyond(out, motion.velocity(), 2);
    writeBeyond(out, motion.spin(), 1);
    Codec.writeDoubles(out, motion.remembered());
  }

  public static LaneSnapshot readRest(DataInput in, LaneSnapshot first) throws IOException {
    return new LaneSnapshot(
        readBeyond(in, first.moved()),
        readBeyond(in, first.velocity()),
        readBeyond(in, first.spin()),
        first.own(),
        first.springs(),
        Codec.readDoubles(in));
  }

  private static void writeBeyond(DataOutput out, double[][] parts, int written)
      throws IOException {
    Codec.writeList(out, Stream.of(parts).skip(written).toList(), Codec::writeDoubles);
  }

  private static double[][] readBeyond(DataInput in, double[][] first) throws IOException {
    return Stream.concat(Stream.of(first), Codec.readList(in, Codec::readDoubles).stream())
        .toArray(double[][]::new);
  }

  private static void writeParts(DataOutput out, double[][] parts, int count) throws IOException {
    for (int k = 0; k < count; k++) {
      Codec.writeDoubles(out, k < parts.length ? parts[k] : new double[0]);
    }
  }

  private static double[][] readParts(DataInput in, int count) throws IOException {
    double[][] parts = new double[count][];
    for (int k = 0; k < count; k++) {
      parts[k] = Codec.readDoubles(in);
    }
    return Arrays.stream(parts).filter(part -> part.length > 0).toArray(double[][]::new);
  }
}
