package org.shearsweep.job.report.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.shearsweep.engine.EmpiricalCurves;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Sieve;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Grading;
import org.shearsweep.job.sweep.Parameter;

/** The empirical curves that a family is drawn beside, for its own pressure and grading. */
final class SandsJson {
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
    // The empirical curves hold only near the pressures of laboratory tests.
    boolean known =
        pascals > EmpiricalCurves.ATMOSPHERE / 20 && pascals < 50 * EmpiricalCurves.ATMOSPHERE;
    Optional<Sieve> given = sample.map(stored -> stored.run().grading()).map(Grading::sieve);
    Optional<Sieve> grading =
        given.or(() -> sample.flatMap(StoredRun::finalPacking).map(SandsJson::sieved));
    double uniformity =
        grading.map(sieve -> sizePassing(sieve, 0.6) / sizePassing(sieve, 0.1)).orElse(Double.NaN);
    // A sieve curve may be in any unit. Its median is taken for millimetres if that makes a sand or
    // a gravel.
    double median =
        given
            .map(sieve -> sizePassing(sieve, 0.5))
            .filter(size -> size > 0.06 && size < 20)
            .orElse(MEDIUM_MILLIMETRES);

    ObjectNode json = Json.object();
    json.set("pascals", Json.of(known ? pascals : Double.NaN));
    json.set("uniformity", Json.of(uniformity));
    json.set("median", Json.of(median));
    json.set("darendeli", Json.rows(known ? EmpiricalCurves.darendeli(pascals) : List.of()));
    json.set(
        "menq",
        Json.rows(
            known && uniformity >= 1
                ? EmpiricalCurves.menq(pascals, uniformity, median)
                : List.of()));
    return json;
  }

  /** Grains without units are compared with quartz at the same pressure over Young's modulus. */
  private static double pascals(Family family) {
    double set = family.example.number(Parameter.PRESSURE);
    double pressure = Double.isNaN(set) ? family.packings.pressure() : set;
    return Labels.isInPascals(family.example)
        ? pressure
        : QUARTZ * pressure / family.example.number(Parameter.YOUNGS_MODULUS);
  }

  /** The grading curve of a packing's own grains, by mass. */
  private static Sieve sieved(Packing packing) {
    SortedMap<Double, Double> masses = new TreeMap<>();
    for (double diameter : packing.diameters()) {
      masses.merge(diameter, Math.pow(diameter, packing.box().dimension()), Double::sum);
    }
    double[] finer = masses.values().stream().mapToDouble(mass -> mass).toArray();
    Arrays.parallelPrefix(finer, Double::sum);
    return new Sieve(
        masses.keySet().stream().mapToDouble(size -> size).toArray(),
        Arrays.stream(finer).map(mass -> mass / finer[finer.length - 1]).toArray());
  }

  /** The size that this share of the mass is finer than, on a logarithmic axis of size. */
  private static double sizePassing(Sieve sieve, double share) {
    double[] sizes = sieve.sizes();
    double[] passing = sieve.passing();
    int k = 0;
    while (k < sizes.length - 1 && passing[k] < share) {
      k++;
    }
    return k == 0 || passing[k] < share
        ? sizes[k]
        : sizes[k - 1]
            * Math.pow(
                sizes[k] / sizes[k - 1], (share - passing[k - 1]) / (passing[k] - passing[k - 1]));
  }
}
