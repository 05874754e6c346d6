package org.shearsweep.job.sweep;

/**
 * What a {@link Parameter} acts on. From it follow which runs share a packing, which keys a stage
 * may have, and which keys an id leaves out.
 */
public enum Role {
  /** How a packing file is read. An id hashes the grains that were read instead. */
  FILE,
  /** Which grains there are, and the density or the stresses at which they rest. */
  PACKING,
  /** How they are brought to rest. */
  PREPARATION,
  /** The normal force of a contact, which shapes every packing. */
  NORMAL_LAW,
  /** The rest of the contact law, which shapes a packing only if it is prepared with friction. */
  FRICTION,
  /** The time step and the viscosities, which shape a packing only if it is prepared in time. */
  DYNAMICS,
  /** A property of the grains on which no force depends. It converts results to other units. */
  MATERIAL,
  /** What is done to the sample. */
  LOADING,
  /** When that ends. */
  STOPPING,
  /** What is kept of it. This affects no number, and no id. */
  OUTPUT;

  public boolean isOfTheLaw() {
    return this == NORMAL_LAW || this == FRICTION || this == DYNAMICS;
  }

  /** Whether each stage may have its own value. The other roles are those of the sample. */
  public boolean isOfAStage() {
    return this == LOADING || this == STOPPING || this == OUTPUT;
  }
}
