package org.shearsweep.engine.internal.shear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Failure;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.JammingRule;
import org.shearsweep.engine.JammingState;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.measure.CycleLog;
import org.shearsweep.engine.internal.measure.LoopAnalysis;
import org.shearsweep.engine.internal.measure.MotionLog;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/** What a {@link Shear} has measured: its finished cycles, and the samples of the present one. */
class CycleRecorder extends Recorder {
  final Shear shear;
  private final Runnable onCycleStart;

  CycleLog log;
  final MotionLog motion = new MotionLog();

  /**
   * The cycle's force balances so far. Time stepping gives the state that ends the cycle, and in a
   * cycle that may be the last also its samples.
   */
  final List<LoopPoint> states = new ArrayList<>();

  private double cyclesToFailure = Double.NaN;

  /** Set by the last cycle. It is saved, since the final balance may take many more steps. */
  private JammingState jamming = JammingState.UNKNOWN;

  /** Of the cycle whose samples it holds. Under a stress amplitude, each cycle has its own. */
  double amplitude;

  /** The shear stress at equal phases. */
  double[] sigma = new double[Shear.SAMPLES_PER_CYCLE];

  // These are kept only in a cycle that may be the last.
  List<LoopPoint> loop = new ArrayList<>();
  final FrameRecorder frames = new FrameRecorder(motion);

  CycleRecorder(Shear shear, AppliedLoading loading, Runnable onCycleStart) {
    super(loading);
    this.shear = shear;
    this.onCycleStart = onCycleStart;
    log = new CycleLog(shear.oscillation());
    amplitude = shear.oscillation().gamma0();
  }

  /** To be called once a cycle has begun, and before any of its loop or frames are kept. */
  @Override
  void startCycle() {
    super.startCycle();
    states.clear();
    onCycleStart.run();
  }

  void startMotionIfAtRest(Lane at) {
    if (states.isEmpty() && completedCycles() == 0) {
      motion.start(at.dynamics(), at.index());
    }
  }

  @Override
  int completedCycles() {
    return log.cycles().size();
  }

  @Override
  boolean finished() {
    return log.finished();
  }

  @Override
  String when(double strain) {
    return "at strain step " + states.size() + " of cycle " + cycleNumber();
  }

  int loopSamplesWanted() {
    return log.mayEnd() ? shear.oscillation().loopSamples() : 0;
  }

  int framesWanted() {
    return log.mayEnd() ? shear.frames() : 0;
  }

  int framesKept() {
    return frames.frames().size();
  }

  /** Watches a stress for liquefaction, at this share of the cycle in progress. */
  void note(Stress stress, double shareOfCycle) {
    if (loading.hasLiquefied(stress)) {
      noteFailure(Failure.LIQUEFIED, shareOfCycle);
    }
  }

  void noteFailure(Failure how, double shareOfCycle) {
    if (failure == Failure.NONE) {
      failure = how;
      cyclesToFailure = log.cycles().size() + shareOfCycle;
    }
  }

  /** The loop's shear stress at θ = 2π. */
  double sigmaAtEnd() {
    return states.get(states.size() - 1).stress().shear();
  }

  /** Logs the cycle whose samples it holds. */
  void logCycle(Lane at) {
    Stress atEnd = states.get(states.size() - 1).stress();
    MotionLog.Change change =
        motion.endCycle(at.dynamics(), at.index(), amplitude, atEnd.pressure() > 0);
    log.add(
        new Cycle(
            analysis().harmonic(1),
            atEnd.pressure(),
            atEnd.coordination(),
            (sigmaAtEnd() - sigma[0]) / amplitude,
            atEnd.compaction(),
            loading.ru(atEnd),
            amplitude,
            change.msd(),
            change.msdTotal(),
            change.contactsChanged(),
            at.probe().axialStrain()));
    if (log.finished()) {
      jamming = JammingRule.overCycle(at.packing(), loading.atRest.pressure(), shear, states);
    } else {
      loop = new ArrayList<>();
      frames.clear();
    }
  }

  private LoopAnalysis analysis() {
    return new LoopAnalysis(sigma, amplitude);
  }

  /**
   * After the last cycle. It hands over the loop and the frames, of which the last closes the
   * cycle.
   */
  @Override
  ShearResult result(Packing packing, long evaluations, int unconverged) {
    LoopAnalysis analysis = analysis();
    Response response =
        new Response(
            log.cycles(),
            analysis.harmonics(),
            analysis.laos(sigmaAtEnd()),
            loop,
            evaluations,
            unconverged,
            1,
            cyclesToFailure,
            motion.period(),
            failure,
            log.endedEarly() ? log.cycles().size() - 1 + share : Double.NaN,
            jamming);
    List<Frame> all = frames.frames();
    loop = List.of();
    frames.clear();
    return new ShearResult(
        Optional.of(response),
        packing,
        all.subList(0, shear.frames()),
        all.stream().skip(shear.frames()).findFirst(),
        path.thinned(),
        evaluations,
        unconverged,
        Optional.empty(),
        Optional.empty());
  }

  @Override
  TaggedFields save() {
    return frames
        .saveTo(super.save())
        .put("balances", RecordFields.writeList(states))
        .put("loopSamples", shear.oscillation().loopSamples())
        .put("frameCount", shear.frames())
        .put("sigma", sigma)
        .put("cycles", RecordFields.writeList(log.cycles()))
        .put("loop", RecordFields.writeList(loop))
        .put("motion", motion.save())
        .put("amplitude", amplitude)
        .put("cyclesToFailure", cyclesToFailure)
        .put("jamming", jamming.name())
        .put("endedEarly", log.endedEarly());
  }

  /**
   * Returns false if it was saved in a possibly last cycle, with other output than is wanted now.
   */
  @Override
  boolean restore(TaggedFields in, TaggedFields ofBalances) {
    super.restore(in, ofBalances);
    states.clear();
    states.addAll(RecordFields.readList(ofBalances.getFields("balances"), LoopPoint.class));
    sigma = in.getDoubles("sigma");
    log = new CycleLog(shear.oscillation());
    RecordFields.readList(in.getFields("cycles"), Cycle.class).forEach(log::add);
    loop = new ArrayList<>(RecordFields.readList(in.getFields("loop"), LoopPoint.class));
    frames.restore(in);
    motion.restore(in.getFields("motion"));
    amplitude = in.getDouble("amplitude", amplitude);
    cyclesToFailure = in.getDouble("cyclesToFailure", Double.NaN);
    // Release 3 did not save it. A run of it that went on after failing had liquefied.
    Failure unsaved = Double.isNaN(cyclesToFailure) ? Failure.NONE : Failure.LIQUEFIED;
    failure = Failure.valueOf(in.getString("failure", unsaved.name()));
    jamming = JammingState.valueOf(in.getString("jamming", JammingState.UNKNOWN.name()));
    if (in.getBoolean("endedEarly")) {
      log.endEarly();
    }
    return !log.mayEnd()
        || (in.getInt("loopSamples", 0) == shear.oscillation().loopSamples()
            && in.getInt("frameCount", 0) == shear.frames());
  }
}
