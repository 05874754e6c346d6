package org.shearsweep.job.sweep;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Deformation;

/**
 * The stages that a sample has gone through before a run. It is the same for every sample that is
 * loaded alike, whatever its seed or its μ, so means over seeds can be grouped by it.
 *
 * @param id a hash of those stages' loadings, in their order
 * @param stresses what they have made of the normal stresses
 * @param last the latest of them, on any one sample. Its own history has no {@code last}, so that
 *     the runs of a long chain stay small.
 */
public record History(int stages, long id, Stresses stresses, @Nullable Run last) {
  /** Whether a sample's normal stresses are unequal, so that holding them all is a static load. */
  public enum Stresses {
    AS_PREPARED,
    EQUAL,
    UNEQUAL
  }

  public static final History NONE = new History(0, 0, Stresses.AS_PREPARED, null);

  /** The history of the runs that go on from this one. */
  public static History after(Run run) {
    History before = run.history();
    return new History(
        before.stages + 1,
        run.loadingHash(),
        stressesAfter(run),
        new Run(run.values(), run.attachments(), before.withoutLast()));
  }

  public History withoutLast() {
    return new History(stages, id, stresses, null);
  }

  private static Stresses stressesAfter(Run run) {
    double k0 = run.get(Parameter.TO_K0);
    if (k0 == 1 || (Double.isNaN(k0) && run.get(Parameter.TO_PRESSURE) > 0)) {
      return Stresses.EQUAL;
    }
    return k0 > 0
            || run.get(Parameter.TO_VERTICAL_STRESS) > 0
            || run.deformation() == Deformation.TRIAXIAL
        ? Stresses.UNEQUAL
        : run.history().stresses;
  }

  /** Without stages the hash is unchanged, so a first stage has the id of a plain run. */
  long mixedInto(long hash) {
    return stages == 0
        ? hash
        : Hash.of(ByteBuffer.allocate(2 * Long.BYTES).putLong(id).putLong(hash).array());
  }
}
