package org.shearsweep.engine.internal.law;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Adds rolling friction to any law: a second spring and slider, on the grains' relative rotation
 * (Luding 2008). Its force M follows the law's own tangential spring, with the rolling in place of
 * the sliding, and no dashpot.
 *
 * <pre>
 * M ← M − k_t R (Δθ_i − Δθ_j)      |M| ≤ rolling f_n      torque on i = R M = −torque on j
 * </pre>
 */
public record RollingLaw(Law base) implements Law {
  public static final String ROLLING = "rolling";

  public static final HistoryVariable MOMENT = new HistoryVariable("moment", true, true);

  @Override
  public ContactForces forces(ContactKinematics contact, LawConstants constants) {
    ContactForces sliding = base.forces(contact, constants);
    Vec moment =
        base.forces(
                contact.rollingAsSliding(contact.before(MOMENT)),
                constants.withFriction(constants.get(ROLLING)))
            .spring();
    Map<HistoryVariable, Vec> history = new HashMap<>(sliding.history());
    history.put(MOMENT, moment);
    return new ContactForces(
        sliding.normal(),
        sliding.tangential(),
        sliding.cap(),
        sliding.trialSpring(),
        sliding.stiffness(),
        history,
        moment);
  }

  @Override
  public List<String> ownConstants() {
    return Stream.concat(base.ownConstants().stream(), Stream.of(ROLLING)).toList();
  }

  @Override
  public List<HistoryVariable> history() {
    return Stream.concat(base.history().stream(), Stream.of(MOMENT)).toList();
  }

  @Override
  public boolean resistsRolling() {
    return true;
  }

  @Override
  public String name() {
    return base.name() + "Rolling";
  }

  @Override
  public boolean hasElasticGrains() {
    return base.hasElasticGrains();
  }

  @Override
  public double overlapAt(double force, ToDoubleFunction<String> constants) {
    return base.overlapAt(force, constants);
  }

  @Override
  public double stiffnessAt(double overlap, ToDoubleFunction<String> constants) {
    return base.stiffnessAt(overlap, constants);
  }
}
