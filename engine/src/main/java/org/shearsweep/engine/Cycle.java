package org.shearsweep.engine;

/** The moduli over one cycle, and the pressure and the contacts per disk at its end. */
public record Cycle(Moduli moduli, double pressure, double coordination) {}
