package org.shearsweep.job.compute;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Theory;
import org.shearsweep.engine.ThreeBody;
import org.shearsweep.engine.internal.protocol.ShearBatch;
import org.shearsweep.engine.internal.protocol.TimeStepped;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Computes one batch, storing each result as soon as it is known. A run that fails is stored as
 * such.
 */
public final class BatchRunner implements ShearBatch.Listener {
  private final ResultsDirectory directory;
  private final Settings settings;
  private final Supervisor supervisor;
  private final Kernel kernel;
  private final Costs costs;
  private final CheckpointTimer timer;
  private final Map<TimeStepped, Run> unfinished = new LinkedHashMap<>();
  private double totalWork;

  public BatchRunner(ResultsDirectory directory, Settings settings, Supervisor supervisor) {
    this.directory = directory;
    this.settings = settings;
    this.supervisor = supervisor;
    kernel = settings.kernel().resolve(supervisor::notice);
    costs = Costs.usual(Speeds.typical(kernel));
    timer = new CheckpointTimer(settings, supervisor);
  }

  public void compute(List<Run> runs) {
    if (runs.get(0).system().isManyBody()) {
      shear(runs.stream().filter(run -> !storedByAnotherAttempt(run)).toList());
    } else {
      directory.runs().put(runs.stream().map(this::quickly).toList());
    }
  }

  private boolean storedByAnotherAttempt(Run run) {
    return supervisor.isRepeat()
        && directory.runs().has(run)
        && (run.getInt(Parameter.FRAMES) == 0 || directory.hasFrames(run.id()));
  }

  private StoredRun quickly(Run run) {
    // Nothing to save: the whole batch takes seconds.
    timer.poll(() -> {});
    long start = System.nanoTime();
    double mu = run.get(Parameter.MU);
    double kt = run.get(Parameter.KT);
    double epsilon = run.get(Parameter.EPSILON);
    Response response =
        run.system() == GrainSystem.THEORY
            ? new Theory(mu, kt, epsilon)
                .shear(run.get(Parameter.GAMMA0), run.getInt(Parameter.LOOP_SAMPLES))
            : new ThreeBody(mu, kt, epsilon).shear(run.oscillation());
    return StoredRun.finished(
        run,
        new StoredRun.Provenance(
            Kernel.scalar().name(), (System.nanoTime() - start) * 1e-9, Version.NUMBER),
        response,
        null);
  }

  private void shear(List<Run> runs) {
    if (runs.isEmpty()) {
      return;
    }
    totalWork = runs.stream().mapToDouble(costs::work).sum();
    runs.forEach(run -> unfinished.put(resumeOrStart(run), run));
    List<TimeStepped> queue = List.copyOf(unfinished.keySet());
    Packing packing;
    try {
      packing = new PackingMaker(directory, settings, supervisor).packingFor(runs.get(0));
    } catch (BlowUpException e) {
      queue.forEach(run -> failed(run, e));
      return;
    }
    ShearBatch.run(packing, queue, kernel, this);
  }

  private TimeStepped resumeOrStart(Run run) {
    // A checkpoint holds the loop and the frames so far, so it serves only the output it was made
    // for.
    Optional<TimeStepped> saved =
        directory
            .checkpoints()
            .get(
                run.id(),
                in ->
                    new Output(in.readInt(), in.readInt()).equals(Output.of(run))
                        ? Optional.of(TimeStepped.read(in, run.shear()))
                        : Optional.<TimeStepped>empty(),
                supervisor::notice)
            .flatMap(found -> found);
    saved.ifPresent(found -> supervisor.notice("resuming runs from their checkpoints"));
    return saved.orElseGet(() -> new TimeStepped(run.shear()));
  }

  @Override
  public void progressed(Runnable pause) {
    double left = 0;
    for (Map.Entry<TimeStepped, Run> entry : unfinished.entrySet()) {
      left +=
          costs.work(entry.getValue())
              * Math.max(0.02, 1 - entry.getKey().cyclesDone() / costs.cycles(entry.getValue()));
    }
    supervisor.progress(1 - left / totalWork);
    timer.poll(
        () -> {
          pause.run();
          unfinished.forEach(this::checkpoint);
        });
  }

  private void checkpoint(TimeStepped state, Run run) {
    if (state.canBeSaved()) {
      directory
          .checkpoints()
          .put(
              run.id(),
              state,
              (out, saved) -> {
                out.writeInt(Output.of(run).loopSamples());
                out.writeInt(Output.of(run).frames());
                saved.write(out);
              });
    }
  }

  @Override
  public void finished(TimeStepped state, ShearResult result) {
    Run run = requireNonNull(unfinished.remove(state));
    // The frames go first: once the run is stored, nothing would write them.
    if (!result.frames().isEmpty()) {
      directory.putFrames(run.id(), result.frames());
    }
    store(StoredRun.finished(run, provenance(state), result.response(), result.packing()));
  }

  @Override
  public void failed(TimeStepped state, BlowUpException cause) {
    store(
        StoredRun.failed(
            requireNonNull(unfinished.remove(state)),
            provenance(state),
            String.valueOf(cause.getMessage())));
  }

  private void store(StoredRun ended) {
    directory.runs().put(List.of(ended));
    directory.checkpoints().remove(ended.head().id());
  }

  private StoredRun.Provenance provenance(TimeStepped state) {
    return new StoredRun.Provenance(kernel.name(), state.seconds(), Version.NUMBER);
  }
}
