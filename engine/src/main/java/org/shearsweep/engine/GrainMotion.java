package org.shearsweep.engine;

/**
 * How a grain has moved since its cycle began.
 *
 * @param x with {@code y} and {@code z}, its displacement, less the box's affine part and less the
 *     mean
 * @param angleX with {@code angleY} and {@code angleZ}, the sum of its rotations about each axis,
 *     in radians
 */
public record GrainMotion(
    double x, double y, double z, double angleX, double angleY, double angleZ) {}
