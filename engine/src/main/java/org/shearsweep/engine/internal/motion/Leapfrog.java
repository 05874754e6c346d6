package org.shearsweep.engine.internal.motion;

import org.shearsweep.engine.internal.kernel.Dial;
import org.shearsweep.engine.internal.kernel.Fields;
import org.shearsweep.engine.internal.kernel.Grain;
import org.shearsweep.engine.internal.kernel.Memory;
import org.shearsweep.engine.internal.kernel.Mover;
import org.shearsweep.engine.internal.kernel.Pair;
import org.shearsweep.engine.internal.kernel.PairForce;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * Time stepping, by the SLLOD equations.
 *
 * <pre>
 * dv/dt = f/m − γ̇ v_y e_x      d(dω/2)/dt = −(2/m) Σ f_t,  since I = m d²/8; for spheres, 2.5 and 10
 * </pre>
 */
public record Leapfrog() implements Mover {
  @Override
  public boolean hasDashpots() {
    return true;
  }

  @Override
  public boolean takesLongSteps() {
    return false;
  }

  @Override
  public int ownFields(Fields fields) {
    return 0;
  }

  @Override
  public void touch(Pair pair, PairForce contact, Fields fields, Memory memory) {
    pair.keep(memory.spring(), contact.forces().spring());
    pair.keep(memory.stiffness(), Vec.of(contact.forces().stiffness()));
  }

  @Override
  public void move(Grain grain, Fields fields) {
    Real dt = grain.dial(Dial.DT);
    Real kick = dt.times(grain.inverseMass());
    Vec before = grain.get(fields.velocity());
    Vec carried = before.sheared(grain.dial(Dial.RATE).times(dt).negated(), before);
    grain.drift(fields, grain.take(fields.force()).fma(kick, carried));
    grain.set(
        fields.spin(),
        grain
            .take(fields.onRim())
            .fma(kick.times(dt.number(-fields.easeOfTurning())), grain.get(fields.spin())));
  }
}
