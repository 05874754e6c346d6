package org.shearsweep.engine.internal.lanes;

import org.shearsweep.engine.internal.lanes.GrainFields.Field;

/**
 * The numbers that each contact carries from one step to the next, and their order.
 *
 * @param stiffness k_n when the spring was last set; empty unless the law stiffens
 * @param slide how far the contact has slid since then. A relaxation must keep that apart if the
 *     law stiffens, or each overshoot would shrink the spring for good; otherwise it is empty.
 */
public record ContactHistory(Field spring, Field stiffness, Field slide) {
  public static ContactHistory of(GrainFields fields, boolean stiffens, boolean longSteps) {
    Field spring = new Field(0, fields.turning());
    Field stiffness = spring.followedBy(stiffens ? 1 : 0);
    return new ContactHistory(
        spring, stiffness, stiffness.followedBy(stiffens && longSteps ? fields.turning() : 0));
  }

  public boolean hasStiffness() {
    return stiffness.size() > 0;
  }

  public boolean hasSlide() {
    return slide.size() > 0;
  }

  /** All but the spring. */
  public Field rest() {
    return spring.followedBy(size() - spring.size());
  }

  public int size() {
    return slide.end();
  }
}
