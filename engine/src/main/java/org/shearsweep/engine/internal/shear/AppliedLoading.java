package org.shearsweep.engine.internal.shear;

import java.util.List;
import org.shearsweep.engine.BoxControl;
import org.shearsweep.engine.Leg;
import org.shearsweep.engine.Loading;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.BoxMotion;

/**
 * What a {@link Loading} does to one packing, in the solver's units. A run is restored before it
 * meets its packing, so this is filled in later, by {@link #applyTo}.
 */
final class AppliedLoading {
  /** Below this, a stress is only what a relaxation has left between loose grains. */
  private static final double LEAST_REST_STRESS = 1e-9;

  /** Likewise the stress of so few contacts, however large. */
  private static final double LEAST_REST_COORDINATION = 0.5;

  final Loading given;
  Stress atRest = new Stress(0, 0, 0, 0, Double.NaN);
  BoxControl control = new BoxControl(0, List.of());
  List<Leg> legs = List.of();

  AppliedLoading(Loading given) {
    this.given = given;
  }

  void applyTo(SampleState sample, double stiffness) {
    double factor = 1 / stiffness;
    BoxControl box = given.control(sample);
    atRest = sample.stress().times(factor);
    control = new BoxControl(box.shear(), box.sides().stream().map(s -> times(s, factor)).toList());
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

  /** Whether it keeps a stress as it is, or turns at a ratio of one. */
  boolean needsLoadAtRest() {
    return control.sides().stream().anyMatch(s -> s instanceof BoxControl.Held h && h.slope() == 0)
        || legs.stream().anyMatch(Leg.ToStress.class::isInstance);
  }

  double confiningStressAtRest() {
    return control.confiningStress(atRest);
  }

  boolean bearsLoadAtRest() {
    return confiningStressAtRest() > LEAST_REST_STRESS
        && atRest.coordination() > LEAST_REST_COORDINATION;
  }

  double ru(Stress stress) {
    return bearsLoadAtRest()
        ? 1 - control.confiningStress(stress) / confiningStressAtRest()
        : Double.NaN;
  }
}
