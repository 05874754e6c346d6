package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.ContactState;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.TangentSpace;
import org.shearsweep.engine.internal.law.TangentialSpring;
import org.shearsweep.engine.internal.law.Vec;

/**
 * A pair as a law sees it, and the rules by which its history is updated.
 *
 * @param iterates whether a step is only a trial, unless the controller commits it. A trial adds up
 *     the contact's motion, but nothing slips and nothing else is updated.
 */
record PairState(Pair pair, int dimension, boolean iterates) implements ContactState {
  TangentSpace tangent() {
    return TangentSpace.at(pair.get(ContactQuantity.N, dimension));
  }

  /** A tangential vector that an earlier pass has set. */
  Vec tangential(ContactQuantity quantity) {
    return pair.get(quantity, tangentialSize());
  }

  private int tangentialSize() {
    return new GrainFields(dimension, false).tangentialSize();
  }

  /** A relaxation has no dashpots. */
  Real viscosity(LawConstant eta) {
    return iterates ? overlap().number(0) : constant(eta);
  }

  TangentialSpring spring() {
    return new TangentialSpring(
        pair.get(ContactQuantity.TANGENTIAL_STIFFNESS),
        pair.get(ContactQuantity.SHRINKAGE),
        pair.slot(LaneSlot.Step.DT));
  }

  @Override
  public Real overlap() {
    return ifTouching(pair.get(ContactQuantity.OVERLAP));
  }

  Real ifTouching(Real value) {
    return value.where(pair.get(ContactQuantity.OVERLAP));
  }

  @Override
  public Real contactDistance() {
    return pair.contactDistance();
  }

  @Override
  public Real radius() {
    return pair.radius();
  }

  @Override
  public Real constant(LawConstant constant) {
    return pair.constant(constant);
  }

  /** As the last step left it. */
  Vec stored(HistoryVariable variable) {
    return pair.history(variable, variable.size(tangentialSize()));
  }

  @Override
  public Vec before(HistoryVariable variable) {
    return variable.tangential()
        ? tangent().rotated(stored(variable), tangential(ContactQuantity.TURN))
        : stored(variable);
  }

  @Override
  public void update(HistoryVariable variable, Vec value) {
    if (value.size() != variable.size(tangentialSize())) {
      throw new IllegalStateException(
          "a law must give a value of the declared size to " + variable);
    }
    store(variable, value.map(this::ifTouching), before(variable));
  }

  /** The committed value must be zero if the grains are apart. */
  void store(HistoryVariable variable, Vec committed, Vec onTrial) {
    pair.setHistory(
        variable,
        iterates
            ? committed.where(pair.slot(HeavyBall.Slot.COMMIT), onTrial.map(this::ifTouching))
            : committed);
  }

  /** Keeps the motion of trial steps until it is committed. */
  void defer(HistoryVariable variable, Vec motion) {
    Real commit = pair.slot(HeavyBall.Slot.COMMIT);
    Real onTrial = commit.number(0).where(commit, pair.get(ContactQuantity.OVERLAP));
    pair.setHistory(variable, motion.map(part -> part.where(onTrial)));
  }
}
