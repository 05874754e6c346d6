package org.shearsweep.job.sweep;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The stages that a sample has gone through before a run. It is the same for every sample that is
 * loaded alike, whatever its seed or its μ, so means over seeds can be grouped by it.
 *
 * @param id a hash of those stages' loadings, in their order
 * @param last the latest of them, on any one sample. Its own history has no {@code last}, so that
 *     the runs of a long chain stay small.
 */
public record History(int stages, long id, @Nullable Run last) {
  public static final History NONE = new History(0, 0, null);

  /** The history of the runs that go on from this one. */
  public static History after(Run run) {
    History before = run.history();
    return new History(
        before.stages + 1,
        run.loadingHash(),
        new Run(run.values(), run.attachments(), new History(before.stages, before.id, null)));
  }

  /** Without stages the hash is unchanged, so a first stage has the id of a plain run. */
  long mixedInto(long hash) {
    return stages == 0
        ? hash
        : Hash.of(ByteBuffer.allocate(2 * Long.BYTES).putLong(id).putLong(hash).array());
  }
}
