package org.shearsweep.engine.internal.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The one vector shape of this JVM. It must be a constant, or the JIT boxes every vector. */
public final class Vectors {
  /** Without it, nothing else in this class can be used. */
  public static final String MODULE = "jdk.incubator.vector";

  /** Forces a width, so that tests can try each on any processor. */
  private static final String BITS_PROPERTY = "shearsweep.vector.bits";

  public static final int BITS =
      Integer.getInteger(
          BITS_PROPERTY, Math.min(512, DoubleVector.SPECIES_PREFERRED.vectorBitSize()));

  public static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(BITS));

  public static final int WIDTH = SPECIES.length();

  private Vectors() {}
}
