package org.shearsweep.engine.internal.shear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.GrainMotion;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.measure.MotionLog;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/** The frames of a cycle, with how far each grain has moved and turned since the cycle began. */
final class FrameRecorder {
  private final MotionLog motion;
  private List<Frame> frames = new ArrayList<>();

  /** For each component of a spin in turn, each grain's rotation as a distance on its surface. */
  private double[] turned = {};

  FrameRecorder(MotionLog motion) {
    this.motion = motion;
  }

  List<Frame> frames() {
    return frames;
  }

  void clear() {
    frames = new ArrayList<>();
    turned = new double[0];
  }

  /** Adds {@code factor} times a field of the lane to the grains' rotations. */
  void addRotation(Lane at, Field field, double factor) {
    turned = plus(turned, at, field, factor);
  }

  private static double[] plus(double[] sum, Lane at, Field field, double factor) {
    int n = at.packing().size();
    double[] out = sum.length > 0 ? sum : new double[field.size() * n];
    for (int k = 0; k < field.size(); k++) {
      for (int i = 0; i < n; i++) {
        out[k * n + i] += factor * at.dynamics().lanes().get(i, field.start() + k, at.index());
      }
    }
    return out;
  }

  void add(Lane at, LaneSnapshot snapshot, double theta, double gamma, int cycle) {
    frames.add(frame(at, snapshot, theta, gamma, cycle, turned));
  }

  /** From a copy of a quasistatic run, so that asking for frames changes no result. */
  void addBranch(EquilibriumSolver equilibrium, Lane at, double theta, double gamma, int cycle) {
    Field ofStep = HeavyBall.rotation(at.dynamics().fields());
    // The copy ends the present step anew, and its rotation takes the place of this one.
    double[] further = plus(turned.clone(), at, ofStep, -1);
    Lane branch = equilibrium.branchTo(at, gamma, copy -> plus(further, copy, ofStep, 1));
    // A relaxation conserves no momentum, so the whole packing may have drifted.
    frames.add(frame(branch, branch.snapshot().centred(), theta, gamma, cycle, further));
  }

  private Frame frame(
      Lane at, LaneSnapshot snapshot, double theta, double gamma, int cycle, double[] rotations) {
    double[] moved = motion.sinceCycleStart(at.dynamics().lanes(), at.index());
    return new Frame(
        theta,
        gamma,
        at.positions(snapshot),
        at.probe().contacts(),
        cycle,
        moved.length == 0 ? List.of() : motions(at.packing(), moved, rotations));
  }

  private static List<GrainMotion> motions(Packing packing, double[] moved, double[] rotations) {
    int n = packing.size();
    double[][] parts = new double[6][n];
    for (int axis = 0; axis < packing.dimension(); axis++) {
      int first = axis * n;
      double mean = Arrays.stream(moved, first, first + n).average().orElseThrow();
      Arrays.setAll(parts[axis], i -> moved[first + i] - mean);
    }
    // A disk turns about z alone, which comes last.
    for (int k = 0, axes = rotations.length / n; k < axes; k++) {
      int first = k * n;
      Arrays.setAll(parts[6 - axes + k], i -> 2 * rotations[first + i] / packing.diameters()[i]);
    }
    return IntStream.range(0, n)
        .mapToObj(
            i ->
                new GrainMotion(
                    parts[0][i], parts[1][i], parts[2][i], parts[3][i], parts[4][i], parts[5][i]))
        .toList();
  }

  TaggedFields saveTo(TaggedFields out) {
    return out.put("frames", frames.stream().map(RecordFields::write).toList())
        .put("turned", turned);
  }

  void restore(TaggedFields in) {
    clear();
    in.getList("frames").forEach(frame -> frames.add(RecordFields.read(frame, Frame.class)));
    turned = in.getDoubles("turned");
  }
}
