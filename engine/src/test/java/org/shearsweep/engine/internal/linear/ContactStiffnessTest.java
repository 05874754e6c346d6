package org.shearsweep.engine.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.law.ContactState;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LinearLaw;
import org.shearsweep.engine.internal.law.MomentLaw;
import org.shearsweep.engine.internal.law.NormalLaw;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.RollingFriction;
import org.shearsweep.engine.internal.law.TangentialSpring;
import org.shearsweep.engine.internal.law.Unit;
import org.shearsweep.engine.internal.law.Vec;

class ContactStiffnessTest {
  private static final HistoryVariable PEAK = new HistoryVariable("peak", false, Unit.NONE);

  /** Walton and Braun's law: k_n is 1 beyond the largest overlap so far, and 3 below it. */
  private record Hysteretic() implements NormalLaw {
    @Override
    public Force force(ContactState contact) {
      Real overlap = contact.overlap();
      Real before = contact.before(PEAK).get(0);
      Real peak = overlap.where(overlap.minus(before), before);
      contact.update(PEAK, Vec.of(peak));
      return new Force(overlap.number(3).fma(overlap.minus(peak), peak), overlap.number(1));
    }

    @Override
    public List<HistoryVariable> history() {
      return List.of(PEAK);
    }
  }

  /** Resists rolling with a tenth of k_t, and twisting with a fifth. */
  private record Springs() implements MomentLaw {
    @Override
    public Moment moment(
        ContactState contact, Rotation rotation, TangentialSpring spring, Real normalForce) {
      Real kt = spring.stiffness();
      return new Moment(
          rotation.roll().times(kt.times(kt.number(-0.1))),
          rotation.twist().times(kt.times(kt.number(-0.2))));
    }
  }

  private static ContactStiffness slopes(Law law, double peak) {
    ContactLaw constants = ContactLaw.of(0.3, 0.5).withRolling(0.1);
    return ContactStiffness.of(
        law, constants::constant, 0.01, 1, 1, Map.of(PEAK, new double[] {peak}));
  }

  @Test
  void theStiffnessFollowsTheContactsHistory() {
    assertThat(slopes(Law.of(new Hysteretic()), 0.005).normal()).isEqualTo(1);
    assertThat(slopes(Law.of(new Hysteretic()), 0.012).normal()).isEqualTo(3);
  }

  @Test
  void thePartsOfALawAddUp() {
    Law law = Law.of(new LinearLaw()).with(new RollingFriction()).with(new Springs());

    assertThat(slopes(law, 0)).isEqualTo(new ContactStiffness(1, 0.5, 0.5 + 0.05, 0.1));
  }
}
