package org.shearsweep.job.report.soil;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.warnings.RunChecks;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SoilStatus;
import org.shearsweep.job.tables.SoilTables.SoilCurveColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.Table.JoinColumns;

/**
 * One soil's G/G_max and damping as {@code soil_curves} has them, with what their user must be
 * told.
 *
 * @param example a row of {@code moduli} or {@code failures} with the soil's parameters
 * @param gMax NaN unless every seed has one
 * @param vs likewise, in m/s; NaN too unless stresses are in pascals
 * @param status that of its smallest strain
 * @param end the first strain beyond the curve that a seed did not survive
 * @param incompleteWarning present if a seed has no G/G_max at some strain short of that end
 * @param ratchetWarning present if a seed ratchets under its k0
 * @param startWarning present if earlier stages moved its pressure far
 * @param runWarnings whether a run's box was distorted, or may have been
 */
public record SoilCurve(
    Row example,
    String label,
    int seeds,
    double gMax,
    double vs,
    SoilStatus status,
    List<Point> points,
    Optional<End> end,
    Optional<String> incompleteWarning,
    Optional<String> ratchetWarning,
    Optional<String> startWarning,
    List<String> runWarnings) {
  /** Runs that agree in these, in their file and in their history, are of one soil. */
  public static final List<Parameter> KEYS =
      Table.SOIL_CURVES.parameters().stream().filter(p -> p != Parameter.GAMMA0).toList();

  /** A stress that falls by less than this share has only levelled off. */
  private static final double LEAST_FALL = 0.01;

  /**
   * Means over the seeds, as fractions. An error is the standard error, and NaN for one seed.
   *
   * @param pressureRatio the pressure at the end, over that at the start
   */
  public record Point(
      double gamma0,
      double reduction,
      double reductionError,
      double damping,
      double dampingError,
      double compaction,
      double pressureRatio) {
    static Point of(Row strain) {
      return new Point(
          strain.number(Parameter.GAMMA0),
          strain.number(SoilCurveColumns.G_OVER_GMAX_MEAN),
          strain.number(SoilCurveColumns.G_OVER_GMAX_SEM),
          strain.number(SoilCurveColumns.DAMPING_MEAN),
          strain.number(SoilCurveColumns.DAMPING_SEM),
          strain.number(SoilCurveColumns.COMPACTION_MEAN),
          strain.number(SoilCurveColumns.PRESSURE_RATIO_MEAN));
    }

    /** The amplitude of the shear stress, over G_max. */
    double stress() {
      return reduction * gamma0;
    }

    public boolean hasPressureMoved() {
      return Math.abs(pressureRatio - 1) > RunChecks.MOST_PRESSURE_CHANGE;
    }
  }

  /** The words for each {@link SoilStatus} that ends a curve. */
  public enum Cause {
    LIQUEFIED("liquefied", "liquefied", "For a drained curve, give hold: pressure."),
    LOST_STRENGTH("liquefied", "lost its strength", "Use more particles, or smaller strains."),
    GAVE_WAY("gave_way", "gave way under k0", "Bring k0 nearer to 1, or give hold: normal_stress.");

    /** Its name in the table of warnings. */
    public final String kind;

    /** What the sample did. */
    public final String words;

    private final String advice;

    Cause(String kind, String words, String advice) {
      this.kind = kind;
      this.words = words;
      this.advice = advice;
    }
  }

  /** {@code cycles} is NaN if that is not known, as for runs of older releases. */
  public record End(double gamma0, double cycles, Cause cause) {
    static End of(Row strain) {
      return new End(
          strain.number(Parameter.GAMMA0),
          strain.number(SoilCurveColumns.CYCLES_TO_END),
          Cause.valueOf(SoilStatus.of(strain.text(SoilCurveColumns.STATUS)).name()));
    }
  }

  static List<String> identity(Row row, Stream<Parameter> keys) {
    return Stream.concat(
            Stream.of(row.packingHash(), row.text(JoinColumns.HISTORY_ID)), keys.map(row::text))
        .toList();
  }

  /** False for runs at gamma0 = 0 or under a stress amplitude, which give only G_max and V_s. */
  public boolean hasStrains() {
    return example.number(Parameter.GAMMA0) > 0;
  }

  /** What a user of this curve must be told, in whole sentences. */
  public List<String> warnings() {
    List<String> all =
        Stream.of(
                startWarning,
                endWarning(),
                incompleteWarning,
                ratchetWarning,
                pressureWarning(),
                softeningWarning())
            .flatMap(Optional::stream)
            .toList();
    if (!all.isEmpty() || !points.isEmpty()) {
      return Stream.concat(all.stream(), runWarnings.stream()).toList();
    }
    return List.of(
        switch (status) {
          case NOT_JAMMED ->
              "It is not jammed at rest, and has no curve. Compress it further, or use more particles.";
          case FAILED -> "It has no curve, since an earlier stage failed; see the failures table.";
          default ->
              "It has no positive Gmax, and so no curve. Add a smaller gamma0, or use more particles.";
        });
  }

  public Optional<String> endWarning() {
    String earlier =
        RunTraits.hasPreshear(example)
            ? " in its preshear, or"
            : example.number(JoinColumns.STAGE) > 1 ? " in an earlier stage, or" : "";
    return end.map(
        at ->
            "It "
                + at.cause.words
                + (at.cause == Cause.GAVE_WAY && points.isEmpty() ? earlier : "")
                + " at a strain of "
                + percent(at.gamma0)
                + (at.cycles >= 0 ? ", in cycle " + Math.max(1, (int) Math.ceil(at.cycles)) : "")
                + (points.isEmpty()
                    ? ", and has no curve. "
                    : ". Its curve ends at "
                        + percent(points.get(points.size() - 1).gamma0)
                        + ", and is void beyond. ")
                + at.cause.advice);
  }

  /** Names the first fall of the stress from its peak so far. */
  public Optional<String> softeningWarning() {
    Point peak = null;
    for (Point point : points) {
      if (peak == null || point.stress() > peak.stress()) {
        peak = point;
      } else if (point.stress() < (1 - LEAST_FALL) * peak.stress()) {
        return Optional.of(
            "Its shear stress falls as the strain grows, by %s from a strain of %s to %s, so it is failing there. A site response needs a rising stress: end the curve at %2$s, or try more particles and seeds."
                .formatted(
                    percent(1 - point.stress() / peak.stress()),
                    percent(peak.gamma0),
                    percent(point.gamma0)));
      }
    }
    return Optional.empty();
  }

  public Optional<String> pressureWarning() {
    boolean levelGround = example.text(Parameter.HOLD).equals("normal_stress");
    String advice =
        levelGround && example.number(Parameter.K0) > 0
            ? "Level ground does the same, since its lateral stress moves towards the vertical one."
            : "To keep the pressure, give hold: pressure.";
    List<Point> moved = points.stream().filter(Point::hasPressureMoved).toList();
    return moved.stream()
        .max(Comparator.comparingDouble(point -> Math.abs(point.pressureRatio - 1)))
        .map(
            most ->
                "Its pressure moved by over 20%%, to %s at a strain of %s. From %s on, the curve mixes softening with that change. %s"
                    .formatted(
                        pressure(most.pressureRatio),
                        percent(most.gamma0),
                        percent(moved.get(0).gamma0),
                        advice));
  }

  private String pressure(double ratio) {
    if (RunTraits.followsAStage(example)) {
      return NumberFormat.rounded(ratio, 2) + " times that at its start";
    }
    double pascals = ratio * example.number(Parameter.PRESSURE);
    return pascals > 0 && example.number(Parameter.GRAIN_DENSITY) > 0
        ? NumberFormat.rounded(pascals / 1e3, 3) + " kPa"
        : NumberFormat.rounded(ratio, 2) + " times that at rest";
  }

  public static String percent(double fraction) {
    return new BigDecimal(100 * fraction)
            .round(new MathContext(2))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }
}
