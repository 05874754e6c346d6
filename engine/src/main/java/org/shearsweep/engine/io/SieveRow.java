package org.shearsweep.engine.io;

/** One sieve, whose {@code size} is in its cell's unit, or else in the column's. */
record SieveRow(SieveSize cell, double size, double amount, String text, long line) {}
