package org.shearsweep.engine;

import java.util.List;

/** A snapshot at phase θ and strain γ. The disks are not wrapped, so their paths are unbroken. */
public record Frame(double theta, double gamma, Packing packing, List<Contact> contacts) {}
