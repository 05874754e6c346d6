package org.shearsweep.engine.internal.lanes;

import java.util.LinkedHashMap;
import java.util.Map;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Law;

/**
 * The numbers that each contact carries from one step to the next, and their order.
 *
 * @param variables the law's own
 * @param stiffness k_n when the history was last updated; empty unless the grains are elastic
 * @param slide how far the contact has slid since then; empty unless updates are deferred
 * @param roll how far it has rolled; empty unless, besides, the law resists rolling
 */
public record ContactHistory(
    Field spring,
    Map<HistoryVariable, Field> variables,
    Field stiffness,
    Field slide,
    Field roll,
    boolean rolls) {
  /**
   * The history of a law.
   *
   * @param iterates whether the grains take trial moves, which must leave no trace in the history.
   *     Updates are then deferred, unless the spring is all that the law remembers: that can add up
   *     the slide itself.
   */
  public static ContactHistory of(Law law, GrainFields fields, boolean iterates) {
    Field spring = new Field(0, fields.tangentialSize());
    Map<HistoryVariable, Field> variables = new LinkedHashMap<>();
    Field last = spring;
    for (HistoryVariable variable : law.history()) {
      last = last.followedBy(variable.size(spring.size()));
      variables.put(variable, last);
    }
    Field stiffness = last.followedBy(law.hasElasticGrains() ? 1 : 0);
    boolean deferred = iterates && stiffness.end() > spring.end();
    Field slide = stiffness.followedBy(deferred ? spring.size() : 0);
    Field roll = slide.followedBy(law.resistsRolling() ? slide.size() : 0);
    return new ContactHistory(spring, variables, stiffness, slide, roll, law.resistsRolling());
  }

  public boolean hasStiffness() {
    return stiffness.size() > 0;
  }

  public boolean isDeferred() {
    return slide.size() > 0;
  }

  /** All the law's own variables, which a packing keeps in {@code Spring.history}. */
  public Field allVariables() {
    return spring.followedBy(stiffness.start() - spring.end());
  }

  /**
   * The stiffness, the slide and the roll. A checkpoint holds them, but a packing at rest does not.
   */
  public Field solverState() {
    return new Field(stiffness.start(), size() - stiffness.start());
  }

  public int size() {
    return roll.end();
  }
}
