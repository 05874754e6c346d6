package org.shearsweep.job.input;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind;

/**
 * The key {@code material}, which only gives other keys their values. Runs hold those values and
 * not the material's name, so a key that is given beside it wins.
 */
public final class Material {
  public static final String KEY = KeyNames.MATERIAL;
  public static final String MEANING =
      "sand: the defaults of a clean quartz sand, in pascals; see 'shearsweep init soil'";

  /** The friction during compression that gives a medium density. */
  private static final double SAND_PREPARE_MU = 0.2;

  /** Effective values, fitted to measured G_max and G/G_max at 100 kPa: see docs/validation.md. */
  public static final List<String> SAND =
      List.of(
          "dimension=3",
          "contact=hertz",
          "youngs_modulus=70 GPa",
          "mu=1",
          "rolling=0.021",
          "roughness=0.047",
          "sizes=uniform",
          "size_ratio=2",
          "prepare_mu=" + SAND_PREPARE_MU,
          "hold=pressure",
          "gamma0=[1e-6, 3e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3]",
          "cycles=10");

  /** A liquefaction test or an earthquake is undrained, and goes on until the soil fails. */
  private static final List<String> UNDER_A_STRESS_AMPLITUDE = List.of("hold=volume", "cycles=100");

  private Material() {}

  /** The document, with the values of its material wherever it has neither that key nor a rival. */
  static Document applyTo(Document given) {
    if (given.materialAt() == null) {
      return given;
    }
    InputProblems problems = given.problems();
    Document defaults = Document.ofArguments(SAND, problems);
    if (given.has(Parameter.STRESS_RATIO) || given.has(Parameter.HISTORY)) {
      defaults = defaults.overriddenBy(Document.ofArguments(UNDER_A_STRESS_AMPLITUDE, problems));
    }
    Map<Parameter, Axis> axes = new EnumMap<>(Parameter.class);
    List<ContactModel> models = defaults.overriddenBy(given).contactModels();
    for (Axis axis : defaults.axes().values()) {
      Parameter key = axis.parameter();
      if (given.uses(key)
          && models.stream().anyMatch(key::appliesUnder)
          && !isDisplaced(key, given)) {
        axes.put(
            key, new Axis(key, given.materialAt(), axis.ranges(), axis.names(), axis.hasUnit()));
      }
    }
    if (!given.hasPressure()
        && !given.has(Parameter.PHI)
        && !given.misspelt().contains(Parameter.PRESSURE)
        && given.systems().contains(GrainSystem.DISORDERED)) {
      problems.mistake(
          given.materialAt(), "pressure: missing; a sand needs one, as in pressure: 100 kPa");
    }
    axes.putAll(given.axes());
    return given.at(given.where(), axes);
  }

  /**
   * The grid, with its material's prepare_mu wherever mu is at least that. Other runs keep the
   * default, their own mu, since a packing compressed with more friction than it has collapses.
   */
  static List<Grid> withPrepareMu(Grid grid, Document document) {
    if (document.materialAt() == null
        || !Parameter.PREPARE_MU.appliesTo(grid.run(0).system())
        || Stream.of(Parameter.PREPARE_MU, Parameter.VOID_RATIO, Parameter.RELATIVE_DENSITY)
            .anyMatch(document::has)) {
      return List.of(grid);
    }
    double[] mus = grid.axis(Parameter.MU);
    double[] low = Arrays.stream(mus).filter(mu -> mu < SAND_PREPARE_MU).toArray();
    double[] high = Arrays.stream(mus).filter(mu -> mu >= SAND_PREPARE_MU).toArray();
    return Stream.of(
            grid.with(Parameter.MU, low),
            grid.with(Parameter.MU, high).with(Parameter.PREPARE_MU, SAND_PREPARE_MU))
        .filter(part -> part.axis(Parameter.MU).length > 0)
        .toList();
  }

  private static boolean isDisplaced(Parameter key, Document given) {
    return switch (key) {
      case GAMMA0 ->
          given.isConsolidation()
              || TestKind.drivingKeys().stream()
                  .anyMatch(driving -> given.has(driving) || given.misspelt().contains(driving));
      case CYCLES ->
          given.isConsolidation()
              || given.has(Parameter.STRAIN)
              || given.has(Parameter.HISTORY)
              || given.any(Parameter.PRECISION, precision -> precision > 0);
      case HOLD -> given.isConsolidation() || given.any(Parameter.OMEGA, omega -> omega > 0);
      // It depends on each run's mu, so withPrepareMu sets it.
      case PREPARE_MU -> true;
      case SIZE_RATIO ->
          !given.names(Parameter.SIZES).isEmpty() && !given.any(Parameter.SIZES, named -> true);
      case ROLLING -> given.any(Parameter.ROTATION, rotation -> rotation == 0);
      case DIMENSION -> given.systems().equals(List.of(GrainSystem.FILE));
      default -> false;
    };
  }
}
