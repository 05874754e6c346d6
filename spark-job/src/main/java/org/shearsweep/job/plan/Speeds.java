package org.shearsweep.job.plan;

/**
 * How fast one core is.
 *
 * @param together seconds per grain and step, with a run in each SIMD lane
 * @param alone seconds per grain and step, for a single run
 */
public record Speeds(int lanes, double together, double alone, double threeBodyCycle) {
  /** Those of a server's core of about 2021. The newest are twice as fast. */
  public static Speeds typical(int lanes) {
    return lanes > 1 ? new Speeds(lanes, 36e-9, 17e-9, 1e-2) : new Speeds(1, 40e-9, 40e-9, 1e-2);
  }
}
