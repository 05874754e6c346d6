package org.shearsweep.engine;

/**
 * The friction spring between disk i and a periodic image of disk j, with i &lt; j.
 *
 * @param force −k_t u, which acts on i along the tangent
 */
public record Spring(int i, int j, int imageX, int imageY, double force) {}
