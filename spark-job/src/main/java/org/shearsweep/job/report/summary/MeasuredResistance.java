package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shearsweep.engine.MeasuredSand;
import org.shearsweep.engine.MeasuredSand.CyclicTests;
import org.shearsweep.job.report.families.PlottedCurve;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;

/** How a curve of ours stands to the laboratory's curves of resistance to liquefaction. */
public record MeasuredResistance(PlottedCurve curve) {
  public static final String CAPTION =
      "Crosses are undrained cyclic triaxial tests of %s, to a double amplitude of %s%% in axial strain. %s"
          .formatted(
              SandComparison.SOURCE,
              NumberFormat.rounded(200 * MeasuredSand.FAILURE_STRAIN, 3),
              SandComparison.ADVICE);

  /** The stress ratio against the cycles, at each density. */
  public static List<Reference> references() {
    return MeasuredSand.cyclicTests().stream().map(MeasuredResistance::reference).toList();
  }

  private static Reference reference(CyclicTests tests) {
    List<Reference.Point> points = new ArrayList<>();
    for (MeasuredSand.CyclicPoint point : tests.points()) {
      String label = points.isEmpty() ? SandComparison.percent(tests.relativeDensity()) : "";
      points.add(new Reference.Point(point.cycles(), point.stressRatio(), label));
    }
    return new Reference(SandComparison.nameOf(tests.relativeDensity()), points);
  }

  private SandComparison comparison() {
    double set = curve.example.number(Parameter.PRESSURE);
    return new SandComparison(
        curve.example, set > 0 && !curve.family.position.consolidated() ? set : curve.pressure());
  }

  /** Whether theirs are worth drawing beside it. */
  public boolean isSimilar() {
    return curve.family.kind == Lead.RESISTANCE
        && !RunTraits.isDrained(curve.example)
        && comparison().isSimilar();
  }

  /** Simple shear has one too, since that is how most users test; {@link #differences} names it. */
  Optional<CyclicTests> counterpart() {
    return comparison()
        .counterpart(MeasuredSand.cyclicTests(), CyclicTests::relativeDensity)
        .filter(tests -> isSimilar());
  }

  /** That of a {@link Reference}; empty if it has no counterpart. */
  public String nameOfCounterpart() {
    return counterpart().map(tests -> SandComparison.nameOf(tests.relativeDensity())).orElse("");
  }

  /** What it has and theirs had not. */
  public List<String> differences() {
    List<String> differences = new ArrayList<>();
    if (!RunTraits.isTriaxial(curve.example)) {
      differences.add("simple shear (counted to liquefaction)");
    } else if (curve.example.number(Parameter.FAILURE_STRAIN) != MeasuredSand.FAILURE_STRAIN) {
      differences.add(
          "a failure_strain other than %s%%"
              .formatted(NumberFormat.rounded(100 * MeasuredSand.FAILURE_STRAIN, 3)));
    }
    if (RunTraits.isDrained(curve.example)) {
      differences.add("drained ones");
    }
    differences.addAll(comparison().differences());
    return differences;
  }
}
