package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseTriplet;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.internal.law.Dual;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * One contact to first order, under a unit shear strain.
 *
 * <p>If grain i moves by Δ from j, and their rims turn by w_i and w_j, then with a = n·Δ (stretch)
 * and, along each tangent t, b = t·Δ (sideways) and c = b − (w_i + w_j)·(n × t) (slide), the force
 * on i changes by
 *
 * <pre>
 * −(k_n a + Σ f_t b/r) n − Σ (k_t c − f_n b/r) t
 * </pre>
 *
 * where k_n and k_t are the slopes of the law, and the terms in 1/r are the pre-stress, turning
 * with the contact.
 */
final class Link {
  /** Of its two grains: their moves, and then their turns. */
  private final int[] unknowns;

  private final int dimension;
  private final double r;
  private final double ry;
  private final double fn;
  private final double[] ft;
  private final double kn;
  private final double kt;
  private final double[] n = new double[3];
  private final double[][] t;

  // a, b and c, as weights on the unknowns.
  private final double[] stretch;
  private final double[][] sideways;
  private final double[][] slide;

  /** The grains' unknowns start at i and j, and each has {@code turns} after its moves. */
  Link(Contact contact, Law law, Grains grains, int i, int j, int turns) {
    dimension = grains.dimension();
    r = contact.distance();
    ry = contact.ry();
    fn = contact.normal();
    ft = Arrays.copyOf(new double[] {contact.tangential(), contact.across()}, dimension - 1);
    t = new double[dimension - 1][3];
    Arrays.setAll(n, axis -> contact.r(axis) / r);
    unknowns = new int[2 * (dimension + turns)];
    for (int k = 0; k < dimension + turns; k++) {
      unknowns[k < dimension ? k : dimension + k] = i + k;
      unknowns[k < dimension ? dimension + k : dimension + turns + k] = j + k;
    }
    stretch = weights(n, new double[3]);
    sideways = new double[t.length][];
    slide = new double[t.length][];
    for (int m = 0; m < t.length; m++) {
      double[] aroundT = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        t[m][axis] = contact.tangent(m, axis) / r;
        aroundT[axis] = (m == 0 ? -1 : 1) * contact.tangent(1 - m, axis) / r;
      }
      sideways[m] = weights(t[m], new double[3]);
      slide[m] = weights(t[m], aroundT);
    }

    double[] d = grains.diameters();
    Dual overlap = Dual.of((d[contact.i()] + d[contact.j()]) / 2 - r);
    Real radius = Dual.of(grains.reducedRadius(contact.i(), contact.j()));
    Real zero = Dual.of(0);
    Vec none = Vec.of(zero);
    kn =
        Dual.of(
                law.forces(
                        new Law.Touch(
                            new Dual(overlap.value(), 1), radius, zero, none, zero, none, zero))
                    .normal())
            .slope();
    Law.Touch sliding =
        new Law.Touch(
            overlap, radius, zero, Vec.of(new Dual(0, -1)), Dual.of(1), none, Dual.of(kn));
    kt = Dual.of(law.forces(sliding).stretched().get(0)).slope();
  }

  /** A disk turns about z alone. */
  private double[] weights(double[] moving, double[] turning) {
    double[] weights = new double[unknowns.length];
    int turns = unknowns.length / 2 - dimension;
    for (int k = 0; k < dimension; k++) {
      weights[k] = moving[k];
      weights[dimension + k] = -moving[k];
    }
    for (int k = 0; k < 2 * turns; k++) {
      weights[2 * dimension + k] = turning[3 - turns + k % turns];
    }
    return weights;
  }

  /** To the upper triangle. It leaves out the terms in f_t, which are not symmetric. */
  void addStiffness(DMatrixSparseTriplet entries) {
    for (int p = 0; p < unknowns.length; p++) {
      for (int q = 0; q < unknowns.length; q++) {
        if (unknowns[p] <= unknowns[q]) {
          double entry = kn * stretch[p] * stretch[q];
          for (int m = 0; m < t.length; m++) {
            entry =
                entry + kt * slide[m][p] * slide[m][q] - fn / r * sideways[m][p] * sideways[m][q];
          }
          entries.addItem(unknowns[p], unknowns[q], entry);
        }
      }
    }
  }

  /** Adds the forces that these moves leave, and returns the change of −Vσ. */
  double respond(double[] moves, double[] forces) {
    // The affine move is r_y along x.
    double a = ry * n[0] + dot(stretch, moves);
    double[] b = new double[t.length];
    double[] c = new double[t.length];
    double pull = kn * a;
    for (int m = 0; m < t.length; m++) {
      b[m] = ry * t[m][0] + dot(sideways[m], moves);
      c[m] = ry * t[m][0] + dot(slide[m], moves);
      pull += ft[m] * b[m] / r;
    }
    double[] twist = weights(new double[3], n);
    for (int p = 0; p < unknowns.length; p++) {
      double force = pull * stretch[p];
      for (int m = 0; m < t.length; m++) {
        force = force + kt * c[m] * slide[m][p] - fn * b[m] / r * sideways[m][p];
      }
      // Between spheres, the lever of the tangential force swings too.
      forces[unknowns[p]] -=
          dimension == 2 ? force : force + (b[0] * ft[1] - b[1] * ft[0]) / r * twist[p];
    }
    return virial(a, b, c);
  }

  /** From −2Vσ = Σ r xy(n, f), with the whole force f. */
  private double virial(double a, double[] b, double[] c) {
    double borne = fn * xy(n, n);
    double added = kn * a * xy(n, n);
    double turned = 0;
    for (int m = 0; m < t.length; m++) {
      borne += ft[m] * xy(n, t[m]);
      added += kt * c[m] * xy(n, t[m]);
      double tangential = ft[m] * xy(n, n);
      for (int l = 0; l < t.length; l++) {
        tangential -= ft[l] * xy(t[m], t[l]);
      }
      turned += b[m] * (fn * xy(n, t[m]) - tangential / 2);
    }
    return (a * borne - r * added) / 2 + turned;
  }

  private static double xy(double[] u, double[] v) {
    return u[0] * v[1] + u[1] * v[0];
  }

  private double dot(double[] weights, double[] moves) {
    double sum = 0;
    for (int p = 0; p < unknowns.length; p++) {
      sum += weights[p] * moves[unknowns[p]];
    }
    return sum;
  }
}
