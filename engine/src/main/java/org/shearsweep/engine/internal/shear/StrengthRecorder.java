package org.shearsweep.engine.internal.shear;

import java.util.Optional;
import org.shearsweep.engine.Monotonic;
import org.shearsweep.engine.Strength;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.measure.StrengthLog;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/** What a {@link Monotonic} test has measured. */
final class StrengthRecorder extends Recorder {
  final Monotonic test;
  private final StrengthLog log;

  /** The inertial number at a pressure of 1, which a solver in time sets. */
  double inertia;

  StrengthRecorder(Monotonic test, AppliedLoading loading) {
    super(loading);
    this.test = test;
    log = new StrengthLog(test);
  }

  @Override
  void addBalance(Lane at, double strain, Stress stress, int leg, double remaining) {
    super.addBalance(at, strain, stress, leg, remaining);
    share = strain / test.strain();
    log.add(strain, stress);
  }

  @Override
  Optional<Strength> strength() {
    return Optional.of(log.strength(loading.control.sides().size(), loading.phiAtRest, inertia));
  }

  @Override
  TaggedFields save() {
    return super.save().put("strength", log.save());
  }

  @Override
  boolean restore(TaggedFields in, TaggedFields ofBalances) {
    log.restore(in.getFields("strength"));
    return super.restore(in, ofBalances);
  }
}
