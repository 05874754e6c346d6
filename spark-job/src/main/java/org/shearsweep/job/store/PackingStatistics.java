package org.shearsweep.job.store;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.Optional;
import org.shearsweep.engine.Backbone;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Stress;

/**
 * What can be read off a prepared packing. It is quick to make, and so is not stored.
 *
 * @param stiffness the mean k_n
 * @param moved with the two after it, NaN unless a given packing was relaxed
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
    double coordinationBefore) {
  public static final PackingStatistics UNKNOWN =
      new PackingStatistics(NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN);

  public static PackingStatistics of(Packing packing, ContactLaw law, Optional<Packing> before) {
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
        before.map(given -> moved(given, packing)).orElse(NaN),
        atFirst.map(Stress::pressure).orElse(NaN),
        atFirst.map(Stress::coordination).orElse(NaN));
  }

  /** The farthest, apart from the scaling of the box. A relaxation keeps the grains' order. */
  private static double moved(Packing from, Packing to) {
    double scale = to.box().lx() / from.box().lx();
    double[] squares = new double[from.size()];
    for (int axis = 0; axis < from.dimension(); axis++) {
      double[] start = from.centres()[axis];
      double[] end = to.centres()[axis];
      Arrays.setAll(squares, i -> squares[i] + Math.pow(end[i] - scale * start[i], 2));
    }
    return Math.sqrt(Arrays.stream(squares).max().orElseThrow());
  }
}
