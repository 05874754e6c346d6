package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * Time stepping, by the SLLOD equations.
 *
 * <pre>
 * dv/dt = f/m − γ̇ v_y e_x      d(dω/2)/dt = −(2/m) Σ f_t,  since I = m d²/8; for spheres, 2.5 and 10
 * </pre>
 */
public record Leapfrog() implements Integrator {
  @Override
  public boolean hasDashpots() {
    return true;
  }

  @Override
  public boolean takesLongSteps() {
    return false;
  }

  @Override
  public int ownFields(GrainFields fields) {
    return 0;
  }

  @Override
  public void touch(Pair pair, PairForce contact, GrainFields fields, ContactHistory memory) {
    pair.keep(memory.spring(), contact.forces().spring());
    pair.keep(memory.stiffness(), Vec.of(contact.forces().stiffness()));
  }

  @Override
  public void move(Grain grain, GrainFields fields) {
    Real dt = grain.dial(LaneSlot.DT);
    Real kick = dt.times(grain.inverseMass());
    Vec before = grain.get(fields.velocity());
    Vec carried = before.sheared(grain.dial(LaneSlot.RATE).times(dt).negated(), before);
    grain.drift(fields, grain.take(fields.force()).fma(kick, carried));
    grain.set(
        fields.spin(),
        grain
            .take(fields.onRim())
            .fma(kick.times(dt.number(-fields.easeOfTurning())), grain.get(fields.spin())));
  }
}
