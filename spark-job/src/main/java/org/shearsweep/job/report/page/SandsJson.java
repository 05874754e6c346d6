package org.shearsweep.job.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.shearsweep.engine.EmpiricalCurves;
import org.shearsweep.engine.Sieve;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.PlottedCurve;
import org.shearsweep.job.report.summary.MeasuredResistance;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.Grading;
import org.shearsweep.job.sweep.Parameter;

/** The empirical curves that a family is drawn beside, for its own pressure and grading. */
public final class SandsJson {
  /** The Young's modulus of quartz, in pascals. */
  private static final double QUARTZ = 70e9;

  /**
   * The D50 of a medium sand, for grains that have no size of their own. It affects only the least
   * damping.
   */
  private static final double MEDIUM_MILLIMETRES = 0.5;

  private SandsJson() {}

  /** The sample is any stored run of the family, which gives the sizes of its grains. */
  static ObjectNode of(Family family, Optional<StoredRun> sample) {
    double pascals = pascals(family);
    boolean known = EmpiricalCurves.holdAt(pascals);
    Optional<Sieve> given = sample.map(stored -> stored.run().grading()).map(Grading::sieve);
    Optional<Sieve> grading =
        given.or(() -> sample.flatMap(StoredRun::finalPacking).map(Sieve::of));
    double uniformity = grading.map(Sieve::uniformity).orElse(Double.NaN);
    // A sieve curve may be in any unit. Its median is taken for millimetres if that makes a sand or
    // a gravel.
    double median =
        given
            .map(sieve -> sieve.sizePassing(0.5))
            .filter(size -> size > 0.06 && size < 20)
            .orElse(MEDIUM_MILLIMETRES);

    ObjectNode json = Json.object();
    json.set("pascals", Json.of(known ? pascals : Double.NaN));
    json.set("uniformity", Json.of(uniformity));
    json.set("median", Json.of(median));
    json.set("darendeli", points(known ? EmpiricalCurves.darendeli(pascals) : List.of()));
    json.set(
        "menq",
        points(
            known && uniformity >= 1
                ? EmpiricalCurves.menq(pascals, uniformity, median)
                : List.of()));
    return json;
  }

  /** Grains without units are compared with quartz at the same pressure over Young's modulus. */
  private static double pascals(Family family) {
    double set = family.example.number(Parameter.PRESSURE);
    double prepared = Double.isNaN(set) ? family.packings.pressure() : set;
    double pressure = family.position.consolidated() ? family.packings.pressureAtStart() : prepared;
    return Default.isInPascals(family.example::number)
        ? pressure
        : QUARTZ * pressure / family.example.number(Parameter.YOUNGS_MODULUS);
  }

  /** How a curve of resistance stands to the measured ones. */
  static ObjectNode comparison(PlottedCurve curve) {
    MeasuredResistance measured = new MeasuredResistance(curve);
    return Json.object()
        .put("similar", measured.isSimilar())
        .put("counterpart", measured.nameOfCounterpart())
        .set("differences", Json.of(measured.differences()));
  }

  /** The curves and the bands that are the same for every family. */
  public static ObjectNode measured() {
    ObjectNode resistance = Json.object().put("caption", MeasuredResistance.CAPTION);
    resistance.set("references", Json.of(MeasuredResistance.references()));
    return Json.object()
        .<ObjectNode>set("resistance", resistance)
        .<ObjectNode>set("reduction", ranges(EmpiricalCurves.measuredReduction()))
        .<ObjectNode>set("damping", ranges(EmpiricalCurves.measuredDamping()))
        .set("seedAndIdriss", points(EmpiricalCurves.seedAndIdriss()));
  }

  private static ArrayNode points(List<EmpiricalCurves.Point> curve) {
    return Json.rows(
        curve.stream().map(p -> new double[] {p.gamma0(), p.reduction(), p.damping()}).toList());
  }

  private static ArrayNode ranges(List<EmpiricalCurves.Range> band) {
    return Json.rows(band.stream().map(r -> new double[] {r.gamma0(), r.low(), r.high()}).toList());
  }
}
