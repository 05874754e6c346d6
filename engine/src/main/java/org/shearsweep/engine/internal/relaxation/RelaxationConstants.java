package org.shearsweep.engine.internal.relaxation;

/**
 * Every constant of the quasistatic solver, with its reason. Lengths are in diameters, and k_n is
 * 1.
 */
public final class RelaxationConstants {
  // The iteration.

  /** The largest β. It is enough for the slowest modes of a packing well above jamming. */
  public static final double MOMENTUM = 0.995;

  /** The same while a piston moves: near jamming the slowest modes are slower still. */
  public static final double MOMENTUM_NEAR_JAMMING = 0.9999;

  /**
   * Sliding friction is not conservative, so with much momentum it keeps the grains fluttering
   * about a stable balance. So β is lowered by this much for each unit of μ, while contacts slide.
   */
  static final double DRAG_PER_FRICTION = 0.25;

  /** After this many iterations the grains may be circling a balance, and the gain is halved. */
  static final int ITERATIONS_AT_FULL_GAIN = 2000;

  /** Grains that travel this many times as far as expected in a strain step are rearranging. */
  static final double REARRANGING_TRAVEL = 3;

  /** The iterations between commits of the history, while the grains rearrange. */
  static final int ITERATIONS_PER_COMMIT = 50;

  /** The iterations between checks of whether the packing has lost its pressure. */
  static final int ITERATIONS_PER_CHECK = 1000;

  // When to stop.

  /** The error allowed in each stress, as a share of its amplitude γ0 |G*|. */
  public static final double STRESS_ERROR = 4e-4;

  /** |G*| is taken to be this small until a cycle has measured it. */
  public static final double FIRST_MODULUS = 0.05;

  /** A smaller |G*| counts as none: the packing is unjammed. */
  public static final double LEAST_MODULUS = 1e-5;

  /** Likewise a smaller pressure. */
  static final double LEAST_PRESSURE = 1e-9;

  /**
   * Net forces must also be this small against the pressure. It is the pressure that buckles a
   * packing, so an unstable mode pushes that weakly.
   */
  static final double SHARE_OF_PRESSURE = 1e-6;

  /** The same for elastic grains, whose weak contacts are so soft that more would take too long. */
  static final double SHARE_OF_PRESSURE_IF_ELASTIC = 1e-4;

  /** Rounding leaves net forces of nearly this size, so no tolerance may be smaller. */
  static final double ROUNDING = 2e-15;

  /** Rounding errors mostly cancel, so they may be this many times the tolerance that is wanted. */
  static final double MOST_ROUNDING_OVER_TOLERANCE = 10;

  /** A run fails if more of a cycle's relaxations than this are given up. */
  public static final int MOST_UNCONVERGED_IN_A_CYCLE = 4;

  // The start of a strain step.

  /** Grains get a random displacement of this many tolerances, so no symmetry holds a saddle. */
  static final double WEAK_PERTURBATION = 10;

  /** The same at amplitudes that can open contacts, where it is worth its greater cost. */
  static final double STRONG_PERTURBATION = 1000;

  /** Grains that travel further in a step do not keep their direction, so it is no guess. */
  static final double LONGEST_GUESS = 0.02;

  // The strain steps in a quarter of a cycle.

  /** The loop bends most just after the strain has turned, so it needs more steps there. */
  public static final int STEPS_AFTER_A_TURN = 28;

  public static final int STEPS_BEFORE_A_TURN = 20;

  /** An unjammed packing has no stress to follow. */
  public static final int STEPS_WHEN_UNJAMMED = 3;

  /** A longer strain step would carry grains past rearrangements that they should have met. */
  public static final double LONGEST_STEP = 4e-3;

  private RelaxationConstants() {}
}
