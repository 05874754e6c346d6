package org.shearsweep.engine.internal.motion;

import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.kernel.Lanes;
import org.shearsweep.engine.internal.kernel.Stepper;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.neighbours.Neighbours;

/** Runs of one packing being stepped together: puts them in lanes, steps them, takes them out. */
public final class Dynamics {
  /** A disk that moves this far in a step can pass through another: the integration has failed. */
  private static final double LONGEST_MOVE = 0.5;

  /** Images are counted in a few bits, which disks this many boxes from home would overflow. */
  private static final double MOST_BOXES_TRAVELLED = 100;

  private final Stepper stepper;
  private final Lanes lanes;
  private final Neighbours neighbours;

  /** A bit for each lane that holds a run. */
  private int busy;

  public Dynamics(Packing packing, Stepper stepper, boolean rotation) {
    this.stepper = stepper;
    lanes = new Lanes(packing, stepper.width(), rotation);
    neighbours = new Neighbours(lanes);
  }

  public Packing packing() {
    return lanes.packing;
  }

  /** Puts a run in a free lane, whose strain has been set if it is not zero. */
  public void load(int lane, ContactLaw law, double dt, Motion motion) {
    busy |= 1 << lane;
    lanes.setLaw(lane, law, dt);
    lanes.setDisks(lane, motion);
    neighbours.rebuild(busy);
    lanes.pairs.loadSprings(lane, motion.springs());
  }

  /** Frees a lane, and drops the pairs that only it wanted. */
  public void unload(int lane) {
    busy &= ~(1 << lane);
    lanes.clear(lane);
    neighbours.rebuild(busy);
  }

  /** The strain now and after the next step, and its rate over the last one. */
  public void setStrain(int lane, double gamma, double nextGamma, double rate) {
    lanes.set(Lanes.GAMMA, lane, gamma);
    lanes.set(Lanes.NEXT_GAMMA, lane, nextGamma);
    lanes.set(Lanes.RATE, lane, rate);
  }

  /**
   * Steps every lane.
   *
   * @return a bit for each lane that blew up; those have been freed
   */
  public int step() {
    stepper.step(lanes);
    int blownUp = 0;
    for (int lane = 0; lane < lanes.width; lane++) {
      double move = lanes.get(Lanes.TOP_SPEED, lane) * lanes.get(Lanes.DT, lane);
      double nextGamma = lanes.get(Lanes.NEXT_GAMMA, lane);
      if (move < LONGEST_MOVE) {
        neighbours.spend(lane, move, nextGamma - lanes.get(Lanes.GAMMA, lane));
        lanes.set(Lanes.GAMMA, lane, nextGamma);
      } else {
        blownUp |= busy & (1 << lane);
        lanes.clear(lane);
      }
    }
    busy &= ~blownUp;
    neighbours.refresh(busy);
    return blownUp;
  }

  /** Stops negligible motion. False if a disk has strayed too far to be followed. */
  public boolean tidy(int lane) {
    Box box = lanes.packing.box();
    return lanes.tidy(lane) < MOST_BOXES_TRAVELLED * Math.min(box.lx(), box.ly());
  }

  /** Reads a lane without changing it. */
  public Probe probe(int lane) {
    return new Probe(lanes, lane);
  }

  /** How many pairs each step visits. */
  public int listedPairs() {
    return lanes.pairs.count;
  }

  /** How many of the listed pairs are near in this lane, or else in this lane {@code alone}. */
  public int pairsOf(int lane, boolean alone) {
    return neighbours.union.wantedBy(lane, alone);
  }
}
