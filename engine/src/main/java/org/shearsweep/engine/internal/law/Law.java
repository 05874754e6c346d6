package org.shearsweep.engine.internal.law;

import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.ContactLaw;

/**
 * The force between two grains. A tangential vector has one part between disks, along t = (−n_y,
 * n_x), so a law need not know the dimension.
 */
public interface Law {
  /** Hands a law its constants, in whichever reading it is wanted. */
  interface Constants {
    Real of(ToDoubleFunction<ContactLaw> key);

    /** A viscosity, which a way of moving without time leaves out. */
    default Real dashpot(ToDoubleFunction<ContactLaw> key) {
      return of(key);
    }
  }

  /**
   * Two grains at one step. They may be apart, with a negative overlap.
   *
   * @param radius R = d_i d_j / (2 (d_i + d_j))
   * @param vn with {@code vt}, the velocity of the first rim against the second
   * @param spring the tangential spring's force before this step
   * @param stiffnessBefore k_n then; it is kept only for a law that {@link Laws#stiffens}
   */
  record Touch(
      Real overlap, Real radius, Real vn, Vec vt, Real dt, Vec spring, Real stiffnessBefore) {}

  /**
   * The forces on the first grain, which are zero if the two are apart.
   *
   * @param cap the Coulomb limit
   * @param stretched the spring after this step if it has not slipped
   * @param stiffness k_n, by which a relaxation sizes its moves
   */
  record Forces(Real normal, Vec tangential, Real cap, Vec stretched, Real stiffness) {
    /** The spring after this step; that of grains apart is forgotten. */
    public Vec spring() {
      return stretched.clamp(cap);
    }
  }

  Forces forces(Touch touch);
}
