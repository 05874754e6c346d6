package org.shearsweep.engine.internal.kernel;

import java.util.Arrays;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.motion.Motion;

/**
 * The state of up to {@code width} runs of one packing, interleaved so that a vector holds one
 * quantity of every run.
 *
 * <pre>
 * state   = padding | header fields | disk 0's fields | disk 1's fields | ...
 * springs = padding | pair 0 | pair 1 | ...
 * </pre>
 *
 * Every field and every spring is {@code width} doubles, one for each lane.
 *
 * <p>X and Y are displacements from the prepared packing with the shear taken out: a disk is at y =
 * y0 + Y, x = x0 + X + γy. At γ0 = 1e-8 a step moves a disk by less than the rounding of x, but not
 * of X.
 */
public final class Lanes {
  // Header fields.
  public static final int GAMMA = 0;
  public static final int NEXT_GAMMA = 1;
  public static final int RATE = 2;
  public static final int DT = 3;
  public static final int MU = 4;
  public static final int MINUS_KT_DT = 5;
  public static final int MINUS_ETA_N = 6;
  public static final int MINUS_ETA_T = 7;

  /** The largest |vx| + |vy| after a step; NaN if any is. */
  public static final int TOP_SPEED = 8;

  public static final int HEADER_FIELDS = 9;

  // Disk fields. The last two exist only with rotation.
  public static final int X = 0;
  public static final int Y = 1;
  public static final int VX = 2;
  public static final int VY = 3;
  public static final int FX = 4;
  public static final int FY = 5;

  /** The speed of the rim, dω/2. */
  public static final int SPIN = 6;

  /** The sum of the tangential forces on the rim. */
  public static final int FT = 7;

  /** Slower than this is at rest: speeds that decay for ever turn subnormal, and slow. */
  private static final double NEGLIGIBLE_SPEED = 1e-100;

  public final Packing packing;
  public final int width;
  public final boolean rotation;
  public final double[] inverseMass;
  public final double[] state;
  public final PairList pairs;

  /** Doubles from one disk to the next. */
  public final int stride;

  public Lanes(Packing packing, int width, boolean rotation) {
    this.packing = packing;
    this.width = width;
    this.rotation = rotation;
    stride = (rotation ? FT + 1 : FY + 1) * width;
    inverseMass = Arrays.stream(packing.diameters()).map(d -> 1 / (d * d)).toArray();
    state = AlignedArrays.allocate(disk(packing.size()), width);
    pairs = new PairList(this);
  }

  /** Where a header field starts. */
  public int header(int field) {
    return AlignedArrays.PADDING + field * width;
  }

  /** Where a disk's fields start. */
  public int disk(int i) {
    return header(HEADER_FIELDS) + i * stride;
  }

  public double get(int i, int field, int lane) {
    return state[disk(i) + field * width + lane];
  }

  private void set(int i, int field, int lane, double value) {
    state[disk(i) + field * width + lane] = value;
  }

  public double get(int headerField, int lane) {
    return state[header(headerField) + lane];
  }

  public void set(int headerField, int lane, double value) {
    state[header(headerField) + lane] = value;
  }

  public void setLaw(int lane, ContactLaw law, double dt) {
    set(DT, lane, dt);
    set(MU, lane, law.mu());
    set(MINUS_KT_DT, lane, -law.kt() * dt);
    set(MINUS_ETA_N, lane, -law.etaN());
    set(MINUS_ETA_T, lane, -law.etaT());
  }

  public void setDisks(int lane, Motion motion) {
    for (int i = 0; i < packing.size(); i++) {
      set(i, X, lane, motion.x()[i]);
      set(i, Y, lane, motion.y()[i]);
      set(i, VX, lane, motion.vx()[i]);
      set(i, VY, lane, motion.vy()[i]);
      if (rotation) {
        set(i, SPIN, lane, motion.spin()[i]);
      }
    }
  }

  public double[] column(int field, int lane) {
    double[] values = new double[packing.size()];
    if (field < SPIN || rotation) {
      Arrays.setAll(values, i -> get(i, field, lane));
    }
    return values;
  }

  /** With Δt = 0 and no motion, a lane stays finite whatever the others do. */
  public void clear(int lane) {
    for (int at = header(0) + lane; at < disk(packing.size()); at += width) {
      state[at] = 0;
    }
    pairs.clearSprings(lane);
  }

  /** Stops negligible motion, and returns the largest displacement. */
  public double tidy(int lane) {
    double farthest = 0;
    for (int i = 0; i < packing.size(); i++) {
      flush(i, VX, lane);
      flush(i, VY, lane);
      if (rotation) {
        flush(i, SPIN, lane);
      }
      double moved = Math.abs(get(i, X, lane)) + Math.abs(get(i, Y, lane));
      if (moved > farthest) {
        farthest = moved;
      }
    }
    return farthest;
  }

  private void flush(int i, int field, int lane) {
    if (Math.abs(get(i, field, lane)) < NEGLIGIBLE_SPEED) {
      set(i, field, lane, 0);
    }
  }
}
