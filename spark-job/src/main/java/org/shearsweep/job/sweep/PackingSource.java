package org.shearsweep.job.sweep;

/**
 * A user's packing file, as far as a run needs to know it.
 *
 * @param disks the number of grains, under the name that stored runs have for it
 * @param atRest false if it must be relaxed before it is sheared
 */
public record PackingSource(String name, long hash, int disks, boolean atRest)
    implements Attachment {
  @Override
  public Parameter key() {
    return Parameter.PACKING;
  }
}
