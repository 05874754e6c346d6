package org.shearsweep.engine.internal.law;

import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A contact in plain numbers, for evaluating a law directly instead of generating loops from it.
 * Its tangential springs are unloaded, and have one component.
 *
 * @param history the values of the variables that are single numbers
 */
public record NumericContact(
    Real overlap,
    Real contactDistance,
    Real radius,
    ToDoubleFunction<String> constants,
    Map<HistoryVariable, double[]> history)
    implements ContactState {
  /** Between grains of these diameters. */
  public static NumericContact of(
      Dual overlap,
      double first,
      double second,
      ToDoubleFunction<String> constants,
      Map<HistoryVariable, double[]> history) {
    return new NumericContact(
        overlap.where(overlap),
        Dual.of((first + second) / 2),
        Dual.of(first * second / (2 * (first + second))),
        constants,
        history);
  }

  @Override
  public Real constant(LawConstant constant) {
    return Dual.of(constants.applyAsDouble(constant.name()));
  }

  @Override
  public Vec before(HistoryVariable variable) {
    double[] stored = history.get(variable);
    return Vec.of(Dual.of(stored == null || variable.tangential() ? 0 : stored[0]));
  }

  /** It takes no step, so it keeps its history. */
  @Override
  public void update(HistoryVariable variable, Vec value) {}
}
