package org.shearsweep.engine.internal.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.equations.ContactSum;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.AlignedArrays;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;

/**
 * Steps some lanes: by scalar loops at first, and by vector loops while those are seen to be
 * optimised. Both give the same bits, so it may change between them at any step.
 */
public final class Stepper {
  /** Lets tests use the vector loops from the first step on, however slow they are. */
  private static final boolean ALWAYS_VECTORS = Boolean.getBoolean("shearsweep.vector.always");

  /** Between checks for allocation: a few hundredths of a second, if a loop is not optimised. */
  private static final int PAIRS_BETWEEN_CHECKS = 20_000;

  /** Reused, since an aligned array is large and a compression makes a thousand steppers. */
  private static final ThreadLocal<double[]> SCRATCH =
      ThreadLocal.withInitial(() -> AlignedArrays.allocate(Loop.SCRATCH_SIZE, Lanes.STRIDE));

  private static final Map<String, Shared> SHARED = new ConcurrentHashMap<>();

  /** What all steppers of one kind have in common. The scalar layout needs no warm-up. */
  private record Shared(LoopSequence scalar, LoopSequence vector, @Nullable WarmUp warmUp) {
    static Shared of(KernelSpec spec, boolean sums, Layout layout) {
      LoopSequence vector = new LoopSequence(spec, sums, layout);
      return new Shared(
          new LoopSequence(spec, sums, Layout.SCALAR),
          vector,
          layout == Layout.SCALAR ? null : new WarmUp(vector.loops(), spec, layout));
    }
  }

  private final Shared shared;
  private int pairsSinceCheck;

  /**
   * With {@code sums}, its steps also add up the {@link ContactSum}s. Nothing is left to set up in
   * the first step, since HotSpot would spend seconds on compiling that as part of every step.
   */
  public Stepper(KernelSpec spec, boolean sums, Layout layout) {
    StringBuilder key = new StringBuilder(layout.name()).append(spec.move().name());
    spec.passes(sums).forEach(pass -> key.append(pass.name()));
    shared = SHARED.computeIfAbsent(key.toString(), unused -> Shared.of(spec, sums, layout));
  }

  /** Whether its next step will be by the vector loops. */
  public boolean usesVectors() {
    return shared.warmUp != null && (shared.warmUp.isDone() || ALWAYS_VECTORS);
  }

  /**
   * Computes the contact forces, moves the grains, and fills each lane's totals.
   *
   * @param busy a bit for each lane that holds a run
   */
  public void step(Lanes lanes, int busy) {
    lanes.clearTotals();
    double[] scratch = SCRATCH.get();
    int work = lanes.pairs.count + lanes.grains().size();
    WarmUp warmUp = shared.warmUp;
    if (warmUp == null || !usesVectors()) {
      for (int lane = 0; lane < lanes.width(); lane++) {
        if ((busy & (1 << lane)) != 0) {
          shared.scalar.step(lanes, lane, scratch);
        }
      }
      if (warmUp != null) {
        warmUp.advance((long) work * Integer.bitCount(busy));
      }
      return;
    }
    pairsSinceCheck += work;
    boolean checks = pairsSinceCheck > PAIRS_BETWEEN_CHECKS;
    long before = checks ? Allocation.bytesOfThisThread() : 0;
    shared.vector.step(lanes, 0, scratch);
    if (checks) {
      pairsSinceCheck = 0;
      if (Allocation.bytesOfThisThread() > before) {
        warmUp.restart();
      }
    }
  }
}
