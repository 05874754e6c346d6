package org.shearsweep.job.store;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Shear;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Run;

/**
 * A run that has finished or failed.
 *
 * @param response null if it failed
 * @param reason why it failed; otherwise empty
 * @param packing the encoded packing at the end of the run; empty if it has none
 */
public record StoredRun(
    Head head,
    Run run,
    Provenance provenance,
    @Nullable Response response,
    String reason,
    byte[] packing) {
  /** What planning needs to know of a stored run. */
  public record Head(long id, boolean finished, Output output) {}

  /** How the run was computed. None of this affects its numbers. */
  public record Provenance(String kernel, double seconds, String version) {}

  public static StoredRun finished(
      Run run, Provenance provenance, Response response, @Nullable Packing packing) {
    return new StoredRun(
        new Head(run.id(), true, Output.of(run)),
        run,
        provenance,
        response,
        "",
        packing == null ? new byte[0] : StoredValues.encode(packing));
  }

  public static StoredRun failed(Run run, Provenance provenance, String reason) {
    return new StoredRun(
        new Head(run.id(), false, Output.of(run)), run, provenance, null, reason, new byte[0]);
  }

  /** Whether it failed since the sample could not bear its k0, in this run or in its preshear. */
  public boolean gaveWay() {
    return reason.contains(Shear.GAVE_WAY);
  }

  public Optional<Packing> finalPacking() {
    return packing.length == 0
        ? Optional.empty()
        : Optional.of(StoredValues.decodePacking(packing));
  }

  public StoredRun withoutPacking() {
    return new StoredRun(head, run, provenance, response, reason, new byte[0]);
  }

  public byte[] encode() {
    return StoredValues.encode(this);
  }

  public static StoredRun decode(byte[] bytes) {
    return StoredValues.decodeRun(bytes, true);
  }
}
