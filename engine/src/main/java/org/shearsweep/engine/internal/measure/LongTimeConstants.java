package org.shearsweep.engine.internal.measure;

/**
 * The constants of {@link LongTimeEstimate}, and of stopping at a precision. They are empirical:
 * tuned on one set of runs, and checked on another by {@code HonestyTest}. Errors are fractions of
 * |G*|.
 */
final class LongTimeConstants {
  /** The fewest cycles that show two changes, and so a rate of decay. */
  static final int MIN_WINDOW = 3;

  /** Fewer cycles cannot tell scatter from a trend, so they are never averaged. */
  static final int MIN_CYCLES_TO_AVERAGE = 6;

  /** The longest period, in cycles, that is looked for in a loop that repeats. */
  static final int MAX_PERIOD = 8;

  /** A change this many times smaller than another is negligible beside it. */
  static final double NEGLIGIBLE_RATIO = 50;

  /** A change between cycles of this many times the median change is a rearrangement. */
  static final double REARRANGEMENT_RATIO = 8;

  /** In a shorter run, the initial transient would be taken for a rearrangement. */
  static final int MIN_CYCLES_FOR_REARRANGEMENT = 8;

  /** This fraction of a past rearrangement is added to the error, since another may follow. */
  static final double REARRANGEMENT_WEIGHT = 0.1;

  /** Extrapolation compares the last two of this many spans, and so avoids the early transient. */
  static final int SPANS_PER_RUN = 6;

  /** Caps the ratio of the geometric series, whose sum magnifies noise as the ratio nears 1. */
  static final double MAX_DECAY_RATIO = 0.6;

  /** A fast decay may hide a slow one, so the error is at least this many spans' change. */
  static final double MIN_TAIL_SPANS = 3;

  /** If the changes do not decay, the error is the drift over this many times the run's length. */
  static final double MAX_TAIL_RUN_LENGTHS = 5;

  /**
   * The error added per relative drift of the pressure. Ratcheting grains shift the pressure long
   * before they rearrange and shift the moduli.
   */
  static final double PRESSURE_DRIFT_WEIGHT = 20;

  /** Caps that term: rearrangements seldom shift the moduli by more than three times this. */
  static final double MAX_PRESSURE_DRIFT_ERROR = 0.12;

  /** Added to the error, because moduli that still change at all may hide a slow drift. */
  static final double HIDDEN_DRIFT = 2e-4;

  /** Caps that term at this many times the changes seen, so that an exact repeat is spared it. */
  static final double HIDDEN_DRIFT_PER_CHANGE = 1000;

  /** The floor of the error, for rounding. */
  static final double MIN_ERROR = 1e-6;

  /** With a smaller error, the run is reported as periodic. */
  static final double PERIODIC_ERROR = 5e-4;

  /** Smaller changes per cycle come from single contacts or the solver's tolerance, not flow. */
  static final double MIN_FLOW_CHANGE = 5e-3;

  /** A steady drift keeps its direction in the (G', G'') plane to within this cosine, of 26°. */
  static final double SAME_DIRECTION_COSINE = 0.9;

  /** A run may be flowing if its drift changes direction in more than one cycle of this many. */
  static final int CYCLES_PER_DIRECTION_CHANGE = 3;

  /** A quantity has a trend if its net change is at least this fraction of its total variation. */
  static final double MIN_TREND_FRACTION = 0.5;

  /** A series of n terms underestimates its autocorrelation by about this, over n. */
  static final double AUTOCORRELATION_BIAS = 2;

  /** Fewer cycles cannot tell a slow tail from none, so no precision counts as reached. */
  static final int MIN_CYCLES_TO_STOP = 5;

  /** The same for a flowing run, whose scatter over fewer cycles is too often small by chance. */
  static final int MIN_CYCLES_TO_STOP_FLOWING = 20;

  /** A run stops once this many cycles in a row meet its criterion, as one may do so by chance. */
  static final int CONVERGED_CYCLES_TO_STOP = 2;

  private LongTimeConstants() {}
}
