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
 * dv/dt = f/m − v·∇u      d(ω d/2)/dt = −(m r²/I) (1/m) Σ f_t
 * </pre>
 *
 * Here u is the flow of the box: its shear, and the stretching of its sides.
 */
public record Leapfrog() implements Integrator {
  @Override
  public boolean iterates() {
    return false;
  }

  @Override
  public List<BoxMotion> boxMotions() {
    return List.of(BoxMotion.SHEAR, BoxMotion.RESIZE);
  }

  @Override
  public List<LaneSlot> slots() {
    return List.of(ContactSum.values());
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
    Vec slowed =
        box == BoxMotion.SHEAR
            ? before
            : Vec.of(
                before.size(),
                k ->
                    grain
                        .slot(Step.stretchRate(k))
                        .times(dt)
                        .negated()
                        .fma(before.get(k), before.get(k)));
    Vec advected = slowed.sheared(grain.slot(Step.SHEAR_RATE).times(dt).negated(), before);
    Vec velocity = grain.getAndClear(fields.force()).fma(dtOverMass, advected);
    grain.drift(fields, box, velocity);

    Real perTorque = dtOverMass.times(dt.number(-fields.inverseInertiaFactor()));
    Vec spin = grain.getAndClear(fields.torque()).fma(perTorque, grain.get(fields.spin()));
    grain.set(fields.spin(), spin);
  }
}
