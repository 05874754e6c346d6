package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.law.Dual;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * The contact law to first order about a packing at rest, under a unit shear strain.
 *
 * <p>If disk i moves by Δ from j, and their rims turn by w_i and w_j, then with a = n·Δ (stretch),
 * b = t·Δ (sideways) and c = b − w_i − w_j (slide), the force on i changes by
 *
 * <pre>
 * −(k_n a + f_t b/r) n − (k_t c − f_n b/r) t
 * </pre>
 *
 * where k_n and k_t are the slopes of the law, and the terms in 1/r are the pre-stress, turning
 * with the contact. The one in f_t makes the matrix unsymmetric. It is small, so the rest is
 * factorised, which also tests stability, and refinement brings it in.
 */
public final class Stiffness {
  /**
   * Holds the zero modes (translation, rattlers), which bear no load. Refinement removes its
   * effect.
   */
  private static final double ANCHOR = 1e-9;

  private static final double BALANCED = 1e-11;
  private static final int MOST_REFINEMENTS = 200;

  private final List<Contact> contacts;
  private final List<Slopes> slopes;
  private final double area;
  private final int freedoms;
  private final int[] rank;

  public Stiffness(Packing packing, List<Contact> contacts, ContactLaw law) {
    this.contacts = contacts;
    Law inNumbers = Laws.inNumbers(law);
    slopes = contacts.stream().map(contact -> Slopes.of(inNumbers, packing, contact)).toList();
    area = packing.box().area();
    freedoms = law.rotation() ? 3 : 2;
    rank = Dissection.ranks(packing, contacts);
  }

  /** How a contact's forces answer its closing and its sliding. */
  private record Slopes(double kn, double kt) {
    static Slopes of(Law law, Packing packing, Contact contact) {
      double[] d = packing.diameters();
      double overlap = (d[contact.i()] + d[contact.j()]) / 2 - contact.distance();
      Real zero = Dual.of(0);
      Vec still = Vec.of(zero);
      Vec spring = Vec.of(Dual.of(contact.tangential()));
      Law.Touch closing = new Law.Touch(new Dual(overlap, 1), zero, zero, still, zero, spring, zero);
      Law.Touch sliding =
          new Law.Touch(Dual.of(overlap), zero, zero, Vec.of(new Dual(0, -1)), Dual.of(1), spring, zero);
      return new Slopes(
          Dual.of(law.forces(closing).normal()).slope(),
          Dual.of(law.forces(sliding).stretched().get(0)).slope());
    }
  }

  /** A contact's a, b and c, as weights on the unknowns of its two disks. */
  private record Gradients(int[] unknowns, double[] stretch, double[] sideways, double[] slide) {}

  private Gradients gradients(Contact contact) {
    double nx = contact.rx() / contact.distance();
    double ny = contact.ry() / contact.distance();
    int i = freedoms * rank[contact.i()];
    int j = freedoms * rank[contact.j()];
    return new Gradients(
        Arrays.copyOf(new int[] {i, i + 1, j, j + 1, i + 2, j + 2}, 2 * freedoms),
        new double[] {nx, ny, -nx, -ny, 0, 0},
        new double[] {-ny, nx, ny, -nx, 0, 0},
        new double[] {-ny, nx, ny, -nx, -1, -1});
  }

  /** dσ/dγ once the disks have moved to balance; nothing if the packing is unstable. */
  public OptionalDouble shearModulus() {
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    if (!solver.setA(symmetricPart())) {
      return OptionalDouble.empty();
    }
    double[] moves = new double[freedoms * rank.length];
    DMatrixRMaj correction = new DMatrixRMaj(moves.length, 1);
    for (int refinement = 0; refinement < MOST_REFINEMENTS; refinement++) {
      double[] forces = new double[moves.length];
      double stress = respond(moves, forces);
      if (Arrays.stream(forces).allMatch(force -> Math.abs(force) < BALANCED)) {
        return OptionalDouble.of(stress);
      }
      solver.solve(DMatrixRMaj.wrap(moves.length, 1, forces), correction);
      Arrays.setAll(moves, k -> moves[k] + correction.get(k));
    }
    return OptionalDouble.empty();
  }

  /** Its upper triangle, which is all that the factorisation reads. */
  private DMatrixSparseCSC symmetricPart() {
    int size = freedoms * rank.length;
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(
            size, size, size + contacts.size() * freedoms * (2 * freedoms + 1));
    for (int k = 0; k < size; k++) {
      entries.addItem(k, k, ANCHOR);
    }
    for (int index = 0; index < contacts.size(); index++) {
      Contact contact = contacts.get(index);
      Slopes k = slopes.get(index);
      Gradients g = gradients(contact);
      double preStress = contact.normal() / contact.distance();
      for (int p = 0; p < g.unknowns.length; p++) {
        for (int q = 0; q < g.unknowns.length; q++) {
          if (g.unknowns[p] <= g.unknowns[q]) {
            entries.addItem(
                g.unknowns[p],
                g.unknowns[q],
                k.kn * g.stretch[p] * g.stretch[q]
                    + k.kt * g.slide[p] * g.slide[q]
                    - preStress * g.sideways[p] * g.sideways[q]);
          }
        }
      }
    }
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    return matrix;
  }

  /** Adds up the forces that these moves leave, and returns the change of the symmetric stress. */
  private double respond(double[] moves, double[] forces) {
    double stress = 0;
    for (int index = 0; index < contacts.size(); index++) {
      Contact contact = contacts.get(index);
      Slopes k = slopes.get(index);
      Gradients g = gradients(contact);
      double r = contact.distance();
      double nx = contact.rx() / r;
      double ny = contact.ry() / r;
      // The affine move is r_y along x.
      double a = contact.ry() * nx + dot(g.stretch, g.unknowns, moves);
      double b = -contact.ry() * ny + dot(g.sideways, g.unknowns, moves);
      double c = -contact.ry() * ny + dot(g.slide, g.unknowns, moves);
      double fn = contact.normal();
      double ft = contact.tangential();
      for (int p = 0; p < g.unknowns.length; p++) {
        forces[g.unknowns[p]] -=
            (k.kn * a + ft * b / r) * g.stretch[p]
                + k.kt * c * g.slide[p]
                - fn * b / r * g.sideways[p];
      }
      // −Aσ = Σ r (f_n sin 2α + f_t cos 2α)/2, for a contact at angle α, which turns by b/r.
      double sin = 2 * nx * ny;
      double cos = nx * nx - ny * ny;
      stress -=
          (a * (fn * sin + ft * cos) - r * (k.kn * a * sin + k.kt * c * cos)) / 2
              + b * (fn * cos - ft * sin);
    }
    return stress / area;
  }

  private static double dot(double[] weights, int[] unknowns, double[] moves) {
    double sum = 0;
    for (int p = 0; p < unknowns.length; p++) {
      sum += weights[p] * moves[unknowns[p]];
    }
    return sum;
  }
}
