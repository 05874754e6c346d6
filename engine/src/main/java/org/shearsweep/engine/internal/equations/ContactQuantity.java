package org.shearsweep.engine.internal.equations;

import java.util.List;
import java.util.function.Function;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.law.Real;

/** What can be read off a contact. The generated loops write them side by side, in a row. */
@SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
public enum ContactQuantity {
  OVERLAP(contact -> List.of(contact.overlap())),
  DISTANCE(contact -> List.of(contact.distance())),
  NORMAL_FORCE(contact -> List.of(contact.forces().normal())),
  CAP(contact -> List.of(contact.forces().cap())),
  STIFFNESS(contact -> List.of(contact.forces().stiffness())),
  SEPARATION(contact -> contact.separation().components()),
  N(contact -> contact.n().components()),
  TANGENTIAL_FORCE(contact -> contact.forces().tangential().components()),
  /** Of rolling friction; left at zero without it. */
  MOMENT(contact -> contact.forces().moment().components()),

  /** Last, because its length depends on the law. */
  HISTORY_VARIABLES(PairForce::updatedVariables);

  /** Each of the others has room for a vector. */
  private static final int COMPONENTS = 3;

  private final Function<PairForce, List<Real>> quantity;

  ContactQuantity(Function<PairForce, List<Real>> quantity) {
    this.quantity = quantity;
  }

  public static int rowLength(ContactHistory history) {
    return HISTORY_VARIABLES.column() + history.allVariables().size();
  }

  public List<Real> of(PairForce contact) {
    return quantity.apply(contact);
  }

  /** Where its first component stands in a row. */
  public int column() {
    return COMPONENTS * ordinal();
  }
}
