package org.shearsweep.engine.internal.law;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The force between two grains, written once for every dimension and solver. A law declares its
 * constants, its history and its typical stiffness; the loops, the memory layout, the checkpoints
 * and the stiffness matrix follow from that.
 *
 * <p>A tangential vector has one component between disks, along t = (−n_y, n_x), and three between
 * spheres, so a law need not know the dimension.
 */
public interface Law {
  /** The forces on the first grain. They must be exactly zero if the overlap is not positive. */
  ContactForces forces(ContactKinematics contact, LawConstants constants);

  /**
   * The names of its constants beyond those that every law has. They are also keys of a sweep file,
   * and reach the law unscaled, in units where the largest diameter and the mean k_n are 1.
   */
  default List<String> ownConstants() {
    return List.of();
  }

  /** What each contact remembers besides its tangential spring and its last k_n. */
  default List<HistoryVariable> history() {
    return List.of();
  }

  /**
   * Whether it resists rolling. It is then told {@code ContactKinematics.roll}, and returns a
   * moment.
   */
  default boolean resistsRolling() {
    return false;
  }

  /** The same law between grains that touch at an asperity, if it has such a form. */
  default Optional<Law> roughened() {
    return Optional.empty();
  }

  /** Its part in the names of the generated classes. */
  default String name() {
    return getClass().getSimpleName().replace("Law", "");
  }

  /**
   * Whether the grains are elastic bodies with a modulus E*, so that k_n depends on their radii and
   * their overlap. If not, k_n is 1. A law for which this holds overrides the two methods below.
   */
  default boolean hasElasticGrains() {
    return false;
  }

  /** Roughly, the overlap at which two of the largest grains bear this force. */
  default double overlapAt(double force, ToDoubleFunction<String> constants) {
    return force;
  }

  /** Roughly, k_n between two of the largest grains at this overlap. */
  default double stiffnessAt(double overlap, ToDoubleFunction<String> constants) {
    return 1;
  }
}
