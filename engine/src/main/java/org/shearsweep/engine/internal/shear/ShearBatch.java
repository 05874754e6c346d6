package org.shearsweep.engine.internal.shear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.run.Checkpoints;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.MonitorTimer;
import org.shearsweep.engine.internal.run.Snapshots;

/**
 * Shears one packing through a queue of runs. A run that ends gives its lane to the next in the
 * queue, and a run that is cheaper alone, as when its disks have left their neighbours, is set
 * aside for the single-run kernel.
 */
public final class ShearBatch {
  /** The time that a pair takes in the single-run kernel, over its time for all lanes together. */
  private static final double COST_ALONE = 0.4;

  /** The most grains times steps between calls to the monitor. */
  private static final int WORK_BETWEEN_CALLS = 4_000_000;

  private final Dynamics dynamics;
  private final BiConsumer<RunState, Outcome<ShearResult>> ended;
  private final Lane[] lanes;
  private final @Nullable RunState[] inLane;
  private final Deque<RunState> waiting;
  private final List<RunState> setAside = new ArrayList<>();

  /** Outcomes are reported only between steps, since the caller may then save any run. */
  private final Deque<Runnable> pendingOutcomes = new ArrayDeque<>();

  private int busyLanes;
  private boolean tilted;
  private long timedUntil = System.nanoTime();

  private ShearBatch(
      Packing packing,
      Dynamics dynamics,
      List<RunState> runs,
      BiConsumer<RunState, Outcome<ShearResult>> ended) {
    this.dynamics = dynamics;
    this.ended = ended;
    lanes = new Lane[dynamics.lanes().width()];
    Arrays.setAll(lanes, index -> new Lane(packing, dynamics, index));
    inLane = new RunState[lanes.length];
    waiting = new ArrayDeque<>(runs);
  }

  /** Takes every run to its outcome, starting those that share a kernel in the order given. */
  public static void run(
      Packing packing,
      List<RunState> runs,
      Kernel kernel,
      Monitor monitor,
      BiConsumer<RunState, Outcome<ShearResult>> ended) {
    double largestDiameter = packing.largestDiameter();
    int fingerprint = Checkpoints.fingerprint(packing);
    int boxAndSprings = Checkpoints.boxAndSprings(packing);
    // At rest, neither depends on friction, so most runs share them.
    Map<ContactLaw, Double> stiffness = new HashMap<>();
    Map<ContactLaw, SampleState> atRest = new HashMap<>();
    for (RunState run : runs) {
      ContactLaw law = run.loading().law().frictionless();
      run.bindToPacking(
          fingerprint,
          boxAndSprings,
          stiffness.computeIfAbsent(law, packing::stiffness),
          atRest.computeIfAbsent(law, unused -> SampleState.of(packing, law)),
          largestDiameter);
    }

    Map<KernelSpec, List<RunState>> byKernel =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    run -> run.kernelSpec(packing.dimension()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    boolean cancelled = false;
    for (Map.Entry<KernelSpec, List<RunState>> group : byKernel.entrySet()) {
      List<RunState> left = group.getValue();
      for (boolean together = left.size() * COST_ALONE > 1;
          !left.isEmpty() && !cancelled;
          together = false) {
        Packing origin = left.get(0).origin(packing);
        Map<Boolean, List<RunState>> shares =
            left.stream().collect(Collectors.partitioningBy(run -> run.isBasedOn(origin, packing)));
        List<RunState> these = requireNonNull(shares.get(true));
        Layout layout =
            together && these.size() > 1 ? Layout.together(kernel) : Layout.alone(kernel);
        ShearBatch batch =
            new ShearBatch(
                origin,
                new Dynamics(Snapshots.grains(origin), group.getKey(), layout),
                these,
                ended);
        // A small packing may tilt too far, time and again, before the monitor is due.
        cancelled = !batch.runUntilEmpty(monitor) || (batch.tilted && !monitor.keepGoing());
        left =
            Stream.of(batch.setAside, batch.waiting, requireNonNull(shares.get(false)))
                .flatMap(Collection::stream)
                .toList();
      }
      left.forEach(run -> ended.accept(run, new Outcome.Cancelled<>()));
    }
  }

  /** False if it was cancelled. No run is left in a lane, even if a caller's code throws. */
  private boolean runUntilEmpty(Monitor monitor) {
    int mostSteps = WORK_BETWEEN_CALLS / dynamics.lanes().grains().size();
    try {
      for (refill(); busyLanes > 0; refill()) {
        MonitorTimer timer = new MonitorTimer(mostSteps);
        do {
          step();
        } while (busyLanes > 0 && !timer.isDueAfterStep());
        shareElapsedTime();
        if (busyLanes > 0 && !monitor.keepGoing()) {
          return false;
        }
        setAsideRunsThatAreFasterAlone();
      }
      return true;
    } finally {
      setAllAside();
    }
  }

  private void refill() {
    for (int lane = 0; lane < lanes.length; lane++) {
      while (inLane[lane] == null && !waiting.isEmpty()) {
        shareElapsedTime();
        RunState next = waiting.remove();
        next.enter(lanes[lane]);
        inLane[lane] = next;
        busyLanes++;
        observe(next, lane);
      }
    }
    while (!pendingOutcomes.isEmpty()) {
      pendingOutcomes.remove().run();
    }
  }

  private void step() {
    int blownUp = dynamics.step();
    int busyBefore = busyLanes;
    for (int lane = 0; lane < lanes.length; lane++) {
      RunState run = inLane[lane];
      if (run != null && (blownUp & (1 << lane)) != 0) {
        end(run, lane, new Outcome.Failed<>(run.solver.blowUpMessage()));
      } else if (run != null && run.solver.afterStep(lanes[lane])) {
        observe(run, lane);
      }
    }
    if (busyLanes < busyBefore) {
      // The runs that are left may now be faster one by one.
      refill();
      setAsideRunsThatAreFasterAlone();
    }
  }

  private void observe(RunState run, int lane) {
    Optional<Outcome<ShearResult>> outcome;
    try {
      outcome = run.observe().map(Outcome.Finished::new);
    } catch (BlowUpException e) {
      outcome = Optional.of(new Outcome.Failed<>(String.valueOf(e.getMessage())));
    }
    if (outcome.isPresent()) {
      end(run, lane, outcome.get());
    } else if (run.solver.isTooTilted()) {
      run.leaveForUprightBox();
      setAside.add(run);
      free(lane);
      tilted = true;
    }
  }

  private void end(RunState run, int lane, Outcome<ShearResult> outcome) {
    run.end();
    free(lane);
    pendingOutcomes.add(() -> ended.accept(run, outcome));
  }

  private void setAsideRunsThatAreFasterAlone() {
    if (lanes.length == 1) {
      return;
    }
    double allAlone = 0;
    for (int lane = 0; lane < lanes.length; lane++) {
      double alone = COST_ALONE * dynamics.pairsOf(lane, false);
      if (dynamics.pairsOf(lane, true) > alone) {
        setAside(lane);
      } else {
        allAlone += alone;
      }
    }
    if (waiting.isEmpty() && allAlone < dynamics.listedPairs()) {
      setAllAside();
    }
  }

  private void setAllAside() {
    for (int lane = 0; lane < lanes.length; lane++) {
      setAside(lane);
    }
  }

  private void setAside(int lane) {
    RunState run = inLane[lane];
    if (run != null) {
      run.leave();
      setAside.add(run);
      free(lane);
    }
  }

  private void shareElapsedTime() {
    long now = System.nanoTime();
    for (RunState run : inLane) {
      if (run != null) {
        run.addSeconds((now - timedUntil) * 1e-9 / busyLanes);
      }
    }
    timedUntil = now;
  }

  private void free(int lane) {
    shareElapsedTime();
    dynamics.unload(lane);
    inLane[lane] = null;
    busyLanes--;
  }
}
