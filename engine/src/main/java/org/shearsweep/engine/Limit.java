package org.shearsweep.engine;

/**
 * The best estimate of a run's moduli at long times.
 *
 * @param error as a share of |G*|, and at most 1. It is of the limit in time alone: it leaves out
 *     the error of each cycle, and the scatter between packings.
 */
public record Limit(Regime regime, Moduli moduli, double error) {}
