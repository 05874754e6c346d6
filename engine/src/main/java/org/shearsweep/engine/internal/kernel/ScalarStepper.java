package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.internal.law.ContactForce;

/**
 * The plain kernel, against which the others are tested: the contact law on every pair, then the
 * SLLOD equations on every disk.
 *
 * <pre>
 * dv/dt = f/m − γ̇ v_y e_x      dX/dt = v_x − γ v_y      dY/dt = v_y
 * d(dω/2)/dt = −(2/m) Σ f_t    since I = m d²/8
 * </pre>
 */
public final class ScalarStepper implements Stepper {
  @Override
  public int width() {
    return 1;
  }

  @Override
  public void step(Lanes lanes) {
    applyContacts(lanes);
    moveDisks(lanes);
  }

  private static void applyContacts(Lanes lanes) {
    PairList pairs = lanes.pairs;
    ContactForce contact = new ContactForce(lanes, 0);
    for (int p = 0; p < pairs.count; p++) {
      if (contact.evaluate(p)) {
        pairs.springs[pairs.spring(p)] = contact.spring;
        push(
            lanes, pairs.first[p], pairs.second[p], contact.fx(), contact.fy(), contact.tangential);
      } else {
        pairs.springs[pairs.spring(p)] = 0;
      }
    }
  }

  /** Adds a contact's force to its two disks, in a single lane. */
  static void push(Lanes lanes, int i, int j, double fx, double fy, double ft) {
    double[] state = lanes.state;
    state[i + Lanes.FX] += fx;
    state[i + Lanes.FY] += fy;
    state[j + Lanes.FX] -= fx;
    state[j + Lanes.FY] -= fy;
    if (lanes.rotation) {
      state[i + Lanes.FT] += ft;
      state[j + Lanes.FT] += ft;
    }
  }

  /** Spends the forces of a single lane, and leaves them at zero for the next step. */
  static void moveDisks(Lanes lanes) {
    double[] state = lanes.state;
    double[] inverseMass = lanes.inverseMass;
    double dt = lanes.get(Lanes.DT, 0);
    double minusStrainStep = -(lanes.get(Lanes.RATE, 0) * dt);
    double minusGamma = -lanes.get(Lanes.NEXT_GAMMA, 0);
    double topSpeed = 0;
    for (int disk = 0, i = lanes.disk(0); disk < inverseMass.length; disk++, i += lanes.stride) {
      double kick = dt * inverseMass[disk];
      double oldVy = state[i + Lanes.VY];
      double vx =
          Math.fma(
              kick, state[i + Lanes.FX], Math.fma(minusStrainStep, oldVy, state[i + Lanes.VX]));
      double vy = Math.fma(kick, state[i + Lanes.FY], oldVy);
      state[i + Lanes.X] = Math.fma(dt, Math.fma(minusGamma, vy, vx), state[i + Lanes.X]);
      state[i + Lanes.Y] = Math.fma(dt, vy, state[i + Lanes.Y]);
      state[i + Lanes.VX] = vx;
      state[i + Lanes.VY] = vy;
      state[i + Lanes.FX] = 0;
      state[i + Lanes.FY] = 0;
      if (lanes.rotation) {
        state[i + Lanes.SPIN] = Math.fma(-2 * kick, state[i + Lanes.FT], state[i + Lanes.SPIN]);
        state[i + Lanes.FT] = 0;
      }
      double speed = Math.abs(vx) + Math.abs(vy);
      if (!(speed <= topSpeed)) {
        topSpeed = Math.max(topSpeed, speed);
      }
    }
    lanes.set(Lanes.TOP_SPEED, 0, topSpeed);
  }
}
