package org.shearsweep.engine;

/**
 * G' and G'' at one frequency in the limit of small amplitude, or why there are none.
 *
 * @param moduli NaN if there is no sound answer
 * @param reason why not; otherwise empty
 */
public record ComplexModulus(double omega, Moduli moduli, String reason) {
  public static ComplexModulus unknown(double omega, String reason) {
    return new ComplexModulus(omega, new Moduli(Double.NaN, Double.NaN), reason);
  }
}
