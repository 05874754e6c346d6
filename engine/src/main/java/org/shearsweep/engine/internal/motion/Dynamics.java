package org.shearsweep.engine.internal.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.kernel.ContactCursor;
import org.shearsweep.engine.internal.kernel.GatheringStepper;
import org.shearsweep.engine.internal.kernel.Stepper;
import org.shearsweep.engine.internal.kernel.TwoCoreStepper;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;
import org.shearsweep.engine.internal.neighbours.VerletList;

/** Runs of one packing being stepped together: puts them in lanes, steps them, takes them out. */
public final class Dynamics {
  /** A grain that moves this far in a step can pass through another: the integration has failed. */
  private static final double LONGEST_MOVE = 0.5;

  /** Slower than this is at rest: speeds that decay for ever turn subnormal, and slow. */
  private static final double NEGLIGIBLE_SPEED = 1e-100;

  private final KernelSpec model;
  private final Layout layout;
  private final Stepper stepper;
  private final Lanes lanes;
  private final VerletList neighbours;

  /** A bit for each lane that holds a run. */
  private int busy;

  private @Nullable TwoCoreStepper halves;

  public Dynamics(Grains grains, KernelSpec model, Layout layout) {
    this.model = model;
    this.layout = layout;
    stepper = Stepper.of(model, layout);
    lanes = new Lanes(grains, model.ownFields().end(), model.memory(), layout.width());
    neighbours = new VerletList(lanes, lanes.pairs()::replace);
  }

  /** Another of the same packing and model, with one free lane. */
  public Dynamics forOneRun() {
    return new Dynamics(
        lanes.grains(), model, layout == Layout.SCALAR ? layout : Layout.PAIRS_IN_LANES);
  }

  /**
   * Lists pairs this far apart from the start, which spares a short run its first rebuilds, and
   * always leaves room for diameters to grow by {@code growth}.
   */
  public void expectMoves(double distance, double growth) {
    neighbours.startWith(distance, growth);
  }

  /** If that is faster, it takes a second core until {@link #releaseSecondCore}. */
  public void offerSecondCore() {
    if (stepper instanceof GatheringStepper gathering
        && lanes.grains().size() >= TwoCoreStepper.FEWEST_GRAINS) {
      halves = new TwoCoreStepper(gathering, lanes);
    }
  }

  public void releaseSecondCore() {
    if (halves != null) {
      halves.close();
      halves = null;
    }
  }

  public Lanes lanes() {
    return lanes;
  }

  public GrainFields fields() {
    return model.fields();
  }

  /** Puts a run in a free lane, whose strain has been set if it is not zero. */
  public void load(int lane, ContactLaw law, double dt, LaneSnapshot motion) {
    busy |= 1 << lane;
    lanes.set(LaneSlot.DT, lane, dt);
    double[] constants = Laws.constants(law);
    for (int k = 0; k < constants.length; k++) {
      lanes.set(LaneSlot.LAW + k, lane, constants[k]);
    }
    lanes.setColumns(fields().position(), lane, motion.moved());
    lanes.setColumns(fields().velocity(), lane, motion.velocity());
    lanes.setColumns(fields().spin(), lane, motion.spin());
    lanes.setColumns(model.ownFields(), lane, motion.own());
    neighbours.rebuild(busy);
    lanes.pairs().loadSprings(lane, motion.springs(), motion.remembered());
  }

  /** Frees a lane, and drops the pairs that only it wanted. */
  public void unload(int lane) {
    busy &= ~(1 << lane);
    lanes.clear(lane);
    neighbours.rebuild(busy);
  }

  /** The strain now and after the next step, and its rate over the last one. */
  public void setStrain(int lane, double gamma, double nextGamma, double rate) {
    lanes.set(LaneSlot.GAMMA, lane, gamma);
    lanes.set(LaneSlot.NEXT_GAMMA, lane, nextGamma);
    lanes.set(LaneSlot.RATE, lane, rate);
  }

  /**
   * Steps every lane.
   *
   * @return a bit for each lane that blew up; those have been freed
   */
  public int step() {
    if (halves == null) {
      stepper.step(lanes);
    } else {
      halves.step();
    }
    int blownUp = 0;
    for (int lane = 0; lane < lanes.width(); lane++) {
      double move = lanes.get(LaneSlot.TOP_SPEED, lane) * lanes.get(LaneSlot.DT, lane);
      double nextGamma = lanes.get(LaneSlot.NEXT_GAMMA, lane);
      if (move < LONGEST_MOVE) {
        neighbours.spend(lane, move, nextGamma - lanes.gamma(lane));
        lanes.set(LaneSlot.GAMMA, lane, nextGamma);
      } else {
        blownUp |= busy & (1 << lane);
        lanes.clear(lane);
      }
    }
    busy &= ~blownUp;
    neighbours.refresh(busy);
    return blownUp;
  }

  /**
   * Stops negligible motion. False if a grain has strayed too far from the others to be followed.
   */
  public boolean tidy(int lane) {
    Field velocity = fields().velocity();
    Field spin = fields().spin();
    double farthest = 0;
    for (int i = 0; i < lanes.grains().size(); i++) {
      flush(i, velocity, lane);
      flush(i, spin, lane);
      double moved = 0;
      for (int axis = 0; axis < velocity.size(); axis++) {
        moved += Math.abs(lanes.moved(i, axis, lane) - lanes.moved(0, axis, lane));
      }
      if (moved > farthest) {
        farthest = moved;
      }
    }
    Box box = lanes.grains().box();
    return farthest < PairKey.mostBoxesTravelled(box.dimension()) * box.shortestSide();
  }

  private void flush(int i, Field field, int lane) {
    for (int part = field.start(); part < field.end(); part++) {
      if (Math.abs(lanes.get(i, part, lane)) < NEGLIGIBLE_SPEED) {
        lanes.set(i, part, lane, 0);
      }
    }
  }

  public ContactCursor contacts(int lane) {
    return new ContactCursor(stepper, lanes, lane);
  }

  /** A copy. Springs of pairs that have just parted are left out, as the next step forgets them. */
  public LaneSnapshot motion(int lane) {
    return motion(lane, contact -> contact.recall(model.memory().spring()), model.memory().rest());
  }

  /** The same for a {@link HeavyBall}, with the springs let slip to the forces that they bear. */
  public LaneSnapshot accepted(int lane) {
    return motion(
        lane,
        contact -> contact.parts(ContactQuantity.TANGENTIAL_FORCE, fields().turning()),
        new Field(0, 0));
  }

  private LaneSnapshot motion(int lane, Function<ContactCursor, double[]> spring, Field rest) {
    DoubleStream.Builder remembered = DoubleStream.builder();
    List<Spring> springs = new ArrayList<>();
    for (ContactCursor contact = contacts(lane); contact.next(); ) {
      double[] force = spring.apply(contact);
      double[] more = contact.recall(rest);
      if (isLoaded(force) || isLoaded(more)) {
        springs.add(PairKey.spring(contact.key(), force));
        for (double part : more) {
          remembered.add(part);
        }
      }
    }
    return new LaneSnapshot(
        lanes.columns(fields().position(), lane),
        lanes.columns(fields().velocity(), lane),
        lanes.columns(fields().spin(), lane),
        lanes.columns(model.ownFields(), lane),
        springs,
        remembered.build().toArray());
  }

  private static boolean isLoaded(double[] parts) {
    for (double part : parts) {
      if (part != 0) {
        return true;
      }
    }
    return false;
  }

  /** How many pairs each step visits. */
  public int listedPairs() {
    return lanes.pairs().count();
  }

  /** How many of the listed pairs are near in this lane, or else in this lane {@code alone}. */
  public int pairsOf(int lane, boolean alone) {
    return neighbours.wantedBy(lane, alone);
  }
}
