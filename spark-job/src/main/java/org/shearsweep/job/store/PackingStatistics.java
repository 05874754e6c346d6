package org.shearsweep.job.store;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.Optional;
import org.shearsweep.engine.Backbone;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.JammingPoint;
import org.shearsweep.engine.JammingRule;
import org.shearsweep.engine.JammingState;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Stress;

/**
 * Measures of a prepared packing. They are quick to compute, and so are not stored.
 *
 * @param stiffness the mean k_n
 * @param moved the largest displacement when a user's packing was relaxed. For any other packing it
 *     is NaN, as are the pressure and the coordination before the relaxation.
 * @param frictionFound the friction during compression that gave the density asked for; NaN if none
 *     was asked for
 * @param jammingPhi φ_J; NaN unless it has a delta_phi
 * @param searchDistance how far above φ_J the search for that ended
 */
public record PackingStatistics(
    double phi,
    double pressure,
    double coordination,
    double rattlers,
    double backboneCoordination,
    double stiffness,
    double moved,
    double pressureBefore,
    double coordinationBefore,
    double frictionFound,
    double sigmaXx,
    double sigmaYy,
    double sigmaZz,
    double sigma,
    double jammingPhi,
    double searchDistance,
    JammingState state) {
  public static final PackingStatistics UNKNOWN =
      new PackingStatistics(
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          JammingState.UNKNOWN);

  public static PackingStatistics of(
      Packing packing,
      ContactLaw law,
      Optional<Packing> before,
      double frictionFound,
      Optional<JammingPoint> jamming) {
    Stress stress = packing.stress(law);
    Backbone backbone = Backbone.of(packing, packing.contacts(law));
    Optional<Stress> atFirst = before.map(given -> given.stress(law));
    return new PackingStatistics(
        packing.phi(),
        stress.pressure(),
        stress.coordination(),
        backbone.rattlers(),
        backbone.coordination(),
        backbone.contacts().isEmpty() ? NaN : packing.stiffness(law),
        before.map(given -> largestDisplacement(given, packing)).orElse(NaN),
        atFirst.map(Stress::pressure).orElse(NaN),
        atFirst.map(Stress::coordination).orElse(NaN),
        frictionFound,
        stress.xx(),
        stress.yy(),
        packing.dimension() == 3 ? stress.zz() : NaN,
        stress.shear(),
        jamming.map(JammingPoint::phi).orElse(NaN),
        jamming.map(JammingPoint::distance).orElse(NaN),
        JammingRule.atRest(packing, law));
  }

  /**
   * The largest displacement, less that from scaling the box. Both list the grains in one order.
   */
  private static double largestDisplacement(Packing from, Packing to) {
    double[] squares = new double[from.size()];
    for (int axis = 0; axis < from.dimension(); axis++) {
      double scale = to.box().length(axis) / from.box().length(axis);
      double[] start = from.centres()[axis];
      double[] end = to.centres()[axis];
      Arrays.setAll(squares, i -> squares[i] + Math.pow(end[i] - scale * start[i], 2));
    }
    return Math.sqrt(Arrays.stream(squares).max().orElseThrow());
  }
}
