package org.shearsweep.engine.internal.linear;

import java.util.Map;
import java.util.stream.Collectors;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.law.ContactForces;
import org.shearsweep.engine.internal.law.ContactKinematics;
import org.shearsweep.engine.internal.law.Dual;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstants;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;
import org.shearsweep.engine.internal.neighbours.Grains;

/** The slopes of a law's forces at a stuck contact, found by differentiating its equations. */
record ContactStiffness(double normal, double tangential, double rolling) {
  static ContactStiffness of(
      Contact contact, Grains grains, ContactLaw law, StoredHistory history) {
    Law equations = law.equations();
    LawConstants constants =
        LawConstants.numeric(equations.ownConstants(), law::constant).withoutDashpots();
    double[] d = grains.diameters();
    double overlap = (d[contact.i()] + d[contact.j()]) / 2 - contact.distance();
    double radius = grains.reducedRadius(contact.i(), contact.j());
    return of(equations, constants, overlap, radius, history.of(contact));
  }

  static ContactStiffness of(
      Law equations,
      LawConstants constants,
      double overlap,
      double reducedRadius,
      Map<HistoryVariable, double[]> stored) {
    // Tangential variables are springs, and are left unloaded so that the contact is stuck.
    Map<HistoryVariable, Vec> history =
        stored.entrySet().stream()
            .filter(each -> !each.getKey().tangential())
            .collect(
                Collectors.toMap(Map.Entry::getKey, each -> Vec.of(Dual.of(each.getValue()[0]))));
    Real radius = Dual.of(reducedRadius);
    Real zero = Dual.of(0);
    Vec none = Vec.of(zero);

    ContactKinematics pressed =
        new ContactKinematics(
            new Dual(overlap, 1), radius, zero, none, zero, none, zero, history, none);
    double kn = Dual.of(equations.forces(pressed, constants).normal()).slope();
    Vec backwards = Vec.of(new Dual(0, -1));
    ContactForces slidAndRolled =
        equations.forces(
            new ContactKinematics(
                Dual.of(overlap),
                radius,
                zero,
                backwards,
                Dual.of(1),
                none,
                Dual.of(kn),
                history,
                backwards),
            constants);
    return new ContactStiffness(
        kn,
        Dual.of(slidAndRolled.trialSpring().get(0)).slope(),
        equations.resistsRolling() ? Dual.of(slidAndRolled.moment().get(0)).slope() : 0);
  }
}
