package org.shearsweep.engine.internal.protocol;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.motion.Motion;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.io.Codec;

/** A {@link Motion} and the packing that it starts from: how it moves it, and its bytes. */
public final class Motions {
  private Motions() {}

  public static Grains grains(Packing packing) {
    return new Grains(packing.box(), packing.diameters(), packing.x(), packing.y());
  }

  /** Where the grains of {@code start} are now, at strain {@code gamma}. */
  public static Packing applied(Motion motion, Packing start, double gamma) {
    double[] x = new double[start.size()];
    double[] y = new double[start.size()];
    for (int i = 0; i < x.length; i++) {
      y[i] = start.y()[i] + motion.moved()[1][i];
      x[i] = start.x()[i] + motion.moved()[0][i] + gamma * y[i];
    }
    return new Packing(
        start.box().sheared(gamma), start.ids(), start.diameters(), x, y, motion.springs());
  }

  /** A part that is missing is written as an empty array. */
  static void write(DataOutput out, Motion motion) throws IOException {
    writeParts(out, motion.moved(), 2);
    writeParts(out, motion.velocity(), 2);
    writeParts(out, motion.spin(), 1);
    Codec.writeSprings(out, motion.springs());
  }

  static Motion read(DataInput in) throws IOException {
    return new Motion(
        readParts(in, 2),
        readParts(in, 2),
        readParts(in, 1),
        new double[0][],
        Codec.readSprings(in));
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
