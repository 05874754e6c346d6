package org.shearsweep.engine.internal.relaxation;

/**
 * The constants of the quasistatic solver, with their reasons. The limits on one move of a grain
 * are in {@code HeavyBall}, from which the loops are generated. Lengths are in diameters, k_n is 1,
 * and a net force is the root mean square over the grains.
 */
public final class RelaxationConstants {
  /**
   * The settings of the iteration.
   *
   * @param momentum the largest β
   * @param sphereRotationGain a sphere's gain for rotation, over a disk's
   * @param commitAfter the contacts' history is committed during a relaxation only if the grains
   *     rearrange, or after this many iterations: before that it would record overshoots as slip
   * @param commitEvery the iterations between such commits
   */
  public record Tuning(
      double momentum, double sphereRotationGain, int commitAfter, int commitEvery) {}

  /** This β is enough for the slowest modes of a packing well above jamming. */
  static final Tuning SHEARING = new Tuning(0.995, 1.3, 100, 25);

  /**
   * For steps that end short of a close balance, so that the grains are always rearranging. A
   * commit in every fifth iteration would be faster, but weakens rough grains by a tenth.
   */
  static final Tuning FLOWING = new Tuning(0.99, 1.3, 0, 25);

  /** For a frame. Its exact balance takes longer, and a commit would hide which contacts slide. */
  static final Tuning BRANCHING = new Tuning(0.995, 1.3, 2000, 25);

  /** Compression is chaotic, so any other values would make another packing from each seed. */
  public static final Tuning COMPRESSING = new Tuning(0.995, 1, 2000, 50);

  /**
   * The same, to a pressure. That may be near jamming, where the slowest modes are slower still.
   */
  public static final Tuning COMPRESSING_TO_A_PRESSURE = new Tuning(0.9999, 1, 2000, 50);

  /** The same, for the direct preparation. */
  public static final Tuning COMPRESSING_DIRECTLY = new Tuning(0.9999, 1.3, 0, 25);

  /**
   * Sliding friction is not conservative, so with much momentum it keeps the grains fluttering
   * about a stable balance. So β is lowered by this much for each unit of μ, while contacts slide.
   */
  static final double DRAG_PER_FRICTION = 0.25;

  /** A larger μ lets fewer contacts slide, and needs no more drag than this one. */
  static final double MOST_FRICTION_FOR_DRAG = 0.5;

  /** After this many iterations the grains may be circling a balance, so the gain is lowered. */
  static final int ITERATIONS_AT_FULL_GAIN = 2000;

  /** To this share. */
  static final double LATE_GAIN = 0.5;

  /**
   * A disk's gain for rotation, times k_t. It is below 1 since turning and moving share springs.
   */
  static final double ROTATION_GAIN = 0.75;

  /** A rearrangement hides the elastic non-affine displacement, so its estimate grows this much. */
  static final double NONAFFINITY_GROWTH = 1.5;

  /** Grains that travel this many times as far as expected in a strain step are rearranging. */
  static final double REARRANGING_TRAVEL = 3;

  /** The iterations between measurements of the pressure, each of which costs a little more. */
  static final int ITERATIONS_PER_MEASUREMENT = 32;

  /**
   * A free side's gain, over the grains'. At their gain, a side and the grains could ring together.
   */
  static final double SIDE_GAIN = 0.5;

  /**
   * The most strain of a free side in one iteration, so that it never crushes a collapsing packing.
   */
  static final double LONGEST_SIDE_MOVE = 2e-5;

  /** About Σ k_n r_k²/V of a jammed packing, for sides that must load one without contacts. */
  static final double JAMMED_MODULUS = 1;

  // When to stop. These were fitted to the reference rows, and to runs near jamming.

  /**
   * The error allowed in each stress, as a share of its amplitude γ0 |G*|. The errors of a cycle's
   * steps mostly cancel, so the moduli are several times more accurate.
   */
  static final double STRESS_ERROR = 1e-3;

  /**
   * Where the stress amplitude reaches this share of the pressure, many contacts slide in every
   * step and keep the grains from storing up errors. The error allowed is then doubled, and up to
   * tripled.
   */
  static final double YIELD_STRESS = 0.5;

  /**
   * Net forces are never left above this share of the pressure, or weak contacts would be wrong.
   */
  static final double MOST_SHARE_OF_PRESSURE = 1.5e-3;

  /** A run flows if its grains rearrange in this share of the last {@link #RECENT_STEPS} steps. */
  static final double FLOWING_SHARE_OF_STEPS = 0.05;

  static final int RECENT_STEPS = 64;

  /** And if its stress amplitude is at least this share of the pressure. */
  static final double FLOWING_STRESS = 0.03;

  /**
   * Its cycles then scatter by several percent, so net forces need only fall to this share of the
   * pressure. Three times as much would bias the mean moduli.
   */
  public static final double FLOWING_SHARE_OF_PRESSURE = 5e-4;

  /**
   * Once shear has taken half the starting pressure, the packing is liquefying, and net forces of
   * up to this share of that pressure are left. They are never above this share of γ0, or they
   * would swamp the stress of a small amplitude.
   */
  static final double SHARE_OF_LOST_PRESSURE = 1e-4;

  /** The share of the pressure for a balance that is shown as a frame or stored as a packing. */
  static final double EXACT_SHARE_OF_PRESSURE = 1e-5;

  /** A frame within this share of γ0 of a balance is of that balance. */
  static final double SAME_STRAIN = 1e-9;

  /** Rounding leaves net forces of nearly this size, so no tolerance may be smaller. */
  static final double ROUNDING = 2e-15;

  /** Rounding errors mostly cancel, so they may be this many times the tolerance that is wanted. */
  static final double MOST_ROUNDING_OVER_TOLERANCE = 4;

  /** |G*| is taken to be this small until the first steps have measured it. */
  public static final double FIRST_MODULUS = 0.05;

  /** A run fails if more of a cycle's relaxations than this are given up. */
  public static final int MOST_UNCONVERGED_IN_A_CYCLE = 4;

  // A packing is unjammed, and its stress counts as zero, if its pressure is below any of these.

  static final double LEAST_PRESSURE = 1e-9;

  /** Times γ0. It is also the least |G*| that a tolerance follows. */
  static final double LEAST_MODULUS = 1e-5;

  /** Times the pressure at rest. A soil counts as liquefied well before, at 0.05. */
  static final double LEAST_SHARE_OF_REST_PRESSURE = 1e-2;

  // Past its yield, a monotonic test is chaotic, and only its means count. Net forces may then be a
  // share of a typical contact's force. They act like a finite rate, which raises the stress and
  // the volume, most of all without friction. docs/validation.md has the means that these shares
  // were fitted to.

  /**
   * In units of P/k_n. The allowed net force grows from zero at this strain to its full size at
   * twice it.
   */
  public static final double YIELD_STRAIN = 10;

  /**
   * The allowed net force shrinks again over this strain before the end. Otherwise the last, exact
   * balance would finish the avalanches of many steps, and its stress would be 8% low.
   */
  public static final double CLOSING_STRAIN = 10;

  /**
   * Its full size is {@link #FLOWING_SHARE_OF_PRESSURE} plus this times μ, and at most {@link
   * #MOST_IN_FLOW}.
   */
  public static final double IN_FLOW_PER_FRICTION = 0.047;

  public static final double MOST_IN_FLOW = 2.4e-2;

  // Crystals. Their symmetry can hold them in an unstable state, which a disordered packing leaves.

  /**
   * It is the pressure that buckles a crystal, so an unstable mode pushes this weakly against it.
   */
  static final double CRYSTAL_SHARE_OF_PRESSURE = 1e-6;

  /** In place of {@link #STRESS_ERROR}: all contacts are alike, so errors do not cancel. */
  static final double CRYSTAL_STRESS_ERROR = 4e-4;

  /** Each step starts with a random displacement of every grain, of this many tolerances. */
  static final double WEAK_PERTURBATION = 10;

  /** The same at amplitudes that can open contacts, where it is worth its greater cost. */
  static final double STRONG_PERTURBATION = 1000;

  /**
   * All contacts slip at once, which gives the loop corners, so it needs this many times the steps.
   */
  public static final double CRYSTAL_REFINEMENT = 2;

  // The guess that starts a strain step.

  /** Grains that travel further in a step do not keep their direction, so it is no guess. */
  static final double LONGEST_GUESS = 0.02;

  /** A cycle is remembered if its steps times its grains are no more: up to about 20,000 grains. */
  static final long MOST_REMEMBERED_GRAIN_STEPS = 1_500_000;

  /** The two guesses are compared on one number in this many, which is enough to choose. */
  static final int SAMPLING_STRIDE = 5;

  // The strain steps in a quarter of a cycle.

  /** The loop bends most just after the strain has turned, so these steps crowd there. */
  public static final int STEPS_AFTER_A_TURN = 20;

  public static final int STEPS_BEFORE_A_TURN = 16;

  /** An unjammed packing has no stress to follow, and gets this share of those steps. */
  public static final double UNJAMMED_REFINEMENT = 0.1;

  /** A longer strain step would carry grains past rearrangements, and lower the G'' of a flow. */
  public static final double LONGEST_STEP = 2.5e-3;

  /** The tolerances on a longer leg are those of this amplitude, since its stress levels off. */
  public static final double LARGEST_AMPLITUDE_OF_A_LEG = 0.01;

  // The strain steps under a stress amplitude τ0.

  /** The strain turns when the stress is within this share of τ0. */
  public static final double TURNING_ERROR = 3e-3;

  /** No packing's dσ/dγ is larger. It sets the first step after a turn. */
  public static final double STEEPEST_SLOPE = 2;

  /** τ0 over this is the strain amplitude that the tolerances are set for. */
  public static final double TYPICAL_MODULUS = 0.1;

  /**
   * A liquefied soil stiffens again within a strain that must not be passed in a step or two. This
   * does not follow the strain of failure, so that a rule for stopping changes no path.
   */
  public static final double LONGEST_STEP_BY_STRESS = 5e-4;

  private RelaxationConstants() {}

  /** A relaxation is given up after this many. Slow modes take longer in a wider packing. */
  public static int mostIterations(int grains) {
    return 1000 * (50 + (int) Math.sqrt(grains));
  }
}
