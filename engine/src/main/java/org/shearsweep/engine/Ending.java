package org.shearsweep.engine;

/**
 * How a run ended that has no {@link Response}. It does not depend on how much of the path is kept.
 *
 * @param gamma with {@code axialStrain}, {@code compaction} and {@code ru}, as in the last {@link
 *     PathPoint}
 * @param largestStrain the furthest that γ or the axial strain has been from 0
 * @param shareDone of its legs; below 1 if the strain of failure cut it short
 */
public record Ending(
    double gamma,
    double axialStrain,
    double compaction,
    double ru,
    double largestStrain,
    double largestRu,
    Failure failure,
    double shareDone,
    long evaluations,
    int unconverged) {}
