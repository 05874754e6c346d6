package org.shearsweep.engine.io;

import java.util.Map;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactModel;

/** The likely reason why a file's grains are not jammed and at rest. Lengths are in its unit. */
public sealed interface PackingFault {
  /** The grains hardly touch. */
  record Loose() implements PackingFault {}

  /** They hardly touch, but are jammed at twice their size, as if radii were read as diameters. */
  record HalfSize() implements PackingFault {}

  /** They have more contacts than any packing can. */
  record Heaped() implements PackingFault {}

  /** Some overlap by this share of a diameter, as the members of clumps do. */
  record Overlap(double depth) implements PackingFault {}

  /** They balance under this model, with these values of its own constants. */
  record OtherLaw(ContactModel model, Map<String, Double> constants) implements PackingFault {
    public OtherLaw(ContactModel model) {
      this(model, Map.of());
    }
  }

  /** They balance in this slightly different box. */
  record OtherBox(Box box, boolean differsInTilt) implements PackingFault {}

  /** The tilt was given over the box's height, as HOOMD has it. This is the tilt as a length. */
  record TiltIsFactor(double tilt) implements PackingFault {}

  /**
   * The unbalanced grains lie at the ends of these axes, which are named as in the file.
   *
   * @param spans how far the centres are spread along each axis of the packing
   */
  record AtBoundary(Cause cause, String axes, double[] spans) implements PackingFault {
    /** What seems to be wrong with the box. */
    public enum Cause {
      UNITS,
      WALLS,
      TILT,
      LENGTH
    }
  }

  /** The positions have too few digits beside the typical overlap. Both are in diameters. */
  record Coarse(double rounding, double overlap) implements PackingFault {}

  /** The net forces are large throughout, as when friction held the packing. */
  record Unbalanced() implements PackingFault {}
}
