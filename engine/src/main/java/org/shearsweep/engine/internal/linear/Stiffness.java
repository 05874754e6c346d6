package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * The shear modulus of a packing at rest, from its {@link Link}s, in units where k_n is about 1.
 *
 * <p>The pre-stress of the tangential forces makes the matrix unsymmetric. It is small, so the rest
 * is solved, which also tests stability, and refinement brings it in.
 */
public final class Stiffness {
  /**
   * Holds the zero modes (translation, rattlers), which bear no load. Refinement removes its
   * effect.
   */
  private static final double ANCHOR = 1e-9;

  /**
   * Spheres with few contacts can spin for nothing, and there the unsymmetric terms would make the
   * refinement diverge. So each is held by this many times those terms. Such modes then never quite
   * balance, but they bear no load either, so it is the modulus that must have {@link #SETTLED}.
   */
  private static final double BRAKE = 2;

  private static final double SETTLED = 1e-6;

  private static final double BALANCED = 1e-11;
  private static final int MOST_REFINEMENTS = 200;

  private final List<Link> links;
  private final Box box;
  private final double[] brakes;

  public Stiffness(Packing packing, List<Contact> contacts, ContactLaw law) {
    box = packing.box();
    int dimension = box.dimension();
    int turns = law.rotation() ? 2 * dimension - 3 : 0;
    int freedoms = dimension + turns;
    int[] rank =
        dimension == 2
            ? Dissection.ranks(packing, contacts)
            : IntStream.range(0, packing.size()).toArray();
    Law inNumbers = Laws.inNumbers(law);
    Grains grains = new Grains(box, packing.diameters(), packing.centres());
    links =
        contacts.stream()
            .map(
                c ->
                    new Link(
                        c,
                        inNumbers,
                        grains,
                        freedoms * rank[c.i()],
                        freedoms * rank[c.j()],
                        turns))
            .toList();
    brakes = new double[freedoms * rank.length];
    for (Contact c : dimension == 2 ? List.<Contact>of() : contacts) {
      for (int k = 0; k < 2 * freedoms; k++) {
        brakes[freedoms * (k < freedoms ? c.i() : c.j()) + k % freedoms] +=
            BRAKE * Math.hypot(c.tangential(), c.across()) / c.distance();
      }
    }
  }

  /** dσ/dγ once the grains have moved to balance; nothing if the packing is unstable. */
  public OptionalDouble shearModulus() {
    Solver solver =
        box.dimension() == 2
            ? Solver.factorising(symmetricPart())
            : Solver.iterating(symmetricPart());
    double[] moves = new double[brakes.length];
    double before = Double.NaN;
    for (int refinement = 0; refinement < MOST_REFINEMENTS; refinement++) {
      double[] forces = new double[moves.length];

      double stress = 0;
      for (Link link : links) {
        stress -= link.respond(moves, forces);
      }
      // Solved even if nothing is left, for its test of stability.
      Optional<double[]> correction = solver.solve(forces);
      if (correction.isEmpty()) {
        break;
      }
      if (Arrays.stream(forces).allMatch(force -> Math.abs(force) < BALANCED)
          || (box.dimension() == 3 && Math.abs(stress - before) < SETTLED * Math.abs(stress))) {
        return OptionalDouble.of(stress / box.volume());
      }
      before = stress;
      Arrays.setAll(moves, k -> moves[k] + correction.get()[k]);
    }
    return OptionalDouble.empty();
  }

  /** Its upper triangle. */
  private DMatrixSparseCSC symmetricPart() {
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(brakes.length, brakes.length, 20 * brakes.length);
    for (int k = 0; k < brakes.length; k++) {
      entries.addItem(k, k, ANCHOR + brakes[k]);
    }
    links.forEach(link -> link.addStiffness(entries));
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    return matrix;
  }
}
