package org.shearsweep.engine.internal.kernel;

/** One leapfrog step of every lane. All implementations give the same bits. */
public interface Stepper {
  /** How many runs it steps at once. */
  int width();

  /** Applies the contact forces, moves the disks, and notes each lane's top speed. */
  void step(Lanes lanes);
}
