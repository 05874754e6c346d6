package org.shearsweep.job.sweep;

/**
 * A user's packing file, as far as a run needs to know it.
 *
 * @param name as the sweep file gives it
 * @param hash of the disks and the box, so the same however the file was saved
 * @param atRest false if it must be relaxed before it is sheared
 */
public record PackingSource(String name, long hash, int disks, boolean atRest) {}
