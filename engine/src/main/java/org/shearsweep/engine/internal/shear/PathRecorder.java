package org.shearsweep.engine.internal.shear;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.PathPoint;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.measure.PathThinning;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/** The states that a run has passed through. It thins them as it goes, to bound its memory. */
final class PathRecorder {
  private final AppliedLoading loading;
  private final int most;
  private List<PathPoint> points = new ArrayList<>();

  /** How many points the last thinning left. The turns may be more than {@link #most}. */
  private int thinnedTo;

  PathRecorder(AppliedLoading loading) {
    this.loading = loading;
    most = loading.given.pathSamples();
  }

  /** Measuring a state takes time, so a solver asks this first. */
  boolean isWanted() {
    return most > 0;
  }

  boolean isEmpty() {
    return points.isEmpty();
  }

  void add(Lane at, int cycle, double gamma, Stress stress, double time) {
    if (points.size() >= 2L * Math.max(most, thinnedTo)) {
      points = new ArrayList<>(thinned());
      thinnedTo = points.size();
    }
    points.add(point(at, cycle, gamma, stress, time));
  }

  PathPoint point(Lane at, int cycle, double gamma, Stress stress, double time) {
    Probe probe = at.probe();
    int step = isEmpty() ? 0 : points.get(points.size() - 1).step() + 1;
    // Grains that count as unjammed may still touch by chance.
    double anisotropy = stress.coordination() > 0 ? probe.anisotropy() : Double.NaN;
    return new PathPoint(
        step, cycle, gamma, probe.axialStrain(), stress, loading.ru(stress), anisotropy, time);
  }

  void setLastTime(double time) {
    if (!isEmpty()) {
      points.set(points.size() - 1, points.get(points.size() - 1).at(time));
    }
  }

  /** Puts a more exact state in the place of the last. The state at rest stays. */
  void replaceLast(Lane at, int cycle, double gamma, Stress stress) {
    double time = points.size() > 1 ? points.remove(points.size() - 1).time() : Double.NaN;
    add(at, cycle, gamma, stress, time);
  }

  List<PathPoint> thinned() {
    return PathThinning.thin(
        points, most, loading.control.shear() != 0 ? PathPoint::gamma : PathPoint::axialStrain);
  }

  TaggedFields save() {
    return new TaggedFields()
        .put("most", most)
        .put("points", RecordFields.writeList(points))
        .put("thinnedTo", thinnedTo);
  }

  /** Returns false if it was saved with another limit, and so lacks states that are wanted now. */
  boolean restore(TaggedFields in) {
    points = new ArrayList<>(RecordFields.readList(in.getFields("points"), PathPoint.class));
    thinnedTo = in.getInt("thinnedTo", 0);
    return in.getInt("most", 0) == most;
  }
}
