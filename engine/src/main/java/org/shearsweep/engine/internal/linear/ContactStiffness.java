package org.shearsweep.engine.internal.linear;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.internal.law.ContactState;
import org.shearsweep.engine.internal.law.Dual;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.MomentLaw;
import org.shearsweep.engine.internal.law.NormalLaw;
import org.shearsweep.engine.internal.law.NumericContact;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.TangentialSpring;
import org.shearsweep.engine.internal.law.Vec;

/** The slopes of a law's forces at a stuck contact, found by differentiating its equations. */
record ContactStiffness(double normal, double tangential, double rolling, double twisting) {
  /** Between grains of the diameters {@code first} and {@code second}. */
  static ContactStiffness of(
      Law law,
      ToDoubleFunction<String> constants,
      double overlap,
      double first,
      double second,
      Map<HistoryVariable, double[]> history) {
    ContactState pressed =
        NumericContact.of(new Dual(overlap, 1), first, second, constants, history);
    double kn = Dual.of(law.normal().force(pressed).elastic()).slope();

    ContactState still = NumericContact.of(Dual.of(overlap), first, second, constants, history);
    NormalLaw.Force force = law.normal().force(still);
    Real ratio = still.constant(LawConstant.KT);
    TangentialSpring spring =
        law.normal().hasModulus()
            ? TangentialSpring.mindlin(ratio, force.stiffness(), Dual.of(kn), Dual.of(1))
            : TangentialSpring.linear(ratio, Dual.of(1));
    Real backwards = new Dual(0, -1);
    MomentLaw.Rotation turned = new MomentLaw.Rotation(Vec.of(backwards), backwards);
    double rolling = 0;
    double twisting = 0;
    for (MomentLaw part : law.moments()) {
      MomentLaw.Moment moment = part.moment(still, turned, spring, force.elastic());
      rolling += Dual.of(moment.rolling().get(0)).slope();
      twisting += Dual.of(moment.twisting()).slope();
    }
    Real slid = spring.stretched(Vec.of(Dual.of(0)), Vec.of(backwards)).get(0);
    return new ContactStiffness(kn, Dual.of(slid).slope(), rolling, twisting);
  }
}
