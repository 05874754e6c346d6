package org.shearsweep.engine.internal.protocol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.kernel.Model;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Leapfrog;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * Shears one packing through a queue of runs. A run that ends gives its lane to the next in the
 * queue, and a run that is cheaper alone, as when its disks have left their neighbours, is set
 * aside for the single-run kernel.
 */
public final class ShearBatch {
  /** What a pair costs in a run alone, against a pair in all lanes together. */
  public static final double COST_ALONE = 0.7;

  /** Disk-steps between calls to the listener: a few hundredths of a second. */
  private static final int WORK_BETWEEN_CALLS = 4_000_000;

  /** Hears of a batch's progress. To stop the batch, throw from any method. */
  public interface Listener {
    void finished(TimeStepped run, ShearResult result);

    void failed(TimeStepped run, BlowUpException cause);

    /** Called many times a second. After {@code pause.run()}, the runs in lanes can be saved. */
    default void progressed(Runnable pause) {}
  }

  private final Packing packing;
  private final Dynamics dynamics;
  private final Listener listener;
  private final @Nullable TimeStepped[] inLane;
  private final Deque<TimeStepped> waiting;
  private final List<TimeStepped> setAside = new ArrayList<>();
  private int busyLanes;
  private long chargedUntil = System.nanoTime();

  private ShearBatch(Packing packing, Layout layout, List<TimeStepped> runs, Listener listener) {
    this.listener = listener;
    this.packing = packing;
    Grains grains = Motions.grains(packing);
    dynamics =
        new Dynamics(grains, Model.of(grains, runs.get(0).shear().law(), new Leapfrog()), layout);
    inLane = new TimeStepped[layout.width()];
    waiting = new ArrayDeque<>(runs);
  }

  /** Takes every run to its end, starting them in the order given. */
  public static void run(
      Packing packing, List<TimeStepped> runs, Kernel kernel, Listener listener) {
    for (boolean rotation : new boolean[] {false, true}) {
      List<TimeStepped> left =
          runs.stream().filter(run -> run.shear().law().rotation() == rotation).toList();
      if (left.size() * COST_ALONE > 1) {
        left = new ShearBatch(packing, Layout.together(kernel), left, listener).drain();
      }
      if (!left.isEmpty()) {
        new ShearBatch(packing, Layout.alone(kernel), left, listener).drain();
      }
    }
  }

  /** Returns the runs that were set aside. */
  private List<TimeStepped> drain() {
    int stepsBetweenCalls = Math.max(1, WORK_BETWEEN_CALLS / packing.size());
    int untilCall = stepsBetweenCalls;
    for (int steps = observeAndRefill(); busyLanes > 0; steps = observeAndRefill()) {
      untilCall -= advance(Math.min(steps, untilCall));
      charge();
      if (untilCall == 0) {
        untilCall = stepsBetweenCalls;
        listener.progressed(this::rememberAll);
        setAsideTheCheaperAlone();
      }
    }
    return setAside;
  }

  /** Returns the steps until any lane has something to measure. */
  private int observeAndRefill() {
    int steps = Integer.MAX_VALUE;
    for (int lane = 0; lane < inLane.length; lane++) {
      observe(lane);
      while (inLane[lane] == null && !waiting.isEmpty()) {
        TimeStepped next = waiting.remove();
        next.enter(packing, dynamics, lane);
        inLane[lane] = next;
        busyLanes++;
        observe(lane);
      }
      TimeStepped run = inLane[lane];
      if (run != null) {
        steps = Math.min(steps, run.stepsToNextStop());
      }
    }
    return steps;
  }

  private void observe(int lane) {
    TimeStepped run = inLane[lane];
    if (run == null) {
      return;
    }
    try {
      Optional<ShearResult> result = run.observe(packing, dynamics, lane);
      if (result.isPresent()) {
        free(lane);
        listener.finished(run, result.get());
      }
    } catch (BlowUpException e) {
      free(lane);
      listener.failed(run, e);
    }
  }

  private int advance(int steps) {
    for (int step = 0; step < steps; step++) {
      int blownUp = dynamics.step();
      for (int lane = 0; lane < inLane.length; lane++) {
        TimeStepped run = inLane[lane];
        if (run == null) {
          continue;
        }
        if ((blownUp & (1 << lane)) == 0) {
          run.tick(dynamics, lane);
        } else {
          free(lane);
          listener.failed(run, run.blowUp());
        }
      }
    }
    return steps;
  }

  private void setAsideTheCheaperAlone() {
    if (inLane.length == 1) {
      return;
    }
    double allAlone = 0;
    for (int lane = 0; lane < inLane.length; lane++) {
      double alone = COST_ALONE * dynamics.pairsOf(lane, false);
      if (dynamics.pairsOf(lane, true) > alone) {
        setAside(lane);
      } else {
        allAlone += alone;
      }
    }
    if (waiting.isEmpty() && allAlone < dynamics.listedPairs()) {
      for (int lane = 0; lane < inLane.length; lane++) {
        setAside(lane);
      }
    }
  }

  private void setAside(int lane) {
    TimeStepped run = inLane[lane];
    if (run != null) {
      run.remember(dynamics, lane);
      setAside.add(run);
      free(lane);
    }
  }

  private void rememberAll() {
    for (int lane = 0; lane < inLane.length; lane++) {
      TimeStepped run = inLane[lane];
      if (run != null) {
        run.remember(dynamics, lane);
      }
    }
  }

  private void charge() {
    long now = System.nanoTime();
    for (TimeStepped run : inLane) {
      if (run != null) {
        run.charge((now - chargedUntil) * 1e-9 / busyLanes);
      }
    }
    chargedUntil = now;
  }

  private void free(int lane) {
    dynamics.unload(lane);
    inLane[lane] = null;
    busyLanes--;
  }
}
