package org.shearsweep.job.store;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.FinalState;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Run;

/**
 * A run that has finished or failed.
 *
 * @param response null if it failed, or if its kind of test has no moduli
 * @param reason why it failed; otherwise empty
 * @param packing the encoded packing at the end of the run; empty if it has none
 */
public record StoredRun(
    Head head,
    Run run,
    Provenance provenance,
    @Nullable Response response,
    String reason,
    byte[] packing,
    SampleRecord sample) {
  /** How the reason begins if it was an earlier stage that failed. */
  public static final String NOT_RUN = "not run, since ";

  /**
   * What planning needs to know of a stored run.
   *
   * @param beforeFormat5 if so, it may lack its final packing, or the springs in that
   */
  public record Head(long id, boolean finished, Output output, boolean beforeFormat5) {}

  /** How the run was computed. None of this affects its numbers. */
  public record Provenance(String kernel, double seconds, String version) {}

  public static StoredRun finished(
      Run run, Provenance provenance, @Nullable Response response, @Nullable Packing packing) {
    return new StoredRun(
        new Head(run.id(), true, Output.of(run), false),
        run,
        provenance,
        response,
        "",
        packing == null ? new byte[0] : StoredValues.encode(packing),
        SampleRecord.NONE);
  }

  public static StoredRun sheared(Run run, Provenance provenance, ShearResult result) {
    return new StoredRun(
        new Head(run.id(), true, Output.of(run), false),
        run,
        provenance,
        result.cyclicResponse().orElse(null),
        "",
        StoredValues.encode(result.packing(), result.finalState().orElseThrow()),
        SampleRecord.NONE);
  }

  public static StoredRun failed(Run run, Provenance provenance, String reason) {
    return new StoredRun(
        new Head(run.id(), false, Output.of(run), false),
        run,
        provenance,
        null,
        reason,
        new byte[0],
        SampleRecord.NONE);
  }

  /** The reason for a run whose parent failed. It names the first stage that did. */
  public static String notRun(Run run, String parentsReason) {
    String parent = run.hasPreshear() ? "its preshear" : "stage " + (run.stage() - 1);
    return parentsReason.startsWith(NOT_RUN)
        ? parentsReason
        : NOT_RUN + parent + " failed: " + parentsReason;
  }

  public StoredRun with(SampleRecord known) {
    return new StoredRun(head, run, provenance, response, reason, packing, known);
  }

  /** False for a run that is only a preshear, of which the tables show just the states. */
  public boolean hasResults() {
    return head.output().hasResults();
  }

  /** Whether an old format dropped the friction springs of its final packing. */
  public boolean lacksItsSprings() {
    return head.beforeFormat5()
        && run.law().mu() > 0
        && finalPacking()
            .filter(end -> end.springs().isEmpty() && !end.contacts().isEmpty())
            .isPresent();
  }

  /** Whether the sample could not bear its k0, in this run or in an earlier stage. */
  public boolean gaveWay() {
    return reason.contains(Shear.GAVE_WAY);
  }

  public Optional<Packing> finalPacking() {
    return packing.length == 0
        ? Optional.empty()
        : Optional.of(StoredValues.decodePacking(packing));
  }

  /** Empty if it was solved for and not sheared, or is of version 0.3 or earlier. */
  public Optional<FinalState> finalState() {
    return StoredValues.decodeFinalState(packing);
  }

  public StoredRun withoutPacking() {
    return new StoredRun(head, run, provenance, response, reason, new byte[0], sample);
  }

  public byte[] encode() {
    return StoredValues.encode(this);
  }

  public static StoredRun decode(byte[] bytes) {
    return StoredValues.decodeRun(bytes, true);
  }
}
