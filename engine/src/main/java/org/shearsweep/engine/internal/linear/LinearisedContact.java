package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.ejml.data.DMatrixSparseTriplet;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.internal.law.ContactForces;
import org.shearsweep.engine.internal.law.ContactKinematics;
import org.shearsweep.engine.internal.law.Dual;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * The force of one contact, linearised about the packing at rest, under a unit shear strain.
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
final class LinearisedContact {
  /** The matrix rows of its unknowns: both grains' displacements, and then their rotations. */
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

  // The coefficients that give a, b and c from the unknowns.
  private final double[] stretch;
  private final double[][] sideways;
  private final double[][] slide;

  /** The grains' rows start at i and j: displacements first, then {@code rotations} angles. */
  LinearisedContact(
      Contact contact,
      Function<ContactKinematics, ContactForces> law,
      Grains grains,
      int i,
      int j,
      int rotations) {
    dimension = grains.dimension();
    r = contact.distance();
    ry = contact.ry();
    fn = contact.normal();
    ft = Arrays.copyOf(new double[] {contact.tangential(), contact.across()}, dimension - 1);
    t = new double[dimension - 1][3];
    Arrays.setAll(n, axis -> contact.r(axis) / r);
    unknowns = new int[2 * (dimension + rotations)];
    for (int k = 0; k < dimension + rotations; k++) {
      unknowns[k < dimension ? k : dimension + k] = i + k;
      unknowns[k < dimension ? dimension + k : dimension + rotations + k] = j + k;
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
                law.apply(
                        new ContactKinematics(
                            new Dual(overlap.value(), 1),
                            radius,
                            zero,
                            none,
                            zero,
                            none,
                            zero,
                            Map.of()))
                    .normal())
            .slope();
    ContactKinematics sliding =
        new ContactKinematics(
            overlap,
            radius,
            zero,
            Vec.of(new Dual(0, -1)),
            Dual.of(1),
            none,
            Dual.of(kn),
            Map.of());
    kt = Dual.of(law.apply(sliding).trialSpring().get(0)).slope();
  }

  /** Coefficients on the unknowns, from those on Δ and on w_i + w_j. Disks rotate about z only. */
  private double[] weights(double[] onDisplacement, double[] onRotation) {
    double[] weights = new double[unknowns.length];
    int rotations = unknowns.length / 2 - dimension;
    for (int k = 0; k < dimension; k++) {
      weights[k] = onDisplacement[k];
      weights[dimension + k] = -onDisplacement[k];
    }
    for (int k = 0; k < 2 * rotations; k++) {
      weights[2 * dimension + k] = onRotation[3 - rotations + k % rotations];
    }
    return weights;
  }

  /** Adds its terms to the matrix's upper triangle, except the unsymmetric ones in f_t. */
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

  /** Adds its forces under the strain and these displacements, and returns its change of −Vσ. */
  double addResidualForces(double[] displacements, double[] forces) {
    // The affine displacement under unit strain is r_y along x.
    double a = ry * n[0] + dot(stretch, displacements);
    double[] b = new double[t.length];
    double[] c = new double[t.length];
    double normalChange = kn * a;
    for (int m = 0; m < t.length; m++) {
      b[m] = ry * t[m][0] + dot(sideways[m], displacements);
      c[m] = ry * t[m][0] + dot(slide[m], displacements);
      normalChange += ft[m] * b[m] / r;
    }
    double[] twist = weights(new double[3], n);
    for (int p = 0; p < unknowns.length; p++) {
      double force = normalChange * stretch[p];
      for (int m = 0; m < t.length; m++) {
        force = force + kt * c[m] * slide[m][p] - fn * b[m] / r * sideways[m][p];
      }
      // Between spheres, the tangential force's lever arm rotates too, adding a torque about n.
      forces[unknowns[p]] -=
          dimension == 2 ? force : force + (b[0] * ft[1] - b[1] * ft[0]) / r * twist[p];
    }
    return virial(a, b, c);
  }

  /** The first-order change of −Vσ, from the virial −2Vσ = Σ r xy(n, f) of the whole force f. */
  private double virial(double a, double[] b, double[] c) {
    double prestress = fn * xy(n, n);
    double ofForceChange = kn * a * xy(n, n);
    double ofRotation = 0;
    for (int m = 0; m < t.length; m++) {
      prestress += ft[m] * xy(n, t[m]);
      ofForceChange += kt * c[m] * xy(n, t[m]);
      double tangential = ft[m] * xy(n, n);
      for (int l = 0; l < t.length; l++) {
        tangential -= ft[l] * xy(t[m], t[l]);
      }
      ofRotation += b[m] * (fn * xy(n, t[m]) - tangential / 2);
    }
    return (a * prestress - r * ofForceChange) / 2 + ofRotation;
  }

  private static double xy(double[] u, double[] v) {
    return u[0] * v[1] + u[1] * v[0];
  }

  private double dot(double[] weights, double[] displacements) {
    double sum = 0;
    for (int p = 0; p < unknowns.length; p++) {
      sum += weights[p] * displacements[unknowns[p]];
    }
    return sum;
  }
}
