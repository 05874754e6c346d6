package org.shearsweep.engine;

import org.shearsweep.engine.internal.measure.Probe;

/**
 * A sample at rest, as it is at the start or the end of a run.
 *
 * @param phi the packing fraction
 * @param stress that of the overlaps and the springs. Nothing moves, so its share of slipping
 *     contacts is 0, and so is its compaction.
 * @param anisotropy of the contacts' directions n, from the deviator F' of the fabric tensor, which
 *     is the mean of n n over the contacts. For disks it is 4 √(F':F'/2), the a of a distribution 1
 *     + a cos 2θ. For spheres it is (15/2) √(3 F':F'/2). It is NaN without contacts.
 */
public record SampleState(double phi, Stress stress, double anisotropy, Box box) {
  public static SampleState of(Packing packing, ContactLaw law) {
    Probe probe = packing.probe(law);
    return new SampleState(packing.phi(), probe.stress(), probe.anisotropy(), packing.box());
  }
}
