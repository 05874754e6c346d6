package org.shearsweep.job.input;

/** A likely fault in a packing file: its kind in the warnings table, and what to tell the user. */
record Finding(String kind, String message) {}
