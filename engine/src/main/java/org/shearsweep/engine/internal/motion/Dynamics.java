package org.shearsweep.engine.internal.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.ContactSum;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.kernel.ContactCursor;
import org.shearsweep.engine.internal.kernel.Stepper;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;
import org.shearsweep.engine.internal.neighbours.VerletList;

/** Runs of one packing being stepped together: puts them in lanes, steps them, takes them out. */
public final class Dynamics {
  /** A grain that moves this far in a step can pass through another: the integration has failed. */
  private static final double LONGEST_MOVE = 0.5;

  /** Speeds that decay for ever become subnormal, which is slow, so those below this are zeroed. */
  private static final double NEGLIGIBLE_SPEED = 1e-100;

  private final KernelSpec spec;
  private final ContactHistory history;
  private final Layout layout;
  private final Stepper stepper;
  private final Stepper stepperWithSums;
  private final Lanes lanes;
  private final VerletList neighbours;
  private final DormantPairs dormant;

  /** A bit for each lane that holds a run. */
  private int busy;

  private boolean sumsWanted;
  private @Nullable ContactCursor cursor;

  public Dynamics(Grains grains, KernelSpec spec, Layout layout) {
    this.spec = spec;
    this.layout = layout;
    history = spec.history();
    stepper = new Stepper(spec, false, layout);
    stepperWithSums = spec.integrator().iterates() ? new Stepper(spec, true, layout) : stepper;
    lanes = new Lanes(grains, spec.slots(), spec.integratorFields().end(), history, layout.width());
    dormant = new DormantPairs(lanes);
    neighbours = new VerletList(lanes, dormant::replace);
  }

  /** Another of the same packing and kernel, with a single free lane. */
  public Dynamics forOneRun() {
    return new Dynamics(
        lanes.grains(), spec, layout == Layout.SCALAR ? layout : Layout.PAIRS_IN_LANES);
  }

  /**
   * Starts the pair list with this skin, which spares a short run its first rebuilds, and always
   * leaves room for diameters to grow by {@code growth}. Call it before the first {@link #load}.
   */
  public void startWithSkin(double skin, double growth) {
    neighbours.startWith(skin, growth);
  }

  public Lanes lanes() {
    return lanes;
  }

  public GrainFields fields() {
    return spec.fields();
  }

  /** Puts a run in a free lane. If its strain is not zero, set that first. */
  public void load(int lane, ContactLaw law, double dt, LaneSnapshot from) {
    busy |= 1 << lane;
    lanes.set(Step.DT, lane, dt);
    lanes.set(Step.SWELLING, lane, 1);
    for (int axis = 0; axis < from.stretch().length; axis++) {
      lanes.set(Step.stretch(axis), lane, from.stretch()[axis]);
    }
    for (LawConstant constant : spec.law().constants()) {
      lanes.set(spec.constant(constant.name()), lane, law.constant(constant.name()));
    }
    lanes.setColumns(fields().position(), lane, from.displacement());
    lanes.setColumns(fields().velocity(), lane, from.velocity());
    lanes.setColumns(fields().spin(), lane, from.spin());
    lanes.setColumns(spec.integratorFields(), lane, from.integratorFields());
    neighbours.add(lane);
    lanes.pairs.loadHistory(lane, from.springs(), from.contactState());
  }

  /** Frees a lane, and drops the pairs that were near in it alone. */
  public void unload(int lane) {
    busy &= ~(1 << lane);
    lanes.clear(lane);
    neighbours.remove(lane);
  }

  /**
   * Sets the strain now and after the next step, and its rate over the last one. In a loaded lane,
   * {@code gamma} must be the strain that it has: the Verlet list follows only the steps' changes.
   */
  public void setStrain(int lane, double gamma, double nextGamma, double rate) {
    lanes.set(Step.GAMMA, lane, gamma);
    lanes.set(Step.NEXT_GAMMA, lane, nextGamma);
    lanes.set(Step.SHEAR_RATE, lane, rate);
  }

  /** Tells the Verlet list of a change of γ between two steps, before the sides are stretched. */
  public void noteShear(int lane, double strain) {
    neighbours.reduceMargin(lane, 0, strain);
  }

  /**
   * Strains one side of a lane's box, which needs {@link BoxMotion#RESIZE}. The contacts slide by
   * that much in every step until the next call, so call it before each.
   */
  public void stretchSide(int lane, int axis, double strain) {
    double stretch = lanes.stretch(axis, lane);
    lanes.set(Step.stretch(axis), lane, stretch + strain * (1 + stretch));
    lanes.set(Step.stretchRate(axis), lane, strain / lanes.get(Step.DT, lane));
    // The factor also covers FreeSides' change to the tilt, of about γ times this strain.
    neighbours.reduceMargin(lane, 0, 2 * (1 + Math.abs(lanes.gamma(lane))) * strain);
    neighbours.refresh(busy);
  }

  /**
   * Makes a lane's grains larger than the prepared ones by this factor, which needs {@link
   * BoxMotion#SWELL}, and room from {@link #startWithSkin}.
   */
  public void swell(int lane, double factor) {
    lanes.set(Step.SWELLING, lane, factor);
  }

  /**
   * Has a relaxation's next step add up every lane's {@link ContactSum}s, before it moves the
   * grains.
   */
  public void requestContactSums() {
    sumsWanted = true;
  }

  /**
   * Steps every lane.
   *
   * @return a bit for each lane that blew up; those have been freed
   */
  public int step() {
    dormant.refresh(busy, neighbours.skin());
    (sumsWanted ? stepperWithSums : stepper).step(lanes, busy);
    sumsWanted = false;
    int blownUp = 0;
    for (int lane = 0; lane < lanes.width(); lane++) {
      double move = lanes.get(Step.TOP_SPEED, lane) * lanes.get(Step.DT, lane);
      double nextGamma = lanes.get(Step.NEXT_GAMMA, lane);
      if (move < LONGEST_MOVE) {
        neighbours.reduceMargin(lane, move, nextGamma - lanes.gamma(lane));
        dormant.countMove(lane, move);
        lanes.set(Step.GAMMA, lane, nextGamma);
      } else {
        blownUp |= busy & (1 << lane);
        lanes.clear(lane);
        neighbours.remove(lane);
      }
    }
    busy &= ~blownUp;
    neighbours.countStep();
    neighbours.refresh(busy);
    return blownUp;
  }

  /** Whether plain steps are taken by the vector loops, which Java must first have optimised. */
  public boolean usesVectors() {
    return stepper.usesVectors();
  }

  public void zeroNegligibleSpeeds(int lane) {
    zeroIfNegligible(fields().velocity(), lane);
    zeroIfNegligible(fields().spin(), lane);
  }

  private void zeroIfNegligible(Field field, int lane) {
    for (int i = 0; i < lanes.grains().size(); i++) {
      for (int k = field.start(); k < field.end(); k++) {
        if (Math.abs(lanes.get(i, k, lane)) < NEGLIGIBLE_SPEED) {
          lanes.set(i, k, lane, 0);
        }
      }
    }
  }

  /**
   * Whether a grain has gone so many boxes from the others that a {@link PairKey} could overflow.
   */
  public boolean hasStrayGrain(int lane) {
    Box box = lanes.grains().box();
    int dimension = box.dimension();
    double limit = PairKey.mostBoxesTravelled(dimension) * box.shortestSide();
    for (int i = 0; i < lanes.grains().size(); i++) {
      double distance = 0;
      for (int axis = 0; axis < dimension; axis++) {
        distance += Math.abs(lanes.displacement(i, axis, lane) - lanes.displacement(0, axis, lane));
      }
      if (distance >= limit) {
        return true;
      }
    }
    return false;
  }

  /** There is one cursor, so this ends any earlier use of it. */
  public ContactCursor contacts(int lane) {
    if (cursor == null) {
      cursor = new ContactCursor(spec, lanes);
    }
    dormant.refresh(busy, neighbours.skin());
    return cursor.rewind(lane);
  }

  /** A copy of a lane's state, without pairs that have just parted, which the next step forgets. */
  public LaneSnapshot snapshot(int lane) {
    return snapshot(lane, false);
  }

  /** The same for a relaxation that has ended, with its trial moves committed to the history. */
  public LaneSnapshot committedSnapshot(int lane) {
    return snapshot(lane, true);
  }

  private LaneSnapshot snapshot(int lane, boolean commit) {
    List<Spring> springs = new ArrayList<>();
    int stateSize = commit ? 0 : history.solverState().size();
    ContactCursor contact = contacts(lane);
    double[] contactState = new double[stateSize * lanes.pairs.count];
    while (contact.next()) {
      double[] force =
          Arrays.copyOf(contact.history(history.spring(), commit), fields().tangentialSize());
      if (spec.integrator().iterates() && isZero(force)) {
        // A new contact has −0 or 0, according to whether it was stepped while it was open.
        Arrays.fill(force, 0);
      }
      double[] own = contact.history(history.allVariables(), commit);
      double[] state = commit ? new double[0] : contact.history(history.solverState(), false);
      if (!isZero(force) || !isZero(own) || !isZero(state)) {
        System.arraycopy(state, 0, contactState, stateSize * springs.size(), stateSize);
        Spring spring = PairKey.spring(contact.key(), force);
        springs.add(own.length == 0 ? spring : spring.withHistory(boxed(own)));
      }
    }
    return new LaneSnapshot(
        new double[] {lanes.stretch(0, lane), lanes.stretch(1, lane), lanes.stretch(2, lane)},
        lanes.columns(fields().position(), lane),
        lanes.columns(fields().velocity(), lane),
        lanes.columns(fields().spin(), lane),
        lanes.columns(spec.integratorFields(), lane),
        springs,
        Arrays.copyOf(contactState, stateSize * springs.size()));
  }

  /** Without a stream, on which HotSpot would spend half a second of compiling. */
  private static List<Double> boxed(double[] values) {
    List<Double> list = new ArrayList<>(values.length);
    for (double value : values) {
      list.add(value);
    }
    return list;
  }

  private static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** How many pairs are near in any lane. */
  public int listedPairs() {
    return lanes.pairs.count + dormant.count();
  }

  /** How many of the listed pairs are near in this lane; if {@code alone}, in no other lane too. */
  public int pairsOf(int lane, boolean alone) {
    return neighbours.wantedBy(lane, alone);
  }
}
