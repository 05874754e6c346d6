package org.shearsweep.engine.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.law.ContactForces;
import org.shearsweep.engine.internal.law.ContactKinematics;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstants;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

class ContactStiffnessTest {
  private static final HistoryVariable PEAK = new HistoryVariable("peak", false, false);

  /** Walton and Braun's law: k_n is 1 beyond the largest overlap so far, and 3 below it. */
  private record Hysteretic() implements Law {
    @Override
    public ContactForces forces(ContactKinematics contact, LawConstants constants) {
      Real overlap = contact.overlap();
      Real before = contact.before(PEAK).get(0);
      Real peak = overlap.where(overlap.minus(before), before);
      Real normal = overlap.number(3).fma(overlap.minus(peak), peak);
      return new ContactForces(
          normal, contact.spring(), normal, contact.spring(), normal, Map.of(PEAK, Vec.of(peak)));
    }

    @Override
    public List<HistoryVariable> history() {
      return List.of(PEAK);
    }
  }

  private static double normalStiffness(double overlap, double peak) {
    LawConstants constants = LawConstants.numeric(List.of(), ContactLaw.of(0, 0)::constant);
    return ContactStiffness.of(
            new Hysteretic(), constants, overlap, 0.25, Map.of(PEAK, new double[] {peak}))
        .normal();
  }

  @Test
  void theStiffnessFollowsTheContactsHistory() {
    assertThat(normalStiffness(0.01, 0.005)).isEqualTo(1);
    assertThat(normalStiffness(0.01, 0.012)).isEqualTo(3);
  }
}
