package org.shearsweep.engine.internal.law;

/** Linear springs (Cundall and Strack 1979), in units where k_n = 1. */
public record LinearLaw() implements NormalLaw {
  @Override
  public Force force(ContactState contact) {
    Real overlap = contact.overlap();
    Real kn = overlap.number(1).where(overlap);
    return new Force(overlap, kn);
  }
}
