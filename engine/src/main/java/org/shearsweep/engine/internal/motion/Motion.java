package org.shearsweep.engine.internal.motion;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.io.Codec;

/**
 * All that changes in a run, out of its lane: the fields of {@link Lanes}, one entry a disk, and
 * the loaded springs.
 */
public record Motion(
    double[] x, double[] y, double[] vx, double[] vy, double[] spin, List<Spring> springs) {

  /** The packing as it was prepared. */
  public static Motion atRest(Packing packing) {
    double[] zero = new double[packing.size()];
    return new Motion(zero, zero, zero, zero, zero, packing.springs());
  }

  /** The same velocities and springs, for a packing that has taken up the displacements. */
  public Motion undisplaced() {
    double[] zero = new double[x.length];
    return new Motion(zero, zero, vx, vy, spin, springs);
  }

  /** Where the disks of {@code start} are now, at strain {@code gamma}. */
  public Packing appliedTo(Packing start, double gamma) {
    double[] nowX = new double[x.length];
    double[] nowY = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      nowY[i] = start.y()[i] + y[i];
      nowX[i] = start.x()[i] + x[i] + gamma * nowY[i];
    }
    return new Packing(
        start.box().sheared(gamma), start.ids(), start.diameters(), nowX, nowY, springs);
  }

  public void write(DataOutput out) throws IOException {
    for (double[] column : List.of(x, y, vx, vy, spin)) {
      Codec.writeDoubles(out, column);
    }
    Codec.writeSprings(out, springs);
  }

  public static Motion read(DataInput in) throws IOException {
    return new Motion(
        Codec.readDoubles(in),
        Codec.readDoubles(in),
        Codec.readDoubles(in),
        Codec.readDoubles(in),
        Codec.readDoubles(in),
        Codec.readSprings(in));
  }
}
