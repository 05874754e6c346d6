package org.shearsweep.engine.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.shearsweep.engine.internal.kernel.Vectors.SPECIES;
import static org.shearsweep.engine.internal.kernel.Vectors.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * The vector kernel for a single run: each lane of a vector is one pair.
 *
 * <pre>
 * scratch: padding | DX | DY | DVX | DVY | SPINS | FX | FY | FT      a column holds a block of pairs
 * </pre>
 *
 * Plain loops gather the differences between each pair's disks and scatter the forces back, since
 * gather instructions are no faster and a vector scatter would change the order of the sums. The
 * law between them is that of {@link RunsInLanesStepper}, whose comments explain it and why it
 * cannot be shared.
 */
public final class PairsInLanesStepper implements Stepper {
  /** Few enough pairs for the scratch to stay in the first-level cache. */
  private static final int BLOCK = 128;

  private static final int DX = AlignedArrays.PADDING;
  private static final int DY = DX + BLOCK;
  private static final int DVX = DY + BLOCK;
  private static final int DVY = DVX + BLOCK;
  private static final int SPINS = DVY + BLOCK;
  private static final int FX = SPINS + BLOCK;
  private static final int FY = FX + BLOCK;
  private static final int FT = FY + BLOCK;

  private final double[] scratch = AlignedArrays.allocate(FT + BLOCK, WIDTH);

  @Override
  public int width() {
    return 1;
  }

  @Override
  public void step(Lanes lanes) {
    for (int from = 0; from < lanes.pairs.count; from += BLOCK) {
      int size = Math.min(BLOCK, lanes.pairs.count - from);
      gather(lanes, from, size);
      applyLaw(lanes, from, size);
      scatter(lanes, from, size);
    }
    ScalarStepper.moveDisks(lanes);
  }

  private void gather(Lanes lanes, int from, int size) {
    double[] state = lanes.state;
    double[] out = scratch;
    int[] first = lanes.pairs.first;
    int[] second = lanes.pairs.second;
    boolean rotation = lanes.rotation;
    for (int k = 0; k < size; k++) {
      int i = first[from + k];
      int j = second[from + k];
      double dx = state[i + Lanes.X] - state[j + Lanes.X];
      double dy = state[i + Lanes.Y] - state[j + Lanes.Y];
      double dvx = state[i + Lanes.VX] - state[j + Lanes.VX];
      double dvy = state[i + Lanes.VY] - state[j + Lanes.VY];
      out[DX + k] = dx;
      out[DY + k] = dy;
      out[DVX + k] = dvx;
      out[DVY + k] = dvy;
      if (rotation) {
        out[SPINS + k] = state[i + Lanes.SPIN] + state[j + Lanes.SPIN];
      }
    }
  }

  /** The last vector may reach into the list's overhang, where nothing touches. */
  private void applyLaw(Lanes lanes, int from, int size) {
    double[] block = scratch;
    PairList pairs = lanes.pairs;
    double[] springs = pairs.springs;
    double[] baseX = pairs.baseX;
    double[] baseY = pairs.baseY;
    double[] touch = pairs.touch;
    boolean rotation = lanes.rotation;
    DoubleVector gamma = broadcast(SPECIES, lanes.get(Lanes.GAMMA, 0));
    DoubleVector rate = broadcast(SPECIES, lanes.get(Lanes.RATE, 0));
    DoubleVector mu = broadcast(SPECIES, lanes.get(Lanes.MU, 0));
    DoubleVector minusKtDt = broadcast(SPECIES, lanes.get(Lanes.MINUS_KT_DT, 0));
    DoubleVector minusEtaN = broadcast(SPECIES, lanes.get(Lanes.MINUS_ETA_N, 0));
    DoubleVector minusEtaT = broadcast(SPECIES, lanes.get(Lanes.MINUS_ETA_T, 0));
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector one = broadcast(SPECIES, 1.0);
    LongVector sign = broadcast(SPECIES, -0.0).reinterpretAsLongs();
    for (int k = 0; k < size; k += WIDTH) {
      int p = from + k;
      int spring = AlignedArrays.PADDING + p;

      // Geometry.
      DoubleVector ry = fromArray(SPECIES, block, DY + k).add(fromArray(SPECIES, baseY, p));
      DoubleVector rx =
          gamma.fma(ry, fromArray(SPECIES, block, DX + k).add(fromArray(SPECIES, baseX, p)));
      DoubleVector r = rx.fma(rx, ry.mul(ry)).sqrt();
      DoubleVector inverseR = one.div(r);
      DoubleVector overlap = fromArray(SPECIES, touch, p).sub(r);
      VectorMask<Double> touching = zero.lt(overlap);
      DoubleVector nx = rx.mul(inverseR);
      DoubleVector ny = ry.mul(inverseR);
      DoubleVector minusNy = zero.sub(ny);

      // Relative velocity.
      DoubleVector vx = rate.fma(ry, fromArray(SPECIES, block, DVX + k));
      DoubleVector vy = fromArray(SPECIES, block, DVY + k);
      DoubleVector vn = vx.fma(nx, vy.mul(ny));
      DoubleVector vt = vx.fma(minusNy, vy.mul(nx));
      if (rotation) {
        vt = vt.sub(fromArray(SPECIES, block, SPINS + k));
      }

      // Forces and clamps.
      DoubleVector fn = zero.blend(minusEtaN.fma(vn, overlap), touching);
      LongVector cap = zero.blend(mu.mul(overlap), touching).reinterpretAsLongs();
      DoubleVector stretched = minusKtDt.fma(vt, fromArray(SPECIES, springs, spring));
      LongVector trial = minusEtaT.fma(vt, stretched).reinterpretAsLongs();
      LongVector held = stretched.reinterpretAsLongs();
      DoubleVector ft = trial.min(trial.and(sign).or(cap)).reinterpretAsDoubles();
      held.min(held.and(sign).or(cap)).reinterpretAsDoubles().intoArray(springs, spring);

      ft.fma(minusNy, fn.mul(nx)).intoArray(block, FX + k);
      ft.fma(nx, fn.mul(ny)).intoArray(block, FY + k);
      ft.intoArray(block, FT + k);
    }
  }

  private void scatter(Lanes lanes, int from, int size) {
    double[] in = scratch;
    int[] first = lanes.pairs.first;
    int[] second = lanes.pairs.second;
    for (int k = 0; k < size; k++) {
      ScalarStepper.push(
          lanes, first[from + k], second[from + k], in[FX + k], in[FY + k], in[FT + k]);
    }
  }
}
