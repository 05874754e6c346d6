package org.shearsweep.engine.internal.linear;

import java.util.Map;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.law.ContactForces;
import org.shearsweep.engine.internal.law.ContactKinematics;
import org.shearsweep.engine.internal.law.Dual;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstants;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;
import org.shearsweep.engine.internal.neighbours.Grains;

/** The slopes of a law's forces at a stuck contact, found by differentiating its equations. */
record ContactStiffness(double normal, double tangential, double rolling) {
  static ContactStiffness of(Contact contact, Grains grains, ContactLaw law) {
    Law equations = law.equations();
    LawConstants constants =
        LawConstants.numeric(equations.ownConstants(), law::constant).withoutDashpots();
    double[] d = grains.diameters();
    double overlap = (d[contact.i()] + d[contact.j()]) / 2 - contact.distance();
    Real radius = Dual.of(grains.reducedRadius(contact.i(), contact.j()));
    Real zero = Dual.of(0);
    Vec none = Vec.of(zero);

    ContactKinematics pressed =
        new ContactKinematics(
            new Dual(overlap, 1), radius, zero, none, zero, none, zero, Map.of(), none);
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
                Map.of(),
                backwards),
            constants);
    return new ContactStiffness(
        kn,
        Dual.of(slidAndRolled.trialSpring().get(0)).slope(),
        equations.resistsRolling() ? Dual.of(slidAndRolled.moment().get(0)).slope() : 0);
  }
}
