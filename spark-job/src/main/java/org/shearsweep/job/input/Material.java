package org.shearsweep.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind;

/**
 * The values of the key {@code material}, which only give other keys their values. Runs hold those
 * values and not the material's name, so a key that is given beside it wins. They are effective
 * values, fitted as docs/validation.md says, and never change once they are released.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
public enum Material {
  QUARTZ_SAND(
      "youngs_modulus=80 GPa",
      "mu=0.38",
      "rolling=0.048",
      "interlocking=0.42",
      "interlocking_stiffness=0.045",
      "preparation=direct",
      "vibration=0.004",
      "relative_density=60%",
      "k0=1",
      "static_shear=0"),
  SAND(
      "youngs_modulus=70 GPa",
      "mu=1",
      "rolling=0.021",
      "roughness=0.047",
      "prepare_mu=" + Material.SAND_PREPARE_MU);

  public static final String KEY = KeyNames.MATERIAL;
  public static final String MEANING =
      "quartz_sand: the defaults of a clean sand, in pascals; see 'shearsweep init soil'";

  /** The friction during compression that gives {@link #SAND} a medium density. */
  private static final double SAND_PREPARE_MU = 0.2;

  /** A liquefaction test or an earthquake is undrained, and goes on until the soil fails. */
  private static final List<String> UNDER_A_STRESS_AMPLITUDE = List.of("hold=volume", "cycles=100");

  /** A material, and where a document names it. */
  record Named(Material material, String where) {}

  private final List<String> own;

  Material(String... own) {
    this.own = List.of(own);
  }

  static Optional<Material> of(String name) {
    return Stream.of(values()).filter(m -> Keys.plain(m.key()).equals(Keys.plain(name))).findAny();
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** As KEY=VALUE. */
  public List<String> settings() {
    List<String> grains = List.of("dimension=3", "contact=hertz", "sizes=uniform", "size_ratio=2");
    List<String> test =
        List.of(
            "hold=pressure",
            "gamma0=[1e-6, 3e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3]",
            "cycles=10");
    return Stream.of(grains, own, test).flatMap(List::stream).toList();
  }

  /** Those that a kind of test has besides, or in their place. */
  private List<String> settingsFor(Document given) {
    List<String> settings = new ArrayList<>();
    if (given.has(Parameter.STRESS_RATIO) || given.has(Parameter.HISTORY)) {
      settings.addAll(UNDER_A_STRESS_AMPLITUDE);
    }
    // At a fixed γ, a sample that has liquefied would gain a large shear stress.
    if (this == QUARTZ_SAND && given.isConsolidation() && given.has(Parameter.TO_PRESSURE)) {
      settings.add("to_static_shear=0");
    }
    return settings;
  }

  /** The document, with the values of its material wherever it has neither that key nor a rival. */
  static Document applyTo(Document given) {
    Named named = given.material();
    if (named == null) {
      return given;
    }
    InputProblems problems = given.problems();
    Document defaults =
        Document.ofArguments(named.material.settings(), problems)
            .overriddenBy(Document.ofArguments(named.material.settingsFor(given), problems));
    Map<Parameter, Axis> axes = new EnumMap<>(Parameter.class);
    List<ContactModel> models = defaults.overriddenBy(given).contactModels();
    for (Axis axis : defaults.axes().values()) {
      Parameter key = axis.parameter();
      if (given.uses(key)
          && models.stream().anyMatch(key::appliesUnder)
          && !isDisplaced(key, given)) {
        axes.put(key, new Axis(key, named.where, axis.ranges(), axis.names(), axis.hasUnit()));
      }
    }
    if (!given.hasPressure()
        && !given.has(Parameter.PHI)
        && !given.has(Parameter.DELTA_PHI)
        && !given.misspelt().contains(Parameter.PRESSURE)
        && given.systems().contains(GrainSystem.DISORDERED)) {
      problems.mistake(named.where, "pressure: missing; a sand needs one, as in pressure: 100 kPa");
    }
    if (named.material == QUARTZ_SAND) {
      refuseMixedLists(given);
    }
    axes.putAll(given.axes());
    return given.at(given.where(), axes);
  }

  /** A value that displaces some of the material's would do so for the whole of its list. */
  private static void refuseMixedLists(Document given) {
    refuseIfMixed(given, Parameter.MU, mu -> mu == 0, "0 has no relative_density");
    refuseIfMixed(given, Parameter.ROTATION, turns -> turns == 0, "false has no interlocking");
    refuseIfMixed(
        given,
        Parameter.SYSTEM,
        code -> code == GrainSystem.FILE.ordinal(),
        "file has no direct preparation");
    if (!given.has(Parameter.VIBRATION)) {
      refuseIfMixed(
          given,
          Parameter.PREPARATION,
          code -> code != Parameter.DIRECT,
          "only direct has a vibration");
    }
  }

  private static void refuseIfMixed(
      Document given, Parameter key, DoublePredicate displaces, String why) {
    if (given.any(key, displaces) && given.any(key, displaces.negate())) {
      given.refuse(
          key,
          "with quartz_sand these values cannot share a list, since "
              + why
              + "; put them in separate documents, with --- between");
    }
  }

  /**
   * The grid, with the prepare_mu of {@link #SAND} wherever mu is at least that. Other runs keep
   * the default, their own mu, since a packing compressed with more friction than it has collapses.
   */
  static List<Grid> withPrepareMu(Grid grid, Document document) {
    Named named = document.material();
    if (named == null
        || named.material != SAND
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
      case ROLLING, INTERLOCKING, INTERLOCKING_STIFFNESS ->
          given.any(Parameter.ROTATION, rotation -> rotation == 0);
      case PREPARATION -> !given.hasPressure() || given.systems().contains(GrainSystem.FILE);
      case VIBRATION ->
          isDisplaced(Parameter.PREPARATION, given)
              || given.any(Parameter.PREPARATION, code -> code != Parameter.DIRECT);
      case K0, STATIC_SHEAR -> !given.hasPressure() || given.any(Parameter.MU, mu -> mu == 0);
      case RELATIVE_DENSITY ->
          isDisplaced(Parameter.K0, given)
              || given.has(Parameter.VOID_RATIO)
              || given.has(Parameter.PREPARE_MU);
      case DIMENSION -> given.systems().equals(List.of(GrainSystem.FILE));
      default -> false;
    };
  }
}
