package org.shearsweep.engine.internal.shear;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.BoxControl;
import org.shearsweep.engine.Consolidation;
import org.shearsweep.engine.JammingRule;
import org.shearsweep.engine.Leg;
import org.shearsweep.engine.Loading;
import org.shearsweep.engine.Monotonic;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.run.Lane;

/**
 * What a {@link Loading} does to one packing, in the solver's units. A run is restored before it
 * meets its packing, so this is filled in later, by {@link #applyTo}.
 */
final class AppliedLoading {
  /** The stress of so few contacts is only what a relaxation has left between loose grains. */
  private static final double LEAST_REST_COORDINATION = 0.5;

  /** In largest diameters. In a thinner box, one grain could touch two images of another. */
  private static final double THINNEST_BOX = 2;

  /** A box that starts about as thin as that may still shrink to this share. */
  private static final double SHRINKING_OF_A_THIN_BOX = 0.9;

  /**
   * A sample whose shape changes by this strain under held stresses is flowing, and cannot bear
   * them.
   */
  private static final double MOST_DISTORTION = 0.25;

  final Loading given;
  double phiAtRest;
  private double largestDiameter;
  private double[] leastLengths = {};
  Stress atRest = new Stress(0, 0, 0, 0, Double.NaN);
  BoxControl control = new BoxControl(0, List.of());
  List<Leg> legs = List.of();

  AppliedLoading(Loading given) {
    this.given = given;
  }

  void applyTo(SampleState sample, double diameter, double stiffness) {
    double factor = 1 / stiffness;
    BoxControl box = given.control(sample);
    atRest = sample.stress().times(factor);
    phiAtRest = sample.phi();
    largestDiameter = diameter;
    leastLengths =
        IntStream.range(0, sample.box().dimension())
            .mapToDouble(
                axis ->
                    Math.min(
                        THINNEST_BOX * diameter,
                        SHRINKING_OF_A_THIN_BOX * sample.box().length(axis)))
            .toArray();
    control =
        new BoxControl(
            times(box.tilt(), factor), box.sides().stream().map(s -> times(s, factor)).toList());
    legs = given.legs(sample);
    if (legs.isEmpty() || box.sides().size() != sample.box().dimension()) {
      throw new IllegalArgumentException("a loading needs a leg, and a side for each axis");
    }
  }

  private static BoxControl.Side times(BoxControl.Side side, double factor) {
    return side instanceof BoxControl.Held held
        ? new BoxControl.Held(factor * held.stress(), factor * held.slope())
        : side;
  }

  BoxMotion boxMotion() {
    return control.movesSides() ? BoxMotion.RESIZE : BoxMotion.SHEAR;
  }

  /** Whether it keeps a stress as it is, turns at a ratio of one, or takes its rate from one. */
  boolean needsLoadAtRest() {
    return control.sides().stream().anyMatch(s -> s instanceof BoxControl.Held h && h.slope() == 0)
        || legs.stream().anyMatch(Leg.ToStress.class::isInstance)
        || (given instanceof Monotonic test && test.inertialNumber() > 0);
  }

  void checkLoadAtRest() {
    if (!bearsLoadAtRest() && needsLoadAtRest()) {
      throw new BlowUpException(
          "the packing bears no load at rest, so it has no stress to hold or to take a ratio of; "
              + (given instanceof Consolidation
                  ? "give the consolidation a pressure"
                  : "give it a pressure or a larger delta_phi. If a stage has unjammed it, add a stage with test: consolidation"));
    }
  }

  /**
   * Whether held stresses have carried the box past its limit. It is cheap enough for every step.
   */
  boolean hasGivenWay(Lane at) {
    double limit = given.axialLimit();
    return (limit > 0 && Math.abs(at.probe().axialStrain()) > limit)
        || (given instanceof Consolidation && distortion(at) > MOST_DISTORTION);
  }

  private double distortion(Lane at) {
    double most = Math.abs(at.tilt());
    Lanes lanes = at.dynamics().lanes();
    for (int axis = 0; axis < control.sides().size(); axis++) {
      // An oedometer's fixed sides cannot give way.
      if (control.sides().get(axis) instanceof BoxControl.Held) {
        most =
            Math.max(
                most, Math.abs(lanes.stretch(axis, at.index()) - lanes.stretch(1, at.index())));
      }
    }
    return most;
  }

  /** Fails a run whose sample has given way, or whose box has grown too thin. */
  void checkBox(Lane at, Supplier<String> when) {
    if (hasGivenWay(at)) {
      throw new BlowUpException(Shear.GAVE_WAY + " " + when.get() + ": " + howItGaveWay());
    }
    // A cyclic test returns to its shape. Where it may not, its axial limit ends it.
    if (given instanceof Shear || !control.movesSides()) {
      return;
    }
    Box box = at.dynamics().lanes().stretchedBox(at.index());
    for (int axis = 0; axis < leastLengths.length; axis++) {
      if (box.length(axis) < leastLengths[axis]) {
        throw new BlowUpException(
            String.format(
                Locale.ROOT,
                "the box grew too thin for its grains %s: along %c it is %.2f times the largest diameter; give more particles, or less strain%s",
                when.get(),
                "xyz".charAt(axis),
                box.length(axis) / largestDiameter,
                control.shear() != 0 && control.sides().get(0) instanceof BoxControl.Held
                    ? ", or hold: normal_stress, which keeps the width"
                    : ""));
      }
    }
  }

  private String howItGaveWay() {
    return given instanceof Consolidation
        ? "it flows before it reaches those stresses; bring k0 nearer to 1 or static_shear nearer to 0, or make it denser"
        : String.format(
            Locale.ROOT,
            "with a ratio k0 = %.2f of horizontal to vertical stress, its axial strain passed the failure strain of %.1f%%; bring k0 nearer to 1, or make it denser",
            atRest.xx() / atRest.yy(),
            100 * given.axialLimit());
  }

  double confiningStressAtRest() {
    return control.confiningStress(atRest);
  }

  boolean bearsLoadAtRest() {
    return confiningStressAtRest() > JammingRule.LEAST_PRESSURE
        && atRest.coordination() > LEAST_REST_COORDINATION;
  }

  /** Not if a side holds its stress, whose fall in time stepping is only a fluctuation. */
  boolean hasLiquefied(Stress stress) {
    return ru(stress) >= Response.LIQUEFIED
        && control.sides().stream().noneMatch(BoxControl.Held.class::isInstance);
  }

  double ru(Stress stress) {
    return bearsLoadAtRest() && !(given instanceof Consolidation)
        ? 1 - control.confiningStress(stress) / confiningStressAtRest()
        : Double.NaN;
  }
}
