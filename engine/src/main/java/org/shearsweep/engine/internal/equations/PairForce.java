package org.shearsweep.engine.internal.equations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.law.ContactForces;
import org.shearsweep.engine.internal.law.ContactKinematics;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.TangentSpace;
import org.shearsweep.engine.internal.law.Vec;

/**
 * A law applied to a pair, in any dimension: the geometry that goes in, and the forces that come
 * out.
 *
 * <pre>
 * δ = (d_i + d_j)/2 − |r|      n = r/|r|      v = v_i − v_j + the flow of the box across r
 * </pre>
 *
 * @param force the whole force on the first grain
 * @param torque minus the torque on either grain, over its radius
 */
public record PairForce(
    Vec separation,
    Real distance,
    Vec n,
    ContactHistory history,
    ContactKinematics kinematics,
    ContactForces forces,
    Vec force,
    Vec torque) {
  /** With {@code longSteps}, Δt is 1, and the slide is accurate to second order in the step. */
  static PairForce of(
      Pair pair,
      Function<ContactKinematics, ContactForces> law,
      GrainFields fields,
      ContactHistory history,
      BoxMotion box,
      boolean longSteps) {
    Vec r = box.deformed(pair.difference(fields.position()).plus(pair.base()), pair::slot);
    Real distance = r.length();
    Real inverse = distance.number(1).over(distance);
    Vec n = r.times(inverse);
    Real overlap = box.swollen(pair.contactDistance(), pair::slot).minus(distance);
    TangentSpace tangent = TangentSpace.at(n);

    // A long step and its reverse must cancel to second order, or the springs would ratchet. So
    // the flow acts on the pair as it stood before, and the slide is taken at the mean distance.
    Vec peculiar = pair.difference(fields.velocity());
    Vec v = box.plusFlow(peculiar, longSteps ? r.minus(peculiar) : r, pair::slot);
    Real vn = v.dot(n);
    Vec vt = tangent.part(v);
    Real dt = pair.slot(Step.DT);
    Vec turn = vt.times(inverse.times(dt));
    Vec spring = tangent.rotated(pair.history(history.spring()), turn);
    Map<HistoryVariable, Vec> variables = new HashMap<>();
    history
        .variables()
        .forEach(
            (variable, field) -> {
              Vec stored = pair.history(field);
              variables.put(
                  variable, variable.tangential() ? tangent.rotated(stored, turn) : stored);
            });
    if (longSteps) {
      vt = vt.fma(vn.times(inverse).times(vn.number(0.5)), vt);
    }
    if (fields.rotation()) {
      vt = vt.minus(tangent.slidingBySpin(pair.sum(fields.spin())));
    }
    if (history.isDeferred()) {
      vt = vt.plus(tangent.projected(pair.history(history.slide())));
    }

    Real knBefore =
        history.hasStiffness() ? pair.history(history.stiffness()).get(0) : vn.number(1);
    Vec roll = history.rolls() ? tangent.projected(roll(pair, fields, history)) : Vec.EMPTY;
    ContactKinematics kinematics =
        new ContactKinematics(
            overlap, pair.radius(), vn, vt, dt, spring, knBefore, variables, roll);
    ContactForces forces = law.apply(kinematics);
    Vec force = tangent.force(forces.normal(), forces.tangential());
    Vec torque = tangent.torque(forces.tangential());
    return new PairForce(r, distance, n, history, kinematics, forces, force, torque);
  }

  /** R (ω_i − ω_j), from the speeds of the grains' surfaces, plus any that is not yet committed. */
  private static Vec roll(Pair pair, GrainFields fields, ContactHistory history) {
    Real asymmetry = pair.asymmetry();
    Vec roll =
        pair.sum(fields.spin())
            .fma(asymmetry, pair.difference(fields.spin()).times(asymmetry.number(0.5)));
    return history.isDeferred() ? roll.plus(pair.history(history.roll())) : roll;
  }

  public Real overlap() {
    return kinematics.overlap();
  }

  /** Adds the force and the torque to the two grains. */
  public void applyTo(Pair pair, GrainFields fields) {
    pair.addOpposite(fields.force(), force);
    if (history.rolls()) {
      Real half = distance.number(0.5);
      pair.add(
          fields.torque(),
          forces.moment().fma(half.plus(pair.asymmetry()).negated(), torque),
          forces.moment().fma(half.minus(pair.asymmetry()), torque));
    } else {
      pair.addToBoth(fields.torque(), torque);
    }
  }

  /** Makes this step part of the contact's history. */
  void commitHistory(Pair pair) {
    storeHistory(pair, (committed, trial) -> committed);
  }

  /**
   * The same in the lanes where {@code commit} is positive. In the others the step is a trial: the
   * slide is added up, but nothing slips and nothing else is updated.
   */
  void commitHistoryWhere(Real commit, Pair pair) {
    storeHistory(pair, (committed, trial) -> committed.where(commit, ifTouching(trial)));
    Real onTrial = commit.number(0).where(commit, overlap());
    pair.setHistory(history.slide(), kinematics.vt().map(part -> part.where(onTrial)));
    pair.setHistory(history.roll(), kinematics.roll().map(part -> part.where(onTrial)));
  }

  private void storeHistory(Pair pair, BinaryOperator<Vec> choose) {
    Vec trialSpring = history.isDeferred() ? kinematics.spring() : forces.trialSpring();
    pair.setHistory(history.spring(), choose.apply(forces.spring(), trialSpring));
    pair.setHistory(
        history.stiffness(),
        choose.apply(Vec.of(forces.stiffness()), Vec.of(kinematics.stiffnessBefore())));
    history
        .variables()
        .forEach(
            (variable, field) ->
                pair.setHistory(
                    field, choose.apply(updated(variable), kinematics.before(variable))));
  }

  /** The law's own variables after this step, end to end. */
  public List<Real> updatedVariables() {
    return history.variables().keySet().stream()
        .flatMap(each -> updated(each).components().stream())
        .toList();
  }

  private Vec updated(HistoryVariable variable) {
    Vec value = forces.history().get(variable);
    if (value == null || value.size() != kinematics.before(variable).size()) {
      throw new IllegalStateException(
          "the law must return a value of the declared size for " + variable);
    }
    return ifTouching(value);
  }

  private Vec ifTouching(Vec value) {
    return value.map(part -> part.where(overlap()));
  }
}
