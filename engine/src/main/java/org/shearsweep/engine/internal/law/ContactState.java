package org.shearsweep.engine.internal.law;

/** What a {@link LawPart} is told of two grains in one step. */
public interface ContactState {
  /** Zero if they are apart. */
  Real overlap();

  /** (d_i + d_j)/2, at which they touch. */
  Real contactDistance();

  /** The reduced radius d_i d_j / (2 (d_i + d_j)). */
  Real radius();

  Real constant(LawConstant constant);

  /** The value before this step, which is zero for a new contact. A number is a vector of one. */
  Vec before(HistoryVariable variable);

  /** Gives the value after this step. A part must do so for each variable that it declares. */
  void update(HistoryVariable variable, Vec value);
}
