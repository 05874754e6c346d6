package org.shearsweep.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.Grading;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Role;
import org.shearsweep.job.sweep.Run;

/**
 * Expands a document into grids of samples. Each grid has one dimension, one contact model and at
 * most one file, so all its runs have the same keys. After a mistake it continues with what could
 * be read, so that all mistakes are reported together.
 */
record Grids(PackingFiles packings, SieveFiles sieves) {

  /** The samples of a grid, whose keys of the loading are those of the first stage. */
  record Samples(Grid grid, double smallestDiameter) {}

  List<Samples> of(Document document, GrainSystem system) {
    Map<Parameter, double[]> axes = new EnumMap<>(Parameter.class);
    document.axesOf(system).forEach(axis -> axes.put(axis.parameter(), axis.values()));
    axes.put(Parameter.SYSTEM, new double[] {system.ordinal()});
    axes.compute(Parameter.MU, (key, mu) -> mu == null || mu.length == 0 ? new double[] {0} : mu);
    // A unit on any stress puts them all in pascals, however soft the grains.
    if (system.isManyBody()
        && Parameter.ALL.stream().filter(Quantity::isStress).anyMatch(document::hasUnit)) {
      axes.putIfAbsent(Parameter.GRAIN_DENSITY, new double[] {Default.GRAIN_DENSITY});
    }
    List<Samples> grids = new ArrayList<>();
    for (Map<Parameter, double[]> ofALaw : splitBy(axes, Parameter.CONTACT)) {
      ContactModel model = Grid.of(ofALaw).run(0).contactModel();
      ofALaw.keySet().removeIf(parameter -> !parameter.appliesUnder(model));
      if (!system.isManyBody()) {
        grids.add(new Samples(Grid.of(ofALaw), 1));
      } else if (system == GrainSystem.FILE) {
        addFiles(document, ofALaw, grids);
      } else {
        splitBy(ofALaw, Parameter.DIMENSION).forEach(own -> addSizes(document, own, grids));
      }
    }
    return grids;
  }

  /** Splits the axes into a copy for each value of one key, or a single copy if it has none. */
  private static List<Map<Parameter, double[]>> splitBy(
      Map<Parameter, double[]> axes, Parameter key) {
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

  private void addSizes(Document document, Map<Parameter, double[]> axes, List<Samples> grids) {
    List<String> names =
        axes.containsKey(Parameter.SIZES) ? document.names(Parameter.SIZES) : List.of();
    Grid plain = Grid.of(axes);
    if (names.isEmpty() || plain.axis(Parameter.SIZES).length > 0) {
      double ratio = plain.last().get(Parameter.SIZE_RATIO);
      add(document, plain, Double.isNaN(ratio) ? 1 : 1 / ratio, grids);
    }
    axes.remove(Parameter.SIZE_RATIO);
    axes.put(Parameter.SIZES, new double[] {Parameter.SIEVED});
    String where = document.whereIs(Parameter.SIZES);
    for (String name : names) {
      Grading grading = sieves.load(name, where).orElse(null);
      if (grading != null) {
        Grid grid = Grid.of(axes, grading);
        add(document, grid, sieves.checkCount(grid, grading, where), grids);
      }
    }
  }

  /** Adds a grid for each packing file, and for each frame or box that it is read with. */
  private void addFiles(Document document, Map<Parameter, double[]> axes, List<Samples> grids) {
    double[] dimensions = axes.getOrDefault(Parameter.DIMENSION, new double[0]);
    Map<Parameter, double[]> readerAxes = new EnumMap<>(axes);
    readerAxes.keySet().removeIf(p -> !affectsReading(p));
    Grid readerOptions = Grid.of(readerAxes);
    boolean scaled = document.hasPressure();
    String where = document.whereIs(Parameter.PACKING);
    for (String name : document.names(Parameter.PACKING)) {
      for (int k = 0; k < readerOptions.size(); k++) {
        Run options = readerOptions.run(k);
        readerAxes.keySet().forEach(p -> axes.put(p, new double[] {options.get(p)}));
        PackingFiles.Loaded loaded = packings.load(name, options, scaled, where).orElse(null);
        if (loaded == null) {
          continue;
        }
        int dimension = loaded.packing().dimension();
        if (dimensions.length > 0 && Arrays.stream(dimensions).noneMatch(d -> d == dimension)) {
          document.refuse(
              Parameter.DIMENSION,
              " %s is a %sD packing; remove the key, as a file has its own"
                  .formatted(NumberText.quote(name), dimension));
        }
        axes.put(Parameter.DIMENSION, new double[] {dimension});
        Grid grid = Grid.of(axes, loaded.source());
        add(document, grid, loaded.packing().smallestDiameter(), grids);
      }
    }
  }

  /** Whether it affects how a packing file is read, or whether that is found to be at rest. */
  private static boolean affectsReading(Parameter p) {
    return p.role() == Role.FILE
        || p == Parameter.SYSTEM
        || p == Parameter.CONTACT
        || (p.role() == Role.NORMAL_LAW && ContactLaws.isConstant(p));
  }

  private void add(Document document, Grid given, double smallestDiameter, List<Samples> grids) {
    for (Grid part : Material.withPrepareMu(given, document)) {
      grids.add(
          new Samples(PhysicsChecks.withStableTimeStep(part, smallestDiameter), smallestDiameter));
    }
  }
}
