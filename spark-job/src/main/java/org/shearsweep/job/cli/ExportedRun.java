package org.shearsweep.job.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.FinalState;
import org.shearsweep.engine.JammingRule;
import org.shearsweep.engine.JammingState;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.StiffnessMatrix;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.compute.BatchRunner;
import org.shearsweep.job.compute.PackingProvider;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StorageException;
import org.shearsweep.job.store.StoredFrames.Snapshot;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** The states of a finished many-body run that {@code export} can give, or why it cannot. */
record ExportedRun(ResultsDirectory directory, StoredRun stored, Moment moment, Terminal terminal) {
  static final String NO_SPRINGS =
      "this run was stored without its friction springs; to get them, run it again into a new directory";

  /** Which states are asked for. */
  enum Moment {
    AT_REST,
    FINAL,
    FRAMES_OR_FINAL
  }

  static ExportedRun find(
      ResultsDirectory directory, String prefix, Moment moment, Terminal terminal) {
    if (prefix.isEmpty()) {
      throw new BadInputException("--run: give a run_id, or enough of its start");
    }
    List<StoredRun> withPacking = directory.runs().find(prefix);
    List<StoredRun> found =
        withPacking.isEmpty() ? directory.runs().findWithoutPacking(prefix) : withPacking;
    if (found.isEmpty()) {
      throw new BadInputException(
          "no finished run has an id that starts with %s; the tables moduli and outcomes list the ids"
              .formatted(NumberText.quote(prefix)));
    }
    if (found.size() > 1) {
      throw new BadInputException(
          "several ids start with %s (%s); give more digits"
              .formatted(
                  NumberText.quote(prefix),
                  found.stream().map(ExportedRun::id).collect(Collectors.joining(", "))));
    }
    StoredRun stored = found.get(0);
    if (!stored.run().system().isManyBody()) {
      throw new BadInputException(
          "run %s has no packing, since its system is %s"
              .formatted(id(stored), stored.run().cell(Parameter.SYSTEM)));
    }
    if (!stored.head().finished()) {
      throw new BadInputException("run %s failed: %s".formatted(id(stored), stored.reason()));
    }
    return new ExportedRun(directory, stored, moment, terminal);
  }

  private static String id(StoredRun stored) {
    return Hash.text(stored.head().id());
  }

  private boolean atRest() {
    return moment == Moment.AT_REST;
  }

  ContactLaw law() {
    return stored.run().law();
  }

  String title() {
    Run run = stored.run();
    String stage = run.history().stages() > 0 ? ", after stage " + run.stage() : "";
    return "shearsweep run " + id(stored) + (atRest() ? ", at rest" : stage);
  }

  /** The one at rest, or else the final one. */
  Packing packing() {
    if (!atRest()) {
      return stored
          .finalPacking()
          .orElseThrow(
              () ->
                  new BadInputException(
                      "version %s did not store the final packing of run %s; run it again into a new directory"
                          .formatted(stored.provenance().version(), id(stored))));
    }
    return PackingProvider.stored(
            stored.run(),
            id ->
                directory.packings().getBytes(id, terminal::warn).map(StoredValues::decodePacking))
        .orElseThrow(
            () ->
                new StorageException(
                    "this run's packing at rest is no longer stored; run its sweep again to prepare it"));
  }

  boolean lacksItsSprings() {
    return !atRest() && stored.lacksItsSprings();
  }

  void forEachState(Consumer<Snapshot> action) {
    if (givesFrames()) {
      directory.forEachFrame(stored.head().id(), action);
      return;
    }
    Packing packing = packing();
    Optional<FinalState> end = atRest() ? Optional.empty() : stored.finalState();
    List<Contact> contacts =
        end.map(state -> state.contacts(packing, law()))
            .orElseGet(() -> FinalState.inferredContacts(packing, law()));
    // Of the runs that have no final state, only those under a stress amplitude end at a strain.
    double inferred = !atRest() && stored.run().get(Parameter.STRESS_RATIO) > 0 ? Double.NaN : 0;
    double gamma = end.map(FinalState::gamma).orElse(inferred);
    action.accept(new Snapshot(gamma, packing.wrapped(), contacts, Map.of()));
  }

  private boolean givesFrames() {
    if (moment != Moment.FRAMES_OR_FINAL) {
      return false;
    }
    boolean whole = directory.hasFrames(stored.head().id(), damage -> {});
    if (!whole && stored.head().output().frames() > 0) {
      throw new StorageException(
          "the frames of run %s have been cut, changed or deleted; run its sweep again, or ask for its final state"
              .formatted(id(stored)));
    }
    return whole;
  }

  /** Throws if the state has no forces to give. Frames are given as they were recorded. */
  void requireContacts() {
    if (!givesFrames()) {
      loadedPacking();
    }
  }

  StiffnessMatrix stiffness() {
    Packing packing = loadedPacking();
    // Without friction, the matrix leaves out any springs that the compression loaded.
    if (!isBalanced(law().mu() > 0 ? packing : packing.withoutSprings())) {
      terminal.warn(
          "the forces of this state do not balance, so some of its modes may be unstable; a further stage with gamma0: 0 brings the grains to rest");
    }
    return StiffnessMatrix.of(packing, law());
  }

  private Packing loadedPacking() {
    Packing packing = packing();
    if (lacksItsSprings()) {
      throw new BadInputException(NO_SPRINGS);
    }
    JammingState state = JammingRule.atRest(packing, law());
    // The slow limit stops short of a balance once the grains unjam, and leaves overlaps that are
    // no load.
    boolean slow = !atRest() && stored.run().isSheared() && stored.run().isQuasistatic();
    String when = atRest() ? "at rest" : "at its end";
    if (state == JammingState.LOOSE || (slow && !isBalanced(packing))) {
      String or = state == JammingState.LOOSE ? "" : ", or found no balance there";
      throw new BadInputException(
          "run %s is loose %s%s: it has grains, but no contacts that bear a load in balance"
              .formatted(id(stored), when, or));
    }
    if (state == JammingState.MARGINAL) {
      terminal.warn(
          "run %s is at its jamming point %s, so the size of its forces is only what the solver left"
              .formatted(id(stored), when));
    }
    return packing;
  }

  private boolean isBalanced(Packing packing) {
    return packing.isAtRest(law(), BatchRunner.BALANCED);
  }
}
