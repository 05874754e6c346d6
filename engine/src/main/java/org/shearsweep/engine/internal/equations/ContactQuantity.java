package org.shearsweep.engine.internal.equations;

import java.util.function.Function;
import org.shearsweep.engine.internal.law.Vec;

/** What can be read off a contact. */
@SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
public enum ContactQuantity {
  OVERLAP(contact -> Vec.of(contact.overlap())),
  DISTANCE(contact -> Vec.of(contact.distance())),
  NORMAL_FORCE(contact -> Vec.of(contact.forces().normal())),
  CAP(contact -> Vec.of(contact.forces().cap())),
  STIFFNESS(contact -> Vec.of(contact.forces().stiffness())),
  SEPARATION(PairForce::separation),
  N(PairForce::n),
  TANGENTIAL_FORCE(contact -> contact.forces().tangential());

  /** Each has room for three parts. */
  private static final int PARTS = 3;

  public static final int ROW = PARTS * values().length;

  private final Function<PairForce, Vec> quantity;

  ContactQuantity(Function<PairForce, Vec> quantity) {
    this.quantity = quantity;
  }

  public Vec of(PairForce contact) {
    return quantity.apply(contact);
  }

  /** Where its first part stands in a row. */
  public int column() {
    return PARTS * ordinal();
  }
}
