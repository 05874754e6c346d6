package org.shearsweep.engine.internal.linear;

/**
 * A strain of the box, which displaces a point along the axis {@code flow}, in proportion to its
 * coordinate along {@code gradient}. It also names the component of the stress that resists it.
 */
public record Strain(int flow, int gradient) {
  static final Strain SHEAR = new Strain(0, 1);

  public static Strain along(int axis) {
    return new Strain(axis, axis);
  }

  boolean changesVolume() {
    return flow == gradient;
  }
}
