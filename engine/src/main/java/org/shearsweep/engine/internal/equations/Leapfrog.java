package org.shearsweep.engine.internal.equations;

import java.util.List;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * Time stepping: the SLLOD equations of motion (Evans and Morriss 1984), by the leapfrog scheme.
 *
 * <pre>
 * dv/dt = f/m − γ̇ v_y e_x      d(ω d/2)/dt = −(m r²/I) (1/m) Σ f_t
 * </pre>
 */
public record Leapfrog() implements Integrator {
  @Override
  public boolean iterates() {
    return false;
  }

  @Override
  public List<BoxMotion> boxMotions() {
    return List.of(BoxMotion.SHEAR);
  }

  @Override
  public List<LaneSlot> slots() {
    return List.of();
  }

  @Override
  public int ownFields(GrainFields fields) {
    return 0;
  }

  @Override
  public void move(Grain grain, GrainFields fields, BoxMotion box) {
    Real dt = grain.slot(Step.DT);
    Real dtOverMass = dt.times(grain.inverseMass());
    Vec before = grain.get(fields.velocity());
    Vec advected = before.sheared(grain.slot(Step.SHEAR_RATE).times(dt).negated(), before);
    Vec velocity = grain.getAndClear(fields.force()).fma(dtOverMass, advected);
    grain.drift(fields, box, velocity);

    Real perTorque = dtOverMass.times(dt.number(-fields.inverseInertiaFactor()));
    Vec spin = grain.getAndClear(fields.torque()).fma(perTorque, grain.get(fields.spin()));
    grain.set(fields.spin(), spin);
  }
}
