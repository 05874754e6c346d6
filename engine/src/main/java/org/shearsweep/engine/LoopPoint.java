package org.shearsweep.engine;

/** The stress at phase θ, where the strain is γ. */
public record LoopPoint(double theta, double gamma, Stress stress) {}
