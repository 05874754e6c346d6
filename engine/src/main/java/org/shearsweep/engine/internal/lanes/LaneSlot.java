package org.shearsweep.engine.internal.lanes;

/** The numbers that a lane has one of, by their place at the head of its state. */
public final class LaneSlot {
  public static final int GAMMA = 0;
  public static final int NEXT_GAMMA = 1;

  /** The strain rate over the last step. */
  public static final int RATE = 2;

  public static final int DT = 3;

  /** The largest sum of a grain's |v| over the axes after a step; NaN if any is. */
  public static final int TOP_SPEED = 4;

  /** The first of a mover's own sums over the grains, which every step starts from zero. */
  public static final int TOTALS = 5;

  /** The first of a mover's own settings. */
  public static final int SETTINGS = 9;

  /** The first of the law's constants. */
  public static final int LAW = 15;

  static final int COUNT = 23;

  private LaneSlot() {}
}
