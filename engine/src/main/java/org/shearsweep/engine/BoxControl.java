package org.shearsweep.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How each strain of the box follows the driven strain of a {@link Loading}.
 *
 * @param tilt what γ does: it is a share of the driven strain, or else holds the shear stress
 * @param sides one for each axis of the packing
 */
public record BoxControl(Side tilt, List<Side> sides) {
  /** A side that keeps its length. */
  public static final Side FIXED = new Driven(0);

  /** What one side of the box does. */
  public sealed interface Side {}

  /** Its strain, −ln(its length over that at rest), is this share of the driven strain. */
  public record Driven(double share) implements Side {}

  /** It moves so that its normal stress is {@code stress + slope} × the driven strain. */
  public record Held(double stress, double slope) implements Side {}

  public BoxControl {
    sides = List.copyOf(sides);
  }

  /** With γ as this share of the driven strain. */
  public BoxControl(double shear, List<Side> sides) {
    this(new Driven(shear), sides);
  }

  /** γ over the driven strain; 0 if γ is not driven. */
  public double shear() {
    return tilt instanceof Driven driven ? driven.share() : 0;
  }

  /** L_y is driven. The other sides keep the volume, or else their stresses at rest. */
  public static BoxControl triaxial(Hold hold, SampleState atRest) {
    int dimension = atRest.box().dimension();
    List<Side> sides = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      sides.add(
          hold == Hold.VOLUME
              ? new Driven(-1.0 / (dimension - 1))
              : new Held(atRest.stress().along(axis), 0));
    }
    sides.set(1, new Driven(1));
    return new BoxControl(0, sides);
  }

  /** γ is driven, and the sides that the hold frees keep their stresses at rest. */
  public static BoxControl simpleShear(Hold hold, SampleState atRest) {
    return new BoxControl(
        1,
        IntStream.range(0, atRest.box().dimension())
            .mapToObj(axis -> hold.frees(axis) ? new Held(atRest.stress().along(axis), 0) : FIXED)
            .toList());
  }

  public boolean movesSides() {
    return !sides.stream().allMatch(FIXED::equals);
  }

  /**
   * The stress that works on the driven strain: σ in shear, and q in an undrained triaxial test.
   */
  public double drivenStress(Stress stress) {
    double sum = shear() * stress.shear();
    for (int axis = 0; axis < sides.size(); axis++) {
      sum += sides.get(axis) instanceof Driven side ? side.share() * stress.along(axis) : 0;
    }
    return sum;
  }

  /** What r_u and stress ratios refer to: σ_yy in shear, and otherwise the mean lateral stress. */
  public double confiningStress(Stress stress) {
    return shear() != 0 ? stress.yy() : stress.yy() - stress.q();
  }
}
