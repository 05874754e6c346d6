package org.shearsweep.engine.internal.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Pass;
import org.shearsweep.engine.internal.lanes.AlignedArrays;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * A cursor over the pairs that touch in one lane, with the forces that the next step will find. It
 * is good until the lanes change, or it is rewound.
 */
public final class ContactCursor {
  private static final Map<String, Loop[]> PASSES = new ConcurrentHashMap<>();

  private final Loop[] passes;
  private final boolean iterates;
  private final Lanes lanes;

  /** A quantity that no pass sets, such as friction where there is none, stays zero. */
  private final double[] scratch =
      new double[AlignedArrays.PADDING + ContactQuantity.COLUMNS * Loop.ROWS];

  private int lane;
  private int pair;
  private int row;

  public ContactCursor(KernelSpec spec, Lanes lanes) {
    this.lanes = lanes;
    iterates = spec.integrator().iterates();
    List<String> names = spec.contactPasses().stream().map(Pass::name).toList();
    passes =
        PASSES.computeIfAbsent(
            spec.move().name() + names,
            unused ->
                names.stream()
                    .map(name -> Loop.of(name, spec, Layout.SCALAR))
                    .toArray(Loop[]::new));
  }

  /** Goes to before the first contact of a lane. */
  public ContactCursor rewind(int toLane) {
    lane = toLane;
    pair = -1;
    return this;
  }

  /** Goes to the next contact, if there is one. */
  public boolean next() {
    int count = lanes.pairs.count;
    while (++pair < count) {
      row = AlignedArrays.PADDING + pair % Loop.ROWS;
      if (pair % Loop.ROWS == 0) {
        readBlock(Math.min(count, pair + Loop.ROWS));
      }
      if (get(ContactQuantity.OVERLAP) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Commits the step, but to a spare array, so that the run is not changed. */
  private void readBlock(int to) {
    double commit = iterates ? lanes.get(HeavyBall.Slot.COMMIT, lane) : 0;
    setCommit(1);
    for (Loop pass : passes) {
      pass.run(lanes, lane, pair, to, scratch, lanes.pairs.spareHistory());
    }
    setCommit(commit);
  }

  private void setCommit(double commit) {
    if (iterates) {
      lanes.set(HeavyBall.Slot.COMMIT, lane, commit);
    }
  }

  /** Its {@link PairKey}. */
  public long key() {
    return lanes.pairs.keys[pair];
  }

  public double get(ContactQuantity quantity) {
    return get(quantity, 0);
  }

  public double get(ContactQuantity quantity, int component) {
    return scratch[row + (quantity.column() + component) * Loop.ROWS];
  }

  /** Fills an array with the first components of a quantity. */
  public void copy(ContactQuantity quantity, double[] into) {
    for (int k = 0; k < into.length; k++) {
      into[k] = get(quantity, k);
    }
  }

  /** The first {@code size} components of a quantity. */
  public double[] components(ContactQuantity quantity, int size) {
    double[] values = new double[size];
    copy(quantity, values);
    return values;
  }

  /**
   * A field of its {@link ContactHistory}: as the last step left it or, if {@code committed}, as
   * the next would commit it.
   */
  public double[] history(Field field, boolean committed) {
    double[] history = committed ? lanes.pairs.spareHistory() : lanes.pairs.history;
    double[] values = new double[field.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = history[lanes.pairs.historyAt(pair, field.start() + k) + lane];
    }
    return values;
  }
}
