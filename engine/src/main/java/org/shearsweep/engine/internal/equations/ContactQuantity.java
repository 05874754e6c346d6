package org.shearsweep.engine.internal.equations;

/**
 * What one {@link Pass} leaves for later ones, and for measurements. Each component is a column of
 * a scratch array.
 */
public enum ContactQuantity {
  /** From the second grain to the first. */
  SEPARATION(3),
  DISTANCE(1),
  INVERSE_DISTANCE(1),
  N(3),
  /** Negative if the grains are apart. */
  OVERLAP(1),
  NORMAL_VELOCITY(1),
  /** Of the first grain's surface against the second's. */
  TANGENTIAL_VELOCITY(3),
  /** How far the normal has moved in this step. */
  TURN(3),
  ELASTIC_FORCE(1),
  /** With the dashpot's. */
  NORMAL_FORCE(1),
  /** k_n. */
  STIFFNESS(1),
  // Of the TangentialSpring.
  TANGENTIAL_STIFFNESS(1),
  SHRINKAGE(1),
  TANGENTIAL_FORCE(3),
  /** The Coulomb limit of the tangential force. */
  CAP(1),
  /** Positive if the tangential spring is below that limit. */
  BELOW_CAP(1),
  ROLL(3),
  TWIST(1),
  /** The torque on the first grain, over the reduced radius, from all that resists rotation. */
  MOMENT(3),
  /** The whole force on the first grain. */
  FORCE(3);

  private static final int[] COLUMN = new int[values().length + 1];

  static {
    for (ContactQuantity quantity : values()) {
      COLUMN[quantity.ordinal() + 1] = quantity.column() + quantity.components;
    }
  }

  /** How many columns they take in all. */
  public static final int COLUMNS = COLUMN[COLUMN.length - 1];

  private final int components;

  ContactQuantity(int components) {
    this.components = components;
  }

  /** That of its first component. */
  public int column() {
    return COLUMN[ordinal()];
  }
}
