package org.shearsweep.engine;

/**
 * A linear shear modulus, or why there is none.
 *
 * @param modulus NaN if there is no sound answer
 * @param reason why not; otherwise empty
 */
public record Plateau(double modulus, String reason) {
  public static Plateau unknown(String reason) {
    return new Plateau(Double.NaN, reason);
  }
}
