package org.shearsweep.engine;

/**
 * What a {@link Monotonic} test has found, from all its steps. Single steps are noisy, so peaks and
 * slopes are taken over a {@code window} of strain, and <em>final</em> values are means over the
 * last quarter of the strain.
 *
 * <p>The stress is σ in shear and q in a triaxial test, and its ratio is to σ_yy or to p. Both
 * count in the direction of the strain. Ratios and angles are NaN where the sample bears no load.
 *
 * @param strainAtPeak the middle of the window with the largest ratio
 * @param peakAngle the friction angle at that ratio, in degrees, like {@code finalAngle}
 * @param largestDilatancy the growth of ln V for each unit of strain
 * @param e50 the secant of q against the axial strain, where q has made half its rise; NaN in shear
 * @param finalInertialNumber at the final pressure; 0 in the slow limit
 */
public record Strength(
    double peakRatio,
    double strainAtPeak,
    double finalRatio,
    double peakAngle,
    double finalAngle,
    double finalPhi,
    double largestDilatancy,
    double e50,
    double finalPressure,
    double finalStress,
    double finalCoordination,
    double finalInertialNumber,
    double window) {
  public double finalVoidRatio() {
    return 1 / finalPhi - 1;
  }

  /** With its stresses in another unit. */
  public Strength times(double factor) {
    return new Strength(
        peakRatio,
        strainAtPeak,
        finalRatio,
        peakAngle,
        finalAngle,
        finalPhi,
        largestDilatancy,
        factor * e50,
        factor * finalPressure,
        factor * finalStress,
        finalCoordination,
        finalInertialNumber,
        window);
  }
}
