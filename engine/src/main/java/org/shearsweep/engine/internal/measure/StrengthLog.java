package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.Monotonic;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Strength;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Finds a test's {@link Strength} as it goes, in a memory that does not grow with the strain. It
 * integrates over the strain by the trapezoid rule, so steps of any length have their due weight,
 * and notes the integrals at evenly spaced <em>marks</em>. Strains here are magnitudes.
 */
public final class StrengthLog {
  private static final double WIDEST_WINDOW = 0.01;

  /** A short test has narrower windows, so that it has this many. */
  private static final int FEWEST_WINDOWS = 10;

  private static final int MARKS_IN_A_WINDOW = 10;

  // A window has no peak if its stress is only that of a few collisions: if it has kept less than
  // this share of its confinement at rest, or has fewer contacts for each grain.
  private static final double LEAST_CONFINEMENT = 1 - Response.LIQUEFIED;
  private static final double LEAST_COORDINATION = 1;

  /** A new height of the stress is kept, for E50, if it is this many times the last. */
  private static final double RISE = 1.005;

  // Indices into the values and their integrals. For the compaction, the value stands in for the
  // integral.
  private static final int STRESS = 0;
  private static final int CONFINEMENT = 1;
  private static final int PRESSURE = 2;
  private static final int COORDINATION = 3;
  private static final int DENSITY = 4;
  private static final int COMPACTION = 5;
  private static final int COUNT = 6;

  /** How far the stress had risen above its value at rest. */
  private record Height(double strain, double rise) {}

  private final boolean triaxial;
  private final double direction;
  private final long marks;
  private final double spacing;

  private double strain;
  private double stressAtRest;
  private double confinementAtRest;

  /** Those of the last state; empty before the first. */
  private double[] values = {};

  private double[] integrals = new double[COUNT];
  private long marksPassed;

  /** The integrals at the last window's marks, in a ring buffer. */
  private double[] atMarks = new double[MARKS_IN_A_WINDOW * COUNT];

  private double[] atLastQuarter = new double[COUNT];
  private List<Height> heights = new ArrayList<>(List.of(new Height(0, 0)));
  private double peakRatio = Double.NaN;
  private double strainAtPeak = Double.NaN;
  private double peakStress = Double.NEGATIVE_INFINITY;
  private double largestDilatancy = Double.NEGATIVE_INFINITY;

  public StrengthLog(Monotonic test) {
    triaxial = test.deformation() == Deformation.TRIAXIAL;
    direction = Math.signum(test.strain());
    double length = Math.abs(test.strain());
    double windows = Math.max(FEWEST_WINDOWS, length / WIDEST_WINDOW);
    // A multiple of four, so that the last quarter starts at a mark.
    marks = 4 * (long) Math.ceil(windows * MARKS_IN_A_WINDOW / 4 - 1e-6);
    spacing = length / marks;
  }

  /** The first state must be at zero strain. */
  public void add(double drivenStrain, Stress stress) {
    double[] now = {
      direction * (triaxial ? stress.q() : stress.shear()),
      triaxial ? stress.pressure() : stress.yy(),
      stress.pressure(),
      stress.coordination(),
      StrictMath.exp(stress.compaction()),
      stress.compaction()
    };
    if (values.length == 0) {
      values = now;
      stressAtRest = now[STRESS];
      confinementAtRest = now[CONFINEMENT];
    }
    double to = Math.abs(drivenStrain);
    // The allowance keeps rounding from hiding the last mark.
    while (marksPassed < marks && (marksPassed + 1 - 1e-6) * spacing <= to) {
      integrateTo(Math.min(to, (marksPassed + 1) * spacing), to, now);
      passMark();
    }
    integrateTo(to, to, now);
    double rise = now[STRESS] - stressAtRest;
    if (triaxial && rise > RISE * heights.get(heights.size() - 1).rise()) {
      heights.add(new Height(to, rise));
    }
  }

  /** Along the straight line to the {@code next} values, which are at the strain {@code end}. */
  private void integrateTo(double to, double end, double[] next) {
    double share = to < end ? (to - strain) / (end - strain) : 1;
    for (int k = 0; k < COUNT; k++) {
      double value = values[k] + share * (next[k] - values[k]);
      integrals[k] += (to - strain) * (values[k] + value) / 2;
      values[k] = value;
    }
    integrals[COMPACTION] = values[COMPACTION];
    strain = to;
  }

  private void passMark() {
    marksPassed++;
    int oldest = (int) (marksPassed % MARKS_IN_A_WINDOW) * COUNT;
    if (marksPassed >= MARKS_IN_A_WINDOW) {
      double stress = integrals[STRESS] - atMarks[oldest + STRESS];
      double confinement = integrals[CONFINEMENT] - atMarks[oldest + CONFINEMENT];
      double ratio = ratio(stress, confinement);
      boolean bearsLoad =
          confinement > LEAST_CONFINEMENT * confinementAtRest * window()
              && integrals[COORDINATION] - atMarks[oldest + COORDINATION]
                  > LEAST_COORDINATION * window();
      if (bearsLoad && !(ratio <= peakRatio)) {
        peakRatio = ratio;
        strainAtPeak = direction * (marksPassed - MARKS_IN_A_WINDOW / 2.0) * spacing;
      }
      peakStress = Math.max(peakStress, stress / window());
      double dilation = atMarks[oldest + COMPACTION] - integrals[COMPACTION];
      largestDilatancy = Math.max(largestDilatancy, dilation / window());
    }
    System.arraycopy(integrals, 0, atMarks, oldest, COUNT);
    if (4 * marksPassed == 3 * marks) {
      atLastQuarter = integrals.clone();
    }
  }

  private static double ratio(double stress, double confinement) {
    return confinement > 0 ? stress / confinement : Double.NaN;
  }

  private double window() {
    return MARKS_IN_A_WINDOW * spacing;
  }

  private double finalMean(int of) {
    return (integrals[of] - atLastQuarter[of]) / (marks * spacing / 4);
  }

  /**
   * Once the test has ended.
   *
   * @param inertia the inertial number at a pressure of 1
   */
  public Strength strength(int dimension, double phiAtRest, double inertia) {
    double finalRatio = ratio(finalMean(STRESS), finalMean(CONFINEMENT));
    double pressure = finalMean(PRESSURE);
    return new Strength(
        peakRatio,
        strainAtPeak,
        finalRatio,
        angle(peakRatio, dimension),
        angle(finalRatio, dimension),
        phiAtRest * finalMean(DENSITY),
        // Rounding must not give an undrained test a dilatancy.
        Math.abs(largestDilatancy) < 1e-9 ? 0 : largestDilatancy,
        e50(),
        pressure,
        finalMean(STRESS),
        finalMean(COORDINATION),
        inertia == 0 ? 0 : ratio(inertia, Math.sqrt(pressure)),
        window());
  }

  private double angle(double ratio, int dimension) {
    // In a triaxial test, σ_yy + σ_lateral = 2p + q (dimension − 2)/dimension.
    double sum = 2 + direction * ratio * (dimension - 2) / dimension;
    return Math.toDegrees(triaxial ? StrictMath.asin(ratio / sum) : StrictMath.atan(ratio));
  }

  private double e50() {
    double half = (peakStress - stressAtRest) / 2;
    for (int k = 1; k < heights.size() && half > 0; k++) {
      Height below = heights.get(k - 1);
      Height above = heights.get(k);
      if (above.rise() >= half) {
        double share = (half - below.rise()) / (above.rise() - below.rise());
        return half / (below.strain() + share * (above.strain() - below.strain()));
      }
    }
    return Double.NaN;
  }

  public TaggedFields save() {
    return new TaggedFields()
        .put("strain", strain)
        .put("stressAtRest", stressAtRest)
        .put("confinementAtRest", confinementAtRest)
        .put("values", values.clone())
        .put("integrals", integrals.clone())
        .put("marksPassed", marksPassed)
        .put("atMarks", atMarks.clone())
        .put("atLastQuarter", atLastQuarter)
        .put("heights", RecordFields.writeList(heights))
        .put("peakRatio", peakRatio)
        .put("strainAtPeak", strainAtPeak)
        .put("peakStress", peakStress)
        .put("largestDilatancy", largestDilatancy);
  }

  public void restore(TaggedFields in) {
    strain = in.getDouble("strain", 0);
    stressAtRest = in.getDouble("stressAtRest", 0);
    confinementAtRest = in.getDouble("confinementAtRest", 0);
    values = in.getDoubles("values");
    integrals = in.getDoubles("integrals");
    marksPassed = in.getLong("marksPassed", 0);
    atMarks = in.getDoubles("atMarks");
    atLastQuarter = in.getDoubles("atLastQuarter");
    heights = new ArrayList<>(RecordFields.readList(in.getFields("heights"), Height.class));
    peakRatio = in.getDouble("peakRatio", Double.NaN);
    strainAtPeak = in.getDouble("strainAtPeak", Double.NaN);
    peakStress = in.getDouble("peakStress", 0);
    largestDilatancy = in.getDouble("largestDilatancy", 0);
  }
}
