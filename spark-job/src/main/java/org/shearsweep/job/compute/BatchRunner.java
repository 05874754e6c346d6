package org.shearsweep.job.compute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Theory;
import org.shearsweep.engine.ThreeBody;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.store.SampleRecord;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.SineKind;

/**
 * Computes a batch: runs that start from one state, and then the stages that follow them. A run
 * that fails is stored with its reason.
 */
public final class BatchRunner {
  /** A run in the slow limit leaves net forces far below this share of the mean contact force. */
  public static final double BALANCED = 1e-2;

  private final ResultBuffer buffer;
  private final Map<Long, String> parentFiles;

  /** The runs that are yet to start, by their parent's id. */
  private final Map<Long, List<Run>> waiting = new LinkedHashMap<>();

  /** The runs that have ended here, and that one of those waits for. */
  private final Map<Long, StoredRun> parents = new HashMap<>();

  /** {@code parentFiles} says which stored file holds each parent that is not in the batch. */
  public BatchRunner(ResultBuffer buffer, Map<Long, String> parentFiles) {
    this.buffer = buffer;
    this.parentFiles = parentFiles;
  }

  /** A parent must come before its children. */
  public void compute(List<Run> runs) {
    List<Run> left = buffer.notYetStored(runs);
    if (!runs.get(0).system().isManyBody()) {
      left.forEach(this::computeSmallModel);
      return;
    }
    left.forEach(run -> waiting.computeIfAbsent(run.parentId(), id -> new ArrayList<>()).add(run));
    Costs costs = Costs.usual(Speeds.typical(1));
    double total = left.stream().mapToDouble(costs::work).sum();
    double done = 0;
    for (List<Run> siblings : waiting.values()) {
      double before = done;
      double work = siblings.stream().mapToDouble(costs::work).sum();
      buffer.flushIfDueOrCancel();
      computeSiblings(
          siblings, share -> buffer.control().progress((before + share * work) / total));
      done += work;
    }
  }

  /** The closed form and the three-body model have no checkpoints. */
  private void computeSmallModel(Run run) {
    buffer.flushIfDueOrCancel();
    long start = System.nanoTime();
    double mu = run.get(Parameter.MU);
    double kt = run.get(Parameter.KT);
    double epsilon = run.get(Parameter.EPSILON);
    double gamma0 = run.get(Parameter.GAMMA0);
    Response response =
        run.system() == GrainSystem.THEORY
            ? new Theory(mu, kt, epsilon).shear(gamma0, run.getInt(Parameter.LOOP_SAMPLES))
            : BlockingWork.await(
                () -> new ThreeBody(mu, kt, epsilon).shear(SineKind.oscillation(run, gamma0)),
                buffer::flushIfDueOrCancel);
    StoredRun.Provenance how = Version.of(Kernel.scalar(), (System.nanoTime() - start) * 1e-9);
    buffer.add(StoredRun.finished(run, how, response, null), List.of());
  }

  private void computeSiblings(List<Run> runs, DoubleConsumer progress) {
    Outcome<Packing> found = startOf(runs.get(0));
    if (found instanceof Outcome.Failed<Packing> failed) {
      runs.forEach(run -> storeFailure(run, 0, failed.reason()));
      return;
    }
    Packing start = found.orThrow();
    Map<ContactLaw, SampleState> startStates = new HashMap<>();
    Function<Run, SampleState> startState =
        run -> startStates.computeIfAbsent(run.law(), law -> SampleState.of(start, law));

    Map<Boolean, List<Run>> byIsSheared =
        runs.stream().collect(Collectors.partitioningBy(Run::isSheared));
    new SpectrumRunner(buffer, solved -> store(solved.with(states(solved, startState)), List.of()))
        .compute(start, requireNonNull(byIsSheared.get(false)));
    new ShearQueue(buffer, start, requireNonNull(byIsSheared.get(true)), progress)
        .shear((run, seconds, outcome) -> store(run, seconds, outcome, startState));
  }

  /** The prepared packing, or that in which the run's parent ended. */
  private Outcome<Packing> startOf(Run run) {
    PackingProvider packings = new PackingProvider(buffer);
    if (!run.hasParent()) {
      return packings.packingFor(run);
    }
    long id = run.parentId();
    StoredRun parent =
        parents.containsKey(id) ? parents.remove(id) : buffer.run(id, parentFiles.get(id));
    if (!parent.head().finished()) {
      return new Outcome.Failed<>(StoredRun.notRun(run, parent.reason()));
    }
    Packing end = parent.finalPacking().orElseThrow();
    // Time stepping leaves the grains moving, which would swamp a reading at a small amplitude. The
    // slow limit stops short of a balance once they unjam, and what overlaps remain would seem a
    // load.
    if (!parent.run().isSheared()
        || (parent.run().isQuasistatic() && end.isAtRest(run.law(), BALANCED))) {
      return new Outcome.Finished<>(end);
    }
    Outcome<Packing> settled = packings.settled(run, end, run.law());
    return settled instanceof Outcome.Failed<Packing> failed
        ? new Outcome.Failed<>("while coming to rest after the stage before, " + failed.reason())
        : settled;
  }

  private void store(
      Run run, double seconds, Outcome<ShearResult> outcome, Function<Run, SampleState> start) {
    if (outcome instanceof Outcome.Failed<ShearResult> failed) {
      storeFailure(run, seconds, failed.reason());
      return;
    }
    // This throws if the task was cancelled, in which case the run has a checkpoint already.
    ShearResult result = outcome.orThrow();
    StoredRun ended = StoredRun.sheared(run, Version.of(buffer.kernel(), seconds), result);
    store(ended.with(states(ended, start).withResultsOf(result)), result.closedFrames());
  }

  private void storeFailure(Run run, double seconds, String reason) {
    store(StoredRun.failed(run, Version.of(buffer.kernel(), seconds), reason), List.of());
  }

  private static SampleRecord states(StoredRun ended, Function<Run, SampleState> start) {
    Run run = ended.run();
    return ended
        .finalPacking()
        .map(end -> new SampleRecord(start.apply(run), SampleState.of(end, run.law())))
        .orElse(SampleRecord.NONE);
  }

  private void store(StoredRun ended, List<Frame> frames) {
    buffer.add(ended, frames);
    if (waiting.containsKey(ended.head().id())) {
      parents.put(ended.head().id(), ended);
    }
  }
}
