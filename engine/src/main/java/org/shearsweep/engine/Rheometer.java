package org.shearsweep.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.shear.RunState;
import org.shearsweep.engine.internal.shear.ShearBatch;

/**
 * Prepares packings and shears them, on the calling thread. It holds no state, so threads may share
 * one. The methods that take a {@link Monitor} give failures as an {@link Outcome}; the others
 * throw {@link BlowUpException}.
 */
public final class Rheometer {
  /** Kept for programs written for version 0.3, which could give a run this large two cores. */
  public static final int GRAINS_FOR_TWO_CORES = 8000;

  private final Kernel kernel;

  /** With the fastest kernel. Logs a warning if that is slow here. */
  public Rheometer() {
    this(Kernel.fastest());
    Kernel.obstacle()
        .or(() -> Kernel.vectorObstacle().map(why -> "Using the slow scalar kernel: " + why))
        .ifPresent(
            why ->
                System.getLogger(Rheometer.class.getName()).log(System.Logger.Level.WARNING, why));
  }

  public Rheometer(Kernel kernel) {
    this(kernel, 1);
  }

  /** The same: it uses one core, however many it is given. */
  public Rheometer(Kernel kernel, int cores) {
    Require.that(cores >= 1, "cores", "at least 1", cores);
    this.kernel = kernel;
  }

  /** Compresses disks under a contact law until they rest at the packing fraction asked for. */
  public Packing prepare(Disordered disordered, ContactLaw law, double dt) {
    return prepare(Preparation.compressing(disordered, law, dt), Monitor.NONE).orThrow();
  }

  /** Takes a preparation from where it stands to its outcome. */
  public Outcome<Packing> prepare(Preparation preparation, Monitor monitor) {
    return preparation.state.finish(Layout.alone(kernel), monitor);
  }

  /** Lets a packing come to rest in its box. */
  public Packing relax(Packing packing, ContactLaw law, double dt) {
    return prepare(Preparation.relaxing(packing, law, dt), Monitor.NONE).orThrow();
  }

  public ShearResult shear(Packing packing, Loading loading) {
    return shear(packing, List.of(loading)).get(0);
  }

  /** Kept for programs compiled against it. */
  public ShearResult shear(Packing packing, Shear shear) {
    return shear(packing, (Loading) shear);
  }

  /** Several runs from the same packing, which is faster than one at a time and gives the same. */
  public List<ShearResult> shear(Packing packing, List<? extends Loading> loadings) {
    List<ShearRun> runs = loadings.stream().map(ShearRun::start).toList();
    Map<ShearRun, ShearResult> results = new HashMap<>();
    shear(packing, runs, Monitor.NONE, (run, outcome) -> results.put(run, outcome.orThrow()));
    return runs.stream().map(run -> requireNonNull(results.get(run))).toList();
  }

  /**
   * Takes runs of one packing from where they stand to their outcomes. A run that fails costs the
   * others nothing.
   *
   * @param ended is called once for each run, as soon as it has an outcome
   * @throws IllegalArgumentException if a run is given twice, or was begun on another packing
   * @throws IllegalStateException if a run has finished or failed before
   */
  public void shear(
      Packing packing,
      List<ShearRun> runs,
      Monitor monitor,
      BiConsumer<ShearRun, Outcome<ShearResult>> ended) {
    Map<RunState, ShearRun> handles = new LinkedHashMap<>();
    runs.forEach(run -> handles.put(run.state, run));
    if (handles.size() < runs.size()) {
      throw new IllegalArgumentException("a run is given twice; start one for each");
    }
    ShearBatch.run(
        packing,
        List.copyOf(handles.keySet()),
        kernel,
        monitor,
        (state, outcome) -> ended.accept(requireNonNull(handles.get(state)), outcome));
  }
}
