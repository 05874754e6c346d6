package org.shearsweep.engine.internal.lanes;

import java.util.List;

/**
 * A number of which each lane has one, such as its strain or its time step. Slots are declared as
 * enums: those of {@link Step}, and then the integrator's own. The law's constants follow them.
 */
public interface LaneSlot {
  /** Its place at the head of the lanes' state. */
  int index();

  String name();

  /** Whether a loop accumulates it, so that every step must start it from zero. */
  boolean isTotal();

  /** The slots of every integrator. */
  enum Step implements LaneSlot {
    DT,
    /** The shear strain at which the forces are computed. */
    GAMMA,
    /** The strain after the step. */
    NEXT_GAMMA,
    /** The strain rate over the last step. */
    SHEAR_RATE,
    /** By how much each side is longer than in the prepared packing, as a share of that length. */
    STRETCH_X,
    STRETCH_Y,
    STRETCH_Z,
    /** Each side's strain rate over the last step. */
    STRETCH_RATE_X,
    STRETCH_RATE_Y,
    STRETCH_RATE_Z,
    /** The factor by which all diameters have grown. */
    SWELLING,
    /** The largest |v_x| + |v_y| + |v_z| of any grain after a step; huge if any is NaN. */
    TOP_SPEED;

    /** The index of an integrator's first slot. */
    public static final int COUNT = values().length;

    private static final List<Step> ALL = List.of(values());

    public static Step stretch(int axis) {
      return ALL.get(STRETCH_X.ordinal() + axis);
    }

    public static Step stretchRate(int axis) {
      return ALL.get(STRETCH_RATE_X.ordinal() + axis);
    }

    @Override
    public int index() {
      return ordinal();
    }

    @Override
    public boolean isTotal() {
      return this == TOP_SPEED;
    }
  }

  /** One of the law's constants. */
  record Constant(String name, int index) implements LaneSlot {
    @Override
    public boolean isTotal() {
      return false;
    }
  }
}
