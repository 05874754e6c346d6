package org.shearsweep.engine;

import java.util.List;

/**
 * A snapshot at phase θ and strain γ. The grains are not wrapped, so their paths are unbroken.
 *
 * @param cycle counted from 1; 0 if that is not known
 * @param motions one for each grain; empty if they are not known
 */
public record Frame(
    double theta,
    double gamma,
    Packing packing,
    List<Contact> contacts,
    int cycle,
    List<GrainMotion> motions) {
  public Frame(double theta, double gamma, Packing packing, List<Contact> contacts) {
    this(theta, gamma, packing, contacts, 0, List.of());
  }
}
