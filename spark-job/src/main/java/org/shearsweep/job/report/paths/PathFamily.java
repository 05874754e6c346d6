package org.shearsweep.job.report.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.StagePosition;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.VaryingKeys;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;

/** The runs that can share charts: one kind of test, on disks or on spheres, in one unit. */
public final class PathFamily {
  /** Either gives a monotonic test its rate. */
  public static final List<Parameter> RATES =
      List.of(Parameter.INERTIAL_NUMBER, Parameter.SHEAR_RATE);

  /** With more, the page would be too large to send. */
  private static final int MOST_SETS = 12;

  /** Here ω only says whether there is a rate. */
  private static final List<Parameter> KEYS =
      Table.STRENGTH_ENSEMBLE.parameters().stream().filter(p -> p != Parameter.OMEGA).toList();

  /** Any one of its rows of {@code outcomes}. */
  public final Row example;

  public final Lead kind;
  final List<SeedGroup> groups = new ArrayList<>();
  final VaryingKeys varying = new VaryingKeys();

  /** How many have finished, whether they are in a group or not. */
  long runs;

  private List<PathCurve> curves = List.of();
  private List<CurveSet> sets = List.of();

  PathFamily(Row example) {
    this.example = example;
    kind = RunTraits.lead(example);
  }

  static List<Object> key(Row row) {
    return List.of(
        RunTraits.lead(row),
        RunTraits.isTriaxial(row),
        row.number(Parameter.DIMENSION),
        Labels.stressUnit(row));
  }

  /** Makes its curves, once its groups have their runs. */
  void arrange(Map<String, PathRun> byId) {
    Set<SeedGroup> continued = new HashSet<>();
    for (SeedGroup group : groups) {
      List<PathRun> chain = chain(group.first(), byId);
      chain.subList(0, chain.size() - 1).forEach(run -> continued.add(run.group));
    }
    List<SeedGroup> last =
        groups.stream()
            .filter(group -> !continued.contains(group))
            .sorted(Comparator.comparing(group -> group.position.order(), Arrays::compare))
            .toList();
    // The targets of a consolidation differ from stage to stage, which tells no two curves apart.
    VaryingKeys ofCurves = continued.isEmpty() ? varying : new VaryingKeys();
    last.forEach(group -> ofCurves.observe(group.example));
    curves = last.stream().map(group -> curve(chain(group.first(), byId), ofCurves)).toList();
    sets =
        CurveSet.of(curves)
            .sorted(Comparator.comparingLong(set -> -set.lastStage()))
            .limit(MOST_SETS)
            .toList();
  }

  /** A run, after any consolidations that lead straight to it, if it is one itself. */
  private List<PathRun> chain(PathRun last, Map<String, PathRun> byId) {
    List<PathRun> chain = new ArrayList<>(List.of(last));
    PathRun parent = byId.get(last.parentId);
    while (kind == Lead.CONSOLIDATION
        && parent != null
        && RunTraits.lead(parent.group.example) == kind) {
      chain.add(0, parent);
      parent = byId.get(parent.parentId);
    }
    return chain;
  }

  private PathCurve curve(List<PathRun> chain, VaryingKeys ofCurves) {
    SeedGroup last = chain.get(chain.size() - 1).group;
    Map<String, String> keys = new LinkedHashMap<>(ofCurves.of(last.example, KEYS));
    if (RATES.stream().allMatch(rate -> last.example.cell(rate) == null)) {
      RATES.stream().filter(ofCurves::varies).limit(1).forEach(rate -> keys.put(rate.key(), "0"));
    }
    keys.putAll(last.position.keys());
    if (chain.size() > 1) {
      keys.put(
          StagePosition.STAGE,
          chain.get(0).group.position.firstStage() + "-" + last.position.firstStage());
    }
    return new PathCurve(keys, chain);
  }

  /** All of them, whether their paths are drawn or not. */
  public List<PathCurve> curves() {
    return curves;
  }

  /** The curves whose paths are drawn. The first set is the summary's. */
  public List<CurveSet> sets() {
    return sets;
  }

  public long runs() {
    return runs;
  }

  /** How many runs are in no curve, since the directory has too many. */
  public long runsLeftOut() {
    return runs - groups.stream().mapToLong(group -> group.runs.size()).sum();
  }

  public long lastStage() {
    return sets.get(0).lastStage();
  }

  public boolean varies(Parameter key) {
    return varying.varies(key);
  }

  /** Such as "triaxial tests of spheres". */
  public String label() {
    boolean triaxial = RunTraits.isTriaxial(example);
    String test =
        switch (kind) {
          case CONSOLIDATION -> "consolidation";
          case HISTORY -> triaxial ? "triaxial histories" : "histories in simple shear";
          default -> triaxial ? "monotonic triaxial tests" : "monotonic simple shear";
        };
    return test + (example.number(Parameter.DIMENSION) == 3 ? " of spheres" : " of disks (2D)");
  }

  /** The values that all its runs have. */
  public String parameters() {
    Stream<Parameter> shared =
        KEYS.stream()
            .filter(p -> !p.role().isOfAStage() || RunTraits.test(example).takes(p))
            .filter(p -> groups.stream().allMatch(g -> g.example.text(p).equals(example.text(p))));
    return Labels.of(example, shared);
  }
}
