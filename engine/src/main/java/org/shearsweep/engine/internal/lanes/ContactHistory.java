package org.shearsweep.engine.internal.lanes;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Unit;

/**
 * The numbers that each contact carries from one step to the next, and their order: the tangential
 * spring, the law's own variables, and then what only the solver needs.
 */
public final class ContactHistory {
  /** The tangential spring's force. */
  public static final HistoryVariable SPRING = new HistoryVariable("spring", true, Unit.FORCE);

  /** k_n when the history was last updated, if it can change. */
  public static final HistoryVariable STIFFNESS =
      new HistoryVariable("stiffness", false, Unit.FORCE);

  // How far the contact has slid, rolled and twisted since then, if updates are deferred.
  public static final HistoryVariable SLIDE = new HistoryVariable("slide", true, Unit.NONE);
  public static final HistoryVariable ROLL = new HistoryVariable("roll", true, Unit.NONE);
  public static final HistoryVariable TWIST = new HistoryVariable("twist", false, Unit.NONE);

  private final int tangentialSize;
  private final Map<String, Field> fields = new HashMap<>();
  private final Map<HistoryVariable, Field> variables = new LinkedHashMap<>();
  private final Field spring;
  private final Field allVariables;
  private int size;

  /**
   * The history of a law.
   *
   * @param iterates whether the grains take trial moves, which must leave no trace in the history.
   *     Updates are then deferred, unless the spring is all that the law remembers: that can add up
   *     the slide itself.
   */
  public ContactHistory(Law law, GrainFields grain, boolean iterates) {
    tangentialSize = grain.tangentialSize();
    spring = add(SPRING, law.friction());
    law.history().forEach(variable -> variables.put(variable, add(variable, true)));
    allVariables = new Field(spring.end(), size - spring.end());
    // Time stepping needs it without friction too: a compression may turn friction on as it goes.
    add(STIFFNESS, law.normal().hasModulus() && (law.friction() || !iterates));
    boolean deferred = iterates && law.friction() && (size > spring.end() || law.resistsRolling());
    add(SLIDE, deferred);
    add(ROLL, deferred && law.resistsRolling());
    add(TWIST, deferred && law.resistsTwisting());
  }

  private Field add(HistoryVariable variable, boolean needed) {
    Field field = new Field(size, needed ? variable.size(tangentialSize) : 0);
    if (fields.put(variable.name(), field) != null) {
      throw new IllegalStateException("two history variables are named " + variable.name());
    }
    size = field.end();
    return field;
  }

  /** Where a variable stands. The field is empty if this law and solver do without it. */
  public Field of(String variable) {
    return requireNonNull(fields.get(variable), () -> "no part of this law declares " + variable);
  }

  public boolean has(HistoryVariable variable) {
    return of(variable.name()).size() > 0;
  }

  public Field spring() {
    return spring;
  }

  /** The law's own. */
  public Map<HistoryVariable, Field> variables() {
    return variables;
  }

  /** All the law's own variables, which a packing keeps in {@code Spring.history}. */
  public Field allVariables() {
    return allVariables;
  }

  /** All that follows those. A checkpoint holds it, but a packing at rest does not. */
  public Field solverState() {
    return allVariables.followedBy(size - allVariables.end());
  }

  public int size() {
    return size;
  }
}
