package org.shearsweep.job.report.summary;

import java.util.function.ToDoubleFunction;
import org.shearsweep.job.report.paths.State;
import org.shearsweep.job.report.summary.Chart.Axis;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.tables.Row;

/**
 * What the charts of a test plot, with its names and units. Grains in pascals are an engineer's,
 * and get kPa and percent.
 *
 * @param example a row of that test
 */
record Quantities(Row example) {
  /** An axis, and where a state lies on it before its factor. */
  record Quantity(Axis axis, ToDoubleFunction<State> read) {
    double of(State state) {
      return axis.factor() * read.applyAsDouble(state);
    }
  }

  boolean inPascals() {
    return Default.isInPascals(example::number);
  }

  boolean isTriaxial() {
    return RunTraits.isTriaxial(example);
  }

  Axis stressAxis(String name) {
    return inPascals()
        ? new Axis(name, "kPa", 1e-3, false)
        : new Axis(name, Labels.stressUnit(example), 1, false);
  }

  Axis strainAxis(String name) {
    return inPascals() ? new Axis(name, "%", 100, false) : Axis.plain(name);
  }

  /** The driven one. */
  Quantity strain() {
    return new Quantity(strainAxis(isTriaxial() ? "axial strain" : "shear strain"), State::strain);
  }

  /** The one that resists the driven strain. */
  Quantity stress() {
    return isTriaxial()
        ? new Quantity(stressAxis("q"), State::q)
        : new Quantity(stressAxis("sigma"), State::sigma);
  }

  /** The stress over which {@link #ratio} is taken. */
  Quantity confinement() {
    return isTriaxial() ? pressure() : verticalStress();
  }

  Quantity ratio() {
    Quantity stress = stress();
    Quantity confinement = confinement();
    return new Quantity(
        Axis.plain(isTriaxial() ? "q/p" : "sigma/sigma_yy"),
        state -> stress.of(state) / confinement.of(state));
  }

  Quantity pressure() {
    return new Quantity(stressAxis("p"), State::pressure);
  }

  Quantity verticalStress() {
    return new Quantity(stressAxis("sigma_yy"), State::yy);
  }

  Quantity compaction() {
    return new Quantity(strainAxis("compaction"), State::compaction);
  }

  Quantity ru() {
    return new Quantity(Axis.plain("r_u"), State::ru);
  }

  Quantity voidRatio() {
    return new Quantity(Axis.plain("void ratio"), State::voidRatio);
  }
}
