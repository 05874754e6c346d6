package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseTriplet;
import org.shearsweep.engine.Contact;

/**
 * One contact, linearised about the packing at rest.
 *
 * <p>If grain i moves by Δ from j, and their rims turn by w_i and w_j, the contact's deformations
 * are a = n·Δ (stretch) and, along each tangent t, b = t·Δ (sideways) and c = b − (w_i + w_j)·(n ×
 * t) (slide). The force on i then changes by
 *
 * <pre>
 * −(k_n a + Σ f_t b/r) n − Σ (k_t c − f_n b/r) t
 * </pre>
 *
 * where k_n and k_t are the slopes of the law, and the terms in 1/r are the pre-stress, turning
 * with the contact. Rolling friction resists one more deformation about each tangent, R (θ_i −
 * θ_j), where θ is a grain's rotation and R the reduced radius. Each deformation is a row of the
 * matrices of {@link ContactNetwork}.
 */
final class LinearisedContact {
  private static final double[] NONE = new double[3];

  private final Contact contact;
  private final int firstRow;
  private final int tangents;
  private final boolean rolls;
  private final double[] n = new double[3];
  private final double[][] t = new double[2][3];

  LinearisedContact(Contact contact, int dimension, boolean rolls, int firstRow) {
    this.rolls = rolls;
    this.contact = contact;
    this.firstRow = firstRow;
    tangents = dimension - 1;
    for (int axis = 0; axis < 3; axis++) {
      n[axis] = contact.r(axis) / contact.distance();
      t[0][axis] = contact.tangent(0, axis) / contact.distance();
      t[1][axis] = contact.tangent(1, axis) / contact.distance();
    }
  }

  /** How many rows each contact has. */
  static int rows(int dimension, boolean rolls) {
    return (dimension == 2 ? 3 : 6) + (rolls ? 2 * dimension - 3 : 0);
  }

  Contact contact() {
    return contact;
  }

  private int stretch() {
    return firstRow;
  }

  private int sideways(int tangent) {
    return firstRow + 1 + 2 * tangent;
  }

  private int slide(int tangent) {
    return sideways(tangent) + 1;
  }

  /**
   * Between spheres: (w_i + w_j)·n. It has no spring, but the pre-stress gives a torque about n.
   */
  private int twist() {
    return sideways(tangents);
  }

  /** The relative rotation about z between disks, and about t[1], t[0] and n between spheres. */
  private int roll(int which) {
    return firstRow + rows(tangents + 1, false) + which;
  }

  /** Adds the coefficients that give its deformations from the grains' motion. */
  void addKinematics(DMatrixSparseTriplet matrix, DegreesOfFreedom columns) {
    addRow(matrix, columns, stretch(), n, NONE);
    for (int m = 0; m < tangents; m++) {
      addRow(matrix, columns, sideways(m), t[m], NONE);
      addRow(matrix, columns, slide(m), t[m], times(m == 0 ? -1 : 1, t[1 - m]));
    }
    if (tangents == 2) {
      addRow(matrix, columns, twist(), NONE, n);
    }
    if (rolls) {
      addRolling(matrix, columns);
    }
  }

  private void addRolling(DMatrixSparseTriplet matrix, DegreesOfFreedom columns) {
    double[] d = columns.grains().diameters();
    // The unknowns are the distances that the rims turn, so each is scaled by R/radius.
    double share = d[contact.j()] / (d[contact.i()] + d[contact.j()]);
    double[][] axes = tangents == 1 ? new double[][] {t[1]} : new double[][] {t[1], t[0], n};
    for (int m = 0; m < axes.length; m++) {
      columns.add(matrix, roll(m), contact.i(), NONE, times(share, axes[m]));
      columns.add(matrix, roll(m), contact.j(), NONE, times(share - 1, axes[m]));
    }
  }

  private void addRow(
      DMatrixSparseTriplet matrix,
      DegreesOfFreedom columns,
      int row,
      double[] onDisplacement,
      double[] onRotation) {
    columns.add(matrix, row, contact.i(), onDisplacement, onRotation);
    columns.add(matrix, row, contact.j(), times(-1, onDisplacement), onRotation);
  }

  /** Adds the coefficients that give its restoring forces from its deformations. */
  void addStiffness(DMatrixSparseTriplet matrix, ContactStiffness slopes, double[] moment) {
    double r = contact.distance();
    double[] ft = {contact.tangential(), contact.across()};
    matrix.addItem(stretch(), stretch(), slopes.normal());
    for (int m = 0; m < tangents; m++) {
      matrix.addItem(slide(m), slide(m), slopes.tangential());
      matrix.addItem(sideways(m), sideways(m), -contact.normal() / r);
      matrix.addItem(stretch(), sideways(m), ft[m] / r);
      if (tangents == 2) {
        matrix.addItem(twist(), sideways(m), (m == 0 ? ft[1] : -ft[0]) / r);
      }
      if (rolls) {
        matrix.addItem(roll(m), roll(m), slopes.rolling());
      }
      if (rolls && tangents == 2) {
        // A loaded spring turns with the contact. So a rolling moment gains a part along n, and a
        // twisting one a part along t.
        matrix.addItem(roll(2), sideways(m), dot(moment, t[m]) / r);
        if (slopes.twisting() != 0) {
          matrix.addItem(roll(1 - m), sideways(m), -dot(moment, n) / r);
        }
      }
    }
    if (tangents == 2 && slopes.twisting() != 0) {
      matrix.addItem(roll(2), roll(2), slopes.twisting());
    }
  }

  void setViscosities(double[] viscosities, double normal, double tangential) {
    viscosities[stretch()] = normal;
    for (int m = 0; m < tangents; m++) {
      viscosities[slide(m)] = tangential;
    }
  }

  /** Sets its deformations under a unit strain that every grain follows. */
  void setAffine(double[] deformations, Strain strain) {
    double r = contact.r(strain.gradient());
    deformations[stretch()] = r * n[strain.flow()];
    for (int m = 0; m < tangents; m++) {
      deformations[sideways(m)] = r * t[m][strain.flow()];
      deformations[slide(m)] = deformations[sideways(m)];
    }
  }

  /** The first-order change of r_a f_b, its term in the virial, for the axes a and b. */
  double virialChange(int a, int b, double[] deformations, double[] restoringForces) {
    double displacement = deformations[stretch()] * n[a];
    double restoring = restoringForces[stretch()] * n[b];
    for (int m = 0; m < tangents; m++) {
      displacement += deformations[sideways(m)] * t[m][a];
      restoring += (restoringForces[sideways(m)] + restoringForces[slide(m)]) * t[m][b];
    }
    return displacement * contact.force(b) - contact.r(a) * restoring;
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private static double[] times(double factor, double[] vector) {
    return Arrays.stream(vector).map(part -> factor * part).toArray();
  }
}
