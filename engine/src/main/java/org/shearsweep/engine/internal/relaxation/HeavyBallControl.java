package org.shearsweep.engine.internal.relaxation;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FLOWING;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.ITERATIONS_AT_FULL_GAIN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LATE_GAIN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.REARRANGING_TRAVEL;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.ROTATION_GAIN;

import java.util.Arrays;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants.Tuning;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Sets the parameters of one lane's {@link HeavyBall} iterations, from a strain step to the force
 * balance after it. The momentum grows as in Nesterov's method, k/(k + 3), and restarts when the
 * grains move against their forces (O'Donoghue and Candès 2015). It also decides when the contacts'
 * history is committed, and moves the {@link FreeSides}. Every decision depends on that lane alone,
 * so its bits do not depend on the other lanes.
 */
public final class HeavyBallControl {
  private final Tuning tuning;
  private final FreeSides sides = new FreeSides();
  private double momentumWithoutRearrangement;
  private ContactLaw law = ContactLaw.of(0, 0);

  /**
   * A share of the full gain. A grain with one contact of stiffness k moves by k/(k + 1) of its
   * overlap, and this keeps that to the half that it is at k = 1.
   */
  private double stableGain = 1;

  /** γ over the driven strain. */
  private double shear = 1;

  // The driven strain before this step, and after it.
  private double fromStrain;
  private double strain;

  private double expectedTravel;

  /** Whether {@link RelaxationConstants#FLOWING} stands in for its tuning. */
  private boolean flowing;

  /** Counted within a strain step. The first, number 0, applies the strain. */
  private int iteration;

  private int sinceRestart;
  private double imbalance = Double.POSITIVE_INFINITY;
  private double travel;

  public HeavyBallControl(Tuning tuning) {
    this.tuning = tuning;
    momentumWithoutRearrangement = tuning.momentum();
  }

  /** Less momentum for as long as the grains do not rearrange. To be set after {@link #load}. */
  void limitMomentumWithoutRearrangement(Lanes lanes, int lane, double most) {
    momentumWithoutRearrangement = Math.min(tuning.momentum(), most);
    // A resumed run may be at that limit already.
    setSlots(lanes, lane);
  }

  public FreeSides sides() {
    return sides;
  }

  public ContactLaw law() {
    return law;
  }

  /** Puts the run in a free lane. A new run is at zero strain, and not yet balanced. */
  public void load(Dynamics dynamics, int lane, ContactLaw with, LaneSnapshot motion) {
    law = with;
    double smallest = Arrays.stream(dynamics.lanes().grains().diameters()).min().orElseThrow();
    double stiffest = law.equations().normal().stiffening(smallest);
    stableGain = (stiffest + 1) / (2 * stiffest);
    setSlots(dynamics.lanes(), lane);
    dynamics.load(lane, law, 1, motion);
    sides.load(dynamics.lanes(), lane);
  }

  /**
   * Takes the next strain step. The grains start it with the move that their travel fields hold.
   *
   * @param expected the travel if they do not rearrange
   */
  void strain(Lanes lanes, int lane, double to, double expected) {
    fromStrain = strain;
    strain = to;
    expectedTravel = expected;
    iteration = 0;
    sinceRestart = 0;
    imbalance = Double.POSITIVE_INFINITY;
    setSlots(lanes, lane);
  }

  /** To be called after each step of the dynamics. */
  public void afterIteration(Dynamics dynamics, int lane) {
    Lanes lanes = dynamics.lanes();
    int n = lanes.grains().size();
    sides.findMoves(dynamics, lane, strain, strainStep());
    if (iteration > 0 || Double.isNaN(lanes.get(HeavyBall.Slot.IMBALANCE, lane))) {
      imbalance = Math.sqrt(lanes.get(HeavyBall.Slot.IMBALANCE, lane) / n + sides.imbalance());
      travel = Math.sqrt(lanes.get(HeavyBall.Slot.TRAVEL, lane) / n);
      boolean uphill =
          sinceRestart > 0 && lanes.get(HeavyBall.Slot.POWER, lane) + sides.power() < 0;
      sinceRestart = uphill ? 0 : sinceRestart + 1;
    }
    iteration++;
    setSlots(lanes, lane);
    sides.move(dynamics, lane);
  }

  private void setSlots(Lanes lanes, int lane) {
    boolean straining = iteration == 0;
    Tuning now = flowing ? FLOWING : tuning;
    lanes.set(
        LaneSlot.Step.GAMMA, lane, shear * (straining ? fromStrain : strain) + sides.extraTilt());
    lanes.set(LaneSlot.Step.NEXT_GAMMA, lane, shear * strain + sides.extraTilt());
    lanes.set(
        LaneSlot.Step.SHEAR_RATE,
        lane,
        iteration == 1 && shear != 0 ? shear * strainStep() : sides.shearVelocity());
    lanes.set(HeavyBall.Slot.STRAINING, lane, straining ? 1 : 0);
    lanes.set(
        HeavyBall.Slot.MOMENTUM,
        lane,
        Math.min(
            flowing || isRearranging() ? now.momentum() : momentumWithoutRearrangement,
            sinceRestart / (sinceRestart + 3.0)));

    // The full gain is just stable for a grain whose neighbours move against it.
    double gain = stableGain * (iteration < ITERATIONS_AT_FULL_GAIN ? 1 : LATE_GAIN);
    // A sphere has two tangents in three directions, and a disk one in two.
    double kt = law.mu() > 0 ? law.kt() : 0;
    boolean disks = lanes.grains().dimension() == 2;
    double tangents = disks ? 1 : 4.0 / 3;
    double rotationGain = disks ? ROTATION_GAIN : ROTATION_GAIN * tuning.sphereRotationGain();
    lanes.set(HeavyBall.Slot.GAIN, lane, gain * 2 / (1 + tangents * kt));
    lanes.set(HeavyBall.Slot.ROTATION_GAIN, lane, kt > 0 ? gain * rotationGain / kt : 0);

    boolean commit =
        iteration % now.commitEvery() == 0
            && (straining || isRearranging() || iteration >= now.commitAfter());
    lanes.set(HeavyBall.Slot.COMMIT, lane, commit ? 1 : 0);
  }

  public int iteration() {
    return iteration;
  }

  /** The root mean square of the grains' net forces and torques; NaN if they have failed. */
  public double imbalance() {
    return imbalance;
  }

  /** The root mean square of their non-affine displacements in this strain step. */
  public double travel() {
    return travel;
  }

  public boolean isRearranging() {
    return travel > REARRANGING_TRAVEL * expectedTravel;
  }

  /** To be called just before {@link #strain}. */
  void setFlowing(boolean flows) {
    flowing = flows;
  }

  void setShear(double share) {
    shear = share;
  }

  double drivenStrain() {
    return strain;
  }

  public double gamma() {
    return shear * strain + sides.heldGamma();
  }

  public double strainStep() {
    return strain - fromStrain;
  }

  public TaggedFields save() {
    return new TaggedFields()
        .put("fromGamma", fromStrain)
        .put("shear", shear)
        .put("flowing", flowing)
        .put("gamma", strain)
        .put("expectedTravel", expectedTravel)
        .put("imbalance", imbalance)
        .put("travel", travel)
        .put("iteration", iteration)
        .put("sinceRestart", sinceRestart)
        .put("sides", sides.save());
  }

  public void restore(TaggedFields in) {
    shear = in.getDouble("shear", 1);
    flowing = in.getBoolean("flowing");
    fromStrain = in.getDouble("fromGamma", 0);
    strain = in.getDouble("gamma", 0);
    expectedTravel = in.getDouble("expectedTravel", 0);
    imbalance = in.getDouble("imbalance", 0);
    travel = in.getDouble("travel", 0);
    iteration = in.getInt("iteration", 0);
    sinceRestart = in.getInt("sinceRestart", 0);
    sides.restore(in.getFields("sides"));
  }
}
