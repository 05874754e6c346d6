package org.shearsweep.engine;

import java.util.List;
import java.util.Objects;

/** A {@link Loading} that is spelt out for one packing, for a test that has no type of its own. */
public record CustomLoading(
    ContactLaw law,
    BoxControl control,
    List<Leg> legs,
    int cycles,
    double failureStrain,
    int pathSamples)
    implements Loading {
  public CustomLoading {
    legs = List.copyOf(legs);
    Require.positive("cycles", cycles);
    Require.that(failureStrain > 0, "failureStrain", "positive", failureStrain);
    Require.notNegative("pathSamples", pathSamples);
  }

  @Override
  public BoxControl control(SampleState atRest) {
    return control;
  }

  @Override
  public List<Leg> legs(SampleState atRest) {
    return legs;
  }

  @Override
  public int fingerprint() {
    return Objects.hash(control, legs, cycles, failureStrain);
  }
}
