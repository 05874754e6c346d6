package org.shearsweep.engine.internal.law;

import java.util.List;

/**
 * One part of a {@code Law}, written once for every dimension and solver. It declares its constants
 * and its history; its loop, the memory layout, the checkpoints and the stiffness matrix follow.
 */
public interface LawPart {
  /** Those beyond the ones in {@link LawConstant}. An optional part acts if its first is not 0. */
  default List<LawConstant> constants() {
    return List.of();
  }

  default List<HistoryVariable> history() {
    return List.of();
  }

  /** The start of its generated classes' names. */
  default String name() {
    return getClass().getSimpleName();
  }
}
