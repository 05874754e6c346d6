package org.shearsweep.engine.internal.kernel;

import java.util.List;
import java.util.stream.Stream;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;

/** The loops of one step, all scalar or all in the vectors of one layout. */
final class LoopSequence {
  /** Few enough pairs for their grains to stay in the second-level cache. */
  private static final int PAIRS_WITHOUT_SCRATCH = 1024;

  private final Loop[] passes;
  private final Loop move;
  private final int pairsPerBlock;

  LoopSequence(KernelSpec spec, boolean sums, Layout layout) {
    passes =
        spec.passes(sums).stream()
            .map(pass -> Loop.of(pass.name(), spec, layout))
            .toArray(Loop[]::new);
    move = Loop.of(spec.move().name(), spec, layout);
    pairsPerBlock =
        passes.length == 1 && layout != Layout.PAIRS_IN_LANES
            ? PAIRS_WITHOUT_SCRATCH
            : Loop.ROWS / layout.width();
  }

  List<Loop> loops() {
    return Stream.concat(Stream.of(passes), Stream.of(move)).toList();
  }

  /** Scalar loops step the given lane, and vector loops all. */
  void step(Lanes lanes, int lane, double[] scratch) {
    double[] history = lanes.pairs.history;
    int pairs = lanes.pairs.count;
    int moved = 0;
    for (int from = 0; from < pairs; from += pairsPerBlock) {
      int to = Math.min(from + pairsPerBlock, pairs);
      for (Loop pass : passes) {
        pass.run(lanes, lane, from, to, scratch, history);
      }
      // Pairs are sorted by their first grain, so after a block the lower grains have all their
      // forces. Moving those at once, while they are in the cache, halves the memory traffic.
      for (int ready = lanes.grainsBefore(to); moved + Loop.ROWS <= ready; moved += Loop.ROWS) {
        move.run(lanes, lane, moved, moved + Loop.ROWS, scratch, history);
      }
    }
    for (int grains = lanes.grains().size(); moved < grains; moved += Loop.ROWS) {
      move.run(lanes, lane, moved, Math.min(moved + Loop.ROWS, grains), scratch, history);
    }
  }
}
