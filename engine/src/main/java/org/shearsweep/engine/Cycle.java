package org.shearsweep.engine;

/**
 * The moduli over one cycle, and the pressure and the contacts per disk at its end.
 *
 * @param creep by how much the loop fails to close: the change of σ over the cycle, divided by γ0;
 *     NaN if that is not known
 */
public record Cycle(Moduli moduli, double pressure, double coordination, double creep) {
  public Cycle(Moduli moduli, double pressure, double coordination) {
    this(moduli, pressure, coordination, Double.NaN);
  }
}
