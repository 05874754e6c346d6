package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.AlignedArrays;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;

/**
 * A generated loop over a block of pairs or grains. Each has a scalar form, which takes one lane at
 * a time in any layout, and a vector form for each layout, which takes them all.
 */
public abstract class Loop {
  /** The rows of a scratch: few enough for its columns to stay in the first-level cache. */
  public static final int ROWS = 128;

  /** Those of the quantities, and then those that a loop uses within itself. */
  public static final int COLUMNS = ContactQuantity.COLUMNS + 20;

  static final int SCRATCH_SIZE = AlignedArrays.PADDING + COLUMNS * ROWS;

  /** Found by name, since the generated classes are compiled after this one. */
  static Loop of(String name, KernelSpec spec, Layout layout) {
    try {
      return Class.forName(Loop.class.getPackageName() + "." + name)
          .asSubclass(Loop.class)
          .getDeclaredConstructor(KernelSpec.class)
          .newInstance(spec)
          .in(spec, layout);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name + " has not been generated; build with mvn package", e);
    }
  }

  /** The form of this loop for a layout. Call it on the scalar form. */
  Loop in(KernelSpec spec, Layout layout) {
    return this;
  }

  /**
   * Takes the pairs or grains from {@code from}, which has the first row of the scratch. A vector
   * form may run on into the dummy ones, so only the last block may end within a vector.
   *
   * @param updated where a scalar form puts the contacts' new history; a vector form updates it in
   *     place
   */
  abstract void run(Lanes lanes, int lane, int from, int to, double[] scratch, double[] updated);
}
