package org.shearsweep.engine;

/** The storage modulus G' and the loss modulus G'', or those of a higher harmonic. */
public record Moduli(double storage, double loss) {
  /** |G*|. */
  public double magnitude() {
    return Math.sqrt(storage * storage + loss * loss);
  }

  /** |ΔG*|/|G*|; zero if nothing changed, even where there is no stress at all. */
  public double driftFrom(Moduli earlier) {
    double change = new Moduli(storage - earlier.storage, loss - earlier.loss).magnitude();
    return change == 0 ? 0 : change / magnitude();
  }

  /** In another unit. */
  public Moduli times(double factor) {
    return new Moduli(factor * storage, factor * loss);
  }
}
