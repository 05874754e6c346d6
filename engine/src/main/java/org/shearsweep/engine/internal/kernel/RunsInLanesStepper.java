package org.shearsweep.engine.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.shearsweep.engine.internal.kernel.Vectors.SPECIES;
import static org.shearsweep.engine.internal.kernel.Vectors.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * The vector kernel for a batch: each lane of a vector is one run.
 *
 * <pre>
 * state:   ... | disk i: X Y VX VY FX FY [SPIN FT] | ...     each field is one vector
 * springs: ... | pair p | ...                                one vector
 * </pre>
 *
 * The runs share the pair list, so every load and store is contiguous. The arithmetic is that of
 * {@link ContactForce} and {@link ScalarStepper}, operation for operation.
 *
 * <p>The loops call no helpers of ours. In a body this long the JIT stops inlining them, and a
 * vector that crosses a call is boxed, which costs a megabyte a step.
 */
public final class RunsInLanesStepper implements Stepper {
  /** Few enough pairs for their disks to stay in the second-level cache. */
  private static final int BLOCK = 1024;

  private static final int X = Lanes.X * WIDTH;
  private static final int Y = Lanes.Y * WIDTH;
  private static final int VX = Lanes.VX * WIDTH;
  private static final int VY = Lanes.VY * WIDTH;
  private static final int FX = Lanes.FX * WIDTH;
  private static final int FY = Lanes.FY * WIDTH;
  private static final int SPIN = Lanes.SPIN * WIDTH;
  private static final int FT = Lanes.FT * WIDTH;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void step(Lanes lanes) {
    PairList pairs = lanes.pairs;
    Arrays.fill(
        lanes.state, lanes.header(Lanes.TOP_SPEED), lanes.header(Lanes.TOP_SPEED) + WIDTH, 0);
    // Pairs are in order of their first disk, so no later pair has a disk below the next first one.
    // Moving those at once, while they are in the cache, halves a large packing's trips to memory.
    int moved = 0;
    int from = 0;
    do {
      int to = Math.min(from + BLOCK, pairs.count);
      int finished = to < pairs.count ? PairKey.first(pairs.keys[to]) : lanes.packing.size();
      applyContacts(lanes, from, to);
      moveDisks(lanes, moved, finished);
      moved = finished;
      from = to;
    } while (from < pairs.count);
  }

  private static void applyContacts(Lanes lanes, int from, int to) {
    double[] state = lanes.state;
    PairList pairs = lanes.pairs;
    double[] springs = pairs.springs;
    int[] first = pairs.first;
    int[] second = pairs.second;
    double[] baseX = pairs.baseX;
    double[] baseY = pairs.baseY;
    double[] touch = pairs.touch;
    boolean rotation = lanes.rotation;
    DoubleVector gamma = fromArray(SPECIES, state, lanes.header(Lanes.GAMMA));
    DoubleVector rate = fromArray(SPECIES, state, lanes.header(Lanes.RATE));
    DoubleVector mu = fromArray(SPECIES, state, lanes.header(Lanes.MU));
    DoubleVector minusKtDt = fromArray(SPECIES, state, lanes.header(Lanes.MINUS_KT_DT));
    DoubleVector minusEtaN = fromArray(SPECIES, state, lanes.header(Lanes.MINUS_ETA_N));
    DoubleVector minusEtaT = fromArray(SPECIES, state, lanes.header(Lanes.MINUS_ETA_T));
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector one = broadcast(SPECIES, 1.0);
    LongVector sign = broadcast(SPECIES, -0.0).reinterpretAsLongs();

    // Three pairs are in hand at once. A square root and a division take so long that the processor
    // would fill up with work waiting on them, so each is started a pair before it is needed.
    DoubleVector nextRx = one;
    DoubleVector nextRy = one;
    DoubleVector nextR = one;
    DoubleVector rx = one;
    DoubleVector ry = one;
    DoubleVector r = one;
    DoubleVector inverseR = one;

    // The first two turns have no pair ready, and work on the list's overhang: cheaper than a
    // branch.
    int p = pairs.count;
    int next = pairs.count;
    for (int far = from; far < to + 2; far++) {
      // Separation, two pairs ahead; its inverse, one pair ahead.
      int a = first[far];
      int b = second[far];
      DoubleVector dy = fromArray(SPECIES, state, a + Y).sub(fromArray(SPECIES, state, b + Y));
      DoubleVector dx = fromArray(SPECIES, state, a + X).sub(fromArray(SPECIES, state, b + X));
      DoubleVector farRy = dy.add(broadcast(SPECIES, baseY[far]));
      DoubleVector farRx = gamma.fma(farRy, dx.add(broadcast(SPECIES, baseX[far])));
      DoubleVector farR = farRx.fma(farRx, farRy.mul(farRy)).sqrt();
      DoubleVector nextInverseR = one.div(nextR);

      int i = first[p];
      int j = second[p];
      int spring = AlignedArrays.PADDING + p * WIDTH;

      // Geometry.
      DoubleVector overlap = broadcast(SPECIES, touch[p]).sub(r);
      VectorMask<Double> touching = zero.lt(overlap);
      DoubleVector nx = rx.mul(inverseR);
      DoubleVector ny = ry.mul(inverseR);
      DoubleVector minusNy = zero.sub(ny);

      // Relative velocity, streaming included.
      DoubleVector dvx = fromArray(SPECIES, state, i + VX).sub(fromArray(SPECIES, state, j + VX));
      DoubleVector vy = fromArray(SPECIES, state, i + VY).sub(fromArray(SPECIES, state, j + VY));
      DoubleVector vx = rate.fma(ry, dvx);
      DoubleVector vn = vx.fma(nx, vy.mul(ny));
      DoubleVector vt = vx.fma(minusNy, vy.mul(nx));
      if (rotation) {
        vt = vt.sub(fromArray(SPECIES, state, i + SPIN).add(fromArray(SPECIES, state, j + SPIN)));
      }

      // Forces. Where the disks are apart the cap is zero, which also forgets the spring.
      DoubleVector fn = zero.blend(minusEtaN.fma(vn, overlap), touching);
      LongVector cap = zero.blend(mu.mul(overlap), touching).reinterpretAsLongs();
      DoubleVector stretched = minusKtDt.fma(vt, fromArray(SPECIES, springs, spring));
      LongVector trial = minusEtaT.fma(vt, stretched).reinterpretAsLongs();
      LongVector held = stretched.reinterpretAsLongs();

      // Clamps, on the bits: among doubles of one sign, the smaller long is the smaller size.
      // Java's min and max for doubles spend six instructions each on NaN and −0.
      DoubleVector ft = trial.min(trial.and(sign).or(cap)).reinterpretAsDoubles();
      held.min(held.and(sign).or(cap)).reinterpretAsDoubles().intoArray(springs, spring);

      // Action and reaction.
      DoubleVector fx = ft.fma(minusNy, fn.mul(nx));
      DoubleVector fy = ft.fma(nx, fn.mul(ny));
      fromArray(SPECIES, state, i + FX).add(fx).intoArray(state, i + FX);
      fromArray(SPECIES, state, i + FY).add(fy).intoArray(state, i + FY);
      fromArray(SPECIES, state, j + FX).sub(fx).intoArray(state, j + FX);
      fromArray(SPECIES, state, j + FY).sub(fy).intoArray(state, j + FY);
      if (rotation) {
        fromArray(SPECIES, state, i + FT).add(ft).intoArray(state, i + FT);
        fromArray(SPECIES, state, j + FT).add(ft).intoArray(state, j + FT);
      }

      p = next;
      next = far;
      rx = nextRx;
      ry = nextRy;
      r = nextR;
      inverseR = nextInverseR;
      nextRx = farRx;
      nextRy = farRy;
      nextR = farR;
    }
  }

  private static void moveDisks(Lanes lanes, int from, int to) {
    double[] state = lanes.state;
    double[] inverseMass = lanes.inverseMass;
    boolean rotation = lanes.rotation;
    int stride = lanes.stride;
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector dt = fromArray(SPECIES, state, lanes.header(Lanes.DT));
    DoubleVector minusStrainStep =
        fromArray(SPECIES, state, lanes.header(Lanes.RATE)).mul(dt).neg();
    DoubleVector minusGamma = fromArray(SPECIES, state, lanes.header(Lanes.NEXT_GAMMA)).neg();
    LongVector topSpeed =
        fromArray(SPECIES, state, lanes.header(Lanes.TOP_SPEED)).reinterpretAsLongs();
    for (int disk = from, i = lanes.disk(from); disk < to; disk++, i += stride) {
      DoubleVector kick = dt.mul(broadcast(SPECIES, inverseMass[disk]));
      DoubleVector oldVy = fromArray(SPECIES, state, i + VY);
      DoubleVector vx =
          kick.fma(
              fromArray(SPECIES, state, i + FX),
              minusStrainStep.fma(oldVy, fromArray(SPECIES, state, i + VX)));
      DoubleVector vy = kick.fma(fromArray(SPECIES, state, i + FY), oldVy);
      dt.fma(minusGamma.fma(vy, vx), fromArray(SPECIES, state, i + X)).intoArray(state, i + X);
      dt.fma(vy, fromArray(SPECIES, state, i + Y)).intoArray(state, i + Y);
      vx.intoArray(state, i + VX);
      vy.intoArray(state, i + VY);
      zero.intoArray(state, i + FX);
      zero.intoArray(state, i + FY);
      if (rotation) {
        kick.mul(broadcast(SPECIES, -2.0))
            .fma(fromArray(SPECIES, state, i + FT), fromArray(SPECIES, state, i + SPIN))
            .intoArray(state, i + SPIN);
        zero.intoArray(state, i + FT);
      }
      // As bits without a sign, NaN is the largest, so a blow-up cannot hide.
      topSpeed = topSpeed.max(vx.abs().add(vy.abs()).reinterpretAsLongs());
    }
    topSpeed.reinterpretAsDoubles().intoArray(state, lanes.header(Lanes.TOP_SPEED));
  }
}
