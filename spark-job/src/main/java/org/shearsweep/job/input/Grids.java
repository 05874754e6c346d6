package org.shearsweep.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Expands documents into grids. Each has one dimension, one law and at most one file, so all its
 * runs have the same keys. It goes on past mistakes, with what could be read, so as to find the
 * others too.
 */
final class Grids {
  private static final double WIDEST_SIZE_RATIO = 100;

  private final PackingFiles packings;
  private final SieveFiles sieves;
  private final InputProblems findings;

  Grids(PackingFiles packings, SieveFiles sieves, InputProblems findings) {
    this.packings = packings;
    this.sieves = sieves;
    this.findings = findings;
  }

  List<Grid> of(Document document, GrainSystem system) {
    Map<Parameter, double[]> axes = new EnumMap<>(Parameter.class);
    document.axesOf(system).forEach(axis -> axes.put(axis.parameter(), axis.values()));
    axes.put(Parameter.SYSTEM, new double[] {system.ordinal()});
    axes.compute(Parameter.MU, (key, mu) -> mu == null || mu.length == 0 ? new double[] {0} : mu);
    // So that an argument can switch it off, and get the runs of a file without it.
    axes.computeIfPresent(
        Parameter.PRECISION,
        (key, all) -> Arrays.stream(all).map(value -> value > 0 ? value : Double.NaN).toArray());
    if (!system.isManyBody()) {
      return List.of(Grid.of(axes, null, null));
    }
    List<Grid> grids = new ArrayList<>();
    for (Map<Parameter, double[]> ofALaw : each(axes, Parameter.CONTACT)) {
      boolean hertz = Grid.of(ofALaw, null, null).run(0).isHertzian();
      (hertz ? Set.of(Parameter.KT) : Set.of(Parameter.POISSON, Parameter.YOUNGS_MODULUS))
          .forEach(ofALaw::remove);
      if (system == GrainSystem.FILE) {
        addFiles(document, ofALaw, grids);
      } else {
        each(ofALaw, Parameter.DIMENSION).forEach(own -> addSizes(document, own, grids));
      }
    }
    return grids;
  }

  /** A copy for each value of one key, or a single one if it has none. */
  private static List<Map<Parameter, double[]>> each(Map<Parameter, double[]> axes, Parameter key) {
    double[] values = axes.getOrDefault(key, new double[0]);
    return IntStream.range(0, Math.max(1, values.length))
        .<Map<Parameter, double[]>>mapToObj(
            k -> {
              Map<Parameter, double[]> copy = new EnumMap<>(axes);
              copy.put(key, Arrays.copyOfRange(values, k, Math.min(values.length, k + 1)));
              return copy;
            })
        .toList();
  }

  private void addSizes(Document document, Map<Parameter, double[]> axes, List<Grid> grids) {
    List<String> names =
        axes.containsKey(Parameter.SIZES) ? document.names(Parameter.SIZES) : List.of();
    Grid plain = Grid.of(axes, null, null);
    if (names.isEmpty() || plain.axis(Parameter.SIZES).length > 0) {
      double ratio = plain.run(plain.size() - 1).get(Parameter.SIZE_RATIO);
      add(document, plain, Double.isNaN(ratio) ? 1 : 1 / ratio, grids);
    }
    axes.remove(Parameter.SIZE_RATIO);
    axes.put(Parameter.SIZES, new double[] {Parameter.SIEVED});
    String where = document.whereIs(Parameter.SIZES);
    for (String name : names) {
      sieves
          .load(name, where)
          .ifPresent(
              grading -> {
                Grid grid = Grid.of(axes, null, grading);
                Run most = grid.run(grid.size() - 1);
                double smallest =
                    Arrays.stream(grading.sieve().diameters(most.disks(), most.dimension()))
                        .min()
                        .orElseThrow();
                sieves.checkCount(grid.run(0), grading, where);
                if (smallest * WIDEST_SIZE_RATIO < 1) {
                  findings.mistake(
                      where,
                      "sizes: the largest grain would be more than the limit of 100 times the smallest; leave the finest sieves out of the curve");
                }
                add(document, grid, smallest, grids);
              });
    }
  }

  /** A grid for each file and each way of reading it. */
  private void addFiles(Document document, Map<Parameter, double[]> axes, List<Grid> grids) {
    double[] dimensions = axes.getOrDefault(Parameter.DIMENSION, new double[0]);
    Map<Parameter, double[]> readingAxes = new EnumMap<>(axes);
    readingAxes
        .keySet()
        .removeIf(
            p ->
                !Parameter.SOURCE.contains(p)
                    && !Set.of(Parameter.SYSTEM, Parameter.CONTACT).contains(p));
    Grid readings = Grid.of(readingAxes, null, null);
    for (String name : document.names(Parameter.PACKING)) {
      for (int k = 0; k < readings.size(); k++) {
        Run reading = readings.run(k);
        Parameter.SOURCE.forEach(p -> axes.put(p, new double[] {reading.get(p)}));
        packings
            .load(
                name,
                reading,
                axes.containsKey(Parameter.PRESSURE),
                document.whereIs(Parameter.PACKING))
            .ifPresent(
                loaded -> {
                  int dimension = loaded.packing().dimension();
                  if (dimensions.length > 0
                      && Arrays.stream(dimensions).noneMatch(given -> given == dimension)) {
                    findings.mistake(
                        document.whereIs(Parameter.DIMENSION),
                        "dimension: "
                            + NumberText.quote(name)
                            + " is a "
                            + dimension
                            + "D packing; remove the key, as a file has its own");
                  }
                  axes.put(Parameter.DIMENSION, new double[] {dimension});
                  add(
                      document,
                      Grid.of(axes, loaded.source(), null),
                      loaded.packing().smallestDiameter(),
                      grids);
                });
      }
    }
  }

  private void add(Document document, Grid given, double smallestDiameter, List<Grid> grids) {
    Grid grid = PhysicsChecks.suitedToLightGrains(given, smallestDiameter);
    PhysicsChecks.check(grid, smallestDiameter, document, findings);
    grids.add(grid);
  }
}
