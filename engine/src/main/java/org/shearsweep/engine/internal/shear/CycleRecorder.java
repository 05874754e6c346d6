package org.shearsweep.engine.internal.shear;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.measure.CycleLog;
import org.shearsweep.engine.internal.measure.LoopAnalysis;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/** What a run has measured: its finished cycles, and the samples of the one in progress. */
final class CycleRecorder {
  private final Shear shear;
  private final Runnable onCycleStart;

  CycleLog log;

  /** The shear stress at equal phases. */
  double[] sigma = new double[Shear.SAMPLES_PER_CYCLE];

  // These are kept only in a cycle that may be the last.
  List<LoopPoint> loop = new ArrayList<>();
  List<Frame> frames = new ArrayList<>();

  CycleRecorder(Shear shear, Runnable onCycleStart) {
    this.shear = shear;
    this.onCycleStart = onCycleStart;
    log = new CycleLog(shear.oscillation());
  }

  /** To be called once a cycle has begun, and before any of its loop or frames are kept. */
  void startCycle() {
    onCycleStart.run();
  }

  /** The number of the cycle in progress, from 1. */
  int cycleNumber() {
    return log.cycles().size() + 1;
  }

  int loopSamplesWanted() {
    return log.mayEnd() ? shear.oscillation().loopSamples() : 0;
  }

  int framesWanted() {
    return log.mayEnd() ? shear.frames() : 0;
  }

  /** Logs the cycle whose samples it holds, and returns whether that was the last. */
  boolean endCycle(Stress atEnd) {
    log.add(analysis().cycle(atEnd));
    if (!log.finished()) {
      loop = new ArrayList<>();
      frames = new ArrayList<>();
    }
    return log.finished();
  }

  private LoopAnalysis analysis() {
    return new LoopAnalysis(sigma, shear.oscillation().gamma0());
  }

  /** After the last cycle. It hands over the loop and the frames. */
  ShearResult result(Stress atEnd, Packing packing, long evaluations, int unconverged) {
    LoopAnalysis analysis = analysis();
    Response response =
        new Response(
            log.cycles(),
            analysis.harmonics(),
            analysis.laos(atEnd.shear()),
            loop,
            evaluations,
            unconverged);
    ShearResult result = new ShearResult(response, packing, frames);
    loop = List.of();
    frames = List.of();
    return result;
  }

  TaggedFields save() {
    return new TaggedFields()
        .put("loopSamples", shear.oscillation().loopSamples())
        .put("frameCount", shear.frames())
        .put("sigma", sigma)
        .put("cycles", RecordFields.writeList(log.cycles()))
        .put("loop", RecordFields.writeList(loop))
        .put("frames", frames.stream().map(RecordFields::write).toList());
  }

  /**
   * Returns false if it was saved in a possibly last cycle, with other output than is wanted now.
   */
  boolean restore(TaggedFields in) {
    sigma = in.getDoubles("sigma");
    log = new CycleLog(shear.oscillation());
    RecordFields.readList(in.getFields("cycles"), Cycle.class).forEach(log::add);
    loop = new ArrayList<>(RecordFields.readList(in.getFields("loop"), LoopPoint.class));
    frames = new ArrayList<>();
    in.getList("frames").forEach(frame -> frames.add(RecordFields.read(frame, Frame.class)));
    return !log.mayEnd()
        || (in.getInt("loopSamples", 0) == shear.oscillation().loopSamples()
            && in.getInt("frameCount", 0) == shear.frames());
  }
}
