package org.shearsweep.job.sweep;

import static org.shearsweep.job.sweep.Default.always;
import static org.shearsweep.job.sweep.Default.hasPaperGrains;
import static org.shearsweep.job.sweep.Default.hasPressure;
import static org.shearsweep.job.sweep.Default.is3d;
import static org.shearsweep.job.sweep.Default.isSieved;
import static org.shearsweep.job.sweep.Domain.integer;
import static org.shearsweep.job.sweep.Domain.positive;
import static org.shearsweep.job.sweep.Domain.real;
import static org.shearsweep.job.sweep.GrainSystem.DISORDERED;
import static org.shearsweep.job.sweep.GrainSystem.FILE;
import static org.shearsweep.job.sweep.GrainSystem.LATTICE;
import static org.shearsweep.job.sweep.GrainSystem.THEORY;
import static org.shearsweep.job.sweep.Unit.DENSITY;
import static org.shearsweep.job.sweep.Unit.FRACTION;
import static org.shearsweep.job.sweep.Unit.NUMBER;
import static org.shearsweep.job.sweep.Unit.STRESS;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.DirectProtocol;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Shear;

/**
 * Every key of a sweep file, declared once, with its {@link Role} and its {@link Unit}. The key is
 * the name in lower case. The parser, the ids, the columns and the help all derive from this list,
 * whose order is that of the tables' columns and rows. Add new keys at the end, with a line of help
 * in {@code meanings.properties}.
 *
 * <p>A value equal to its default stays out of the run id, so adding a parameter changes no id.
 * Changing a default would, and so would break every results directory.
 *
 * <p>A contact law's own constant needs only those two lines, with the constant's name as its key.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
public enum Parameter {
  SYSTEM(
      Role.PACKING,
      Domain.choice(Arrays.stream(GrainSystem.values()).map(GrainSystem::key).toList()),
      s -> true,
      always(DISORDERED.ordinal())),
  PACKING(Role.FILE, Domain.of(Domain.Type.FILE), s -> s == FILE, Default.REQUIRED),
  PACKING_FRAME(Role.FILE, integer(0, 1e9), s -> s == FILE, Default.NONE),
  BOX_X(Role.FILE, positive(NUMBER, 1e30), s -> s == FILE, Default.NONE),
  BOX_Y(Role.FILE, positive(NUMBER, 1e30), s -> s == FILE, Default.NONE),
  BOX_TILT(Role.FILE, real(NUMBER, -1e30, 1e30), s -> s == FILE, Default.NONE),
  PHI(
      Role.PACKING,
      real(NUMBER, 0.01, 1).withHint("it is a fraction, such as 0.87, not a percentage"),
      s -> s == DISORDERED,
      Default::phi),
  PARTICLES(Role.PACKING, integer(4, Packing.MOST_DISKS), s -> s == DISORDERED, always(1000)),
  SIZE_RATIO(
      Role.PACKING,
      real(NUMBER, 1, 100).withHint("it is the large diameter over the small"),
      s -> s == DISORDERED,
      (system, given) -> isSieved(given) ? Double.NaN : 1.4),
  EPSILON(
      Role.PACKING,
      positive(NUMBER, 0.2),
      GrainSystem::isOrdered,
      (system, given) -> hasPressure(given) ? Double.NaN : 1e-3),
  NX(Role.PACKING, integer(2, 1000), s -> s == LATTICE, always(8)),
  NY(Role.PACKING, integer(1, 1000), s -> s == LATTICE, always(4)),
  KT(
      Role.FRICTION,
      positive(NUMBER, 1e3).withHint("it is the ratio k_t/k_n; for no friction, set mu to 0"),
      s -> true,
      (system, given) -> system.isOrdered() ? 1 : 0.2),
  ROTATION(
      Role.FRICTION,
      Domain.of(Domain.Type.BOOLEAN),
      GrainSystem::isManyBody,
      (system, given) -> hasPaperGrains(given) ? 0 : 1),
  OMEGA(Role.LOADING, real(NUMBER, 0, 10), GrainSystem::isManyBody, Default::omega),
  DT(
      Role.DYNAMICS,
      positive(NUMBER, 100),
      GrainSystem::isManyBody,
      (system, given) -> is3d(given) ? Shear.DT_OF_SPHERES : Shear.DEFAULT_DT),
  ETA_N(Role.DYNAMICS, real(NUMBER, 0, 1e3), GrainSystem::isManyBody, always(1)),
  ETA_T(Role.DYNAMICS, real(NUMBER, 0, 1e3), GrainSystem::isManyBody, always(1)),
  CYCLES(Role.STOPPING, integer(1, 100_000), s -> s != THEORY, Default::cycles),
  TOLERANCE(Role.STOPPING, real(NUMBER, 0, 1), s -> s != THEORY, always(0)),
  MU(Role.FRICTION, real(NUMBER, 0, 1e6), s -> true, Default.REQUIRED),
  PREPARE_MU(Role.PREPARATION, real(NUMBER, 0, 1e6), s -> s == DISORDERED, Default::prepareMu),
  GAMMA0(
      Role.LOADING,
      real(FRACTION, 0, 10).withHint("it is a strain, such as 1e-3 or 0.1%"),
      s -> true,
      Default.REQUIRED),
  SEED(Role.PACKING, integer(0, 1e15), s -> s == DISORDERED, always(1)),
  LOOP_SAMPLES(Role.OUTPUT, integer(0, 100_000), s -> true, always(256)),
  FRAMES(Role.OUTPUT, integer(0, 10_000), GrainSystem::isManyBody, always(0)),
  PREPARATION(
      Role.PREPARATION,
      Domain.choice(List.of("paper", "quasistatic", "direct")),
      s -> s == DISORDERED || s == FILE,
      (system, given) -> Default.isOfThePaper(given) ? 0 : 1),
  PRECISION(
      Role.STOPPING,
      real(NUMBER, 0, 1).withHint("it is a share of |G*|, such as 0.01"),
      s -> s != THEORY,
      Default.NONE),
  DIMENSION(Role.PACKING, integer(2, 3), GrainSystem::isManyBody, always(2)),
  CONTACT(Role.NORMAL_LAW, Domain.choice(ContactLaws.KEYS), GrainSystem::isManyBody, always(0)),
  POISSON(Role.NORMAL_LAW, Domain.between(NUMBER, -1, 0.5), GrainSystem::isManyBody, always(0.25)),
  YOUNGS_MODULUS(Role.NORMAL_LAW, real(STRESS, 1e-30, 1e30), GrainSystem::isManyBody, always(1)),
  PRESSURE(Role.PACKING, positive(STRESS, 1e30), GrainSystem::isManyBody, Default::pressure),
  SIZES(Role.PACKING, Domain.choice(List.of("two", "uniform")), s -> s == DISORDERED, always(0)),
  BOX_Z(Role.FILE, positive(NUMBER, 1e30), s -> s == FILE, Default.NONE),
  HOLD(
      Role.LOADING,
      Domain.choice(List.of("volume", "pressure", "normal_stress")),
      GrainSystem::isManyBody,
      Default::hold),
  STRESS_RATIO(Role.LOADING, positive(NUMBER, 10), GrainSystem::isManyBody, Default.NONE),
  FAILURE_STRAIN(
      Role.STOPPING,
      positive(FRACTION, 1).withHint("it is a strain, such as 0.03 or 3%"),
      GrainSystem::isManyBody,
      Default::failureStrain),
  VOID_RATIO(
      Role.PACKING,
      positive(NUMBER, 5).withHint("it is the voids' volume over the grains', such as 0.65"),
      s -> s == DISORDERED,
      Default.NONE),
  RELATIVE_DENSITY(
      Role.PACKING,
      real(FRACTION, 0, 1).withHint("it is a fraction, such as 0.6 or 60%"),
      s -> s == DISORDERED,
      Default.NONE),
  K0(Role.PACKING, real(NUMBER, 0.1, 10), s -> s == DISORDERED || s == FILE, Default.NONE),
  ROUGHNESS(
      Role.NORMAL_LAW,
      real(NUMBER, 0, 1).withHint("it is a slope, such as 0.05"),
      GrainSystem::isManyBody,
      always(0)),
  ROLLING(Role.FRICTION, real(NUMBER, 0, 1e6), GrainSystem::isManyBody, always(0)),
  GRAIN_DENSITY(
      Role.MATERIAL,
      real(DENSITY, 30, 30_000).withHint("it is in kg/m3, such as 2650"),
      GrainSystem::isManyBody,
      Default::grainDensity),
  INERTIA(Role.LOADING, Domain.of(Domain.Type.BOOLEAN), GrainSystem::isManyBody, always(1)),
  PRESHEAR(
      Role.LOADING,
      real(FRACTION, 0, 10).withHint("it is a strain, such as 0.01 or 1%"),
      GrainSystem::isManyBody,
      Default.NONE),
  PRESHEAR_CYCLES(
      Role.STOPPING,
      integer(1, 100_000),
      GrainSystem::isManyBody,
      (system, given) -> given.applyAsDouble(PRESHEAR) > 0 ? 20 : Double.NaN),
  PATH_SAMPLES(Role.OUTPUT, integer(0, Integer.MAX_VALUE), GrainSystem::isManyBody, Default.NONE),
  TEST(
      Role.LOADING,
      Domain.choice(List.of("shear", "triaxial", "consolidation")),
      GrainSystem::isManyBody,
      always(0)),
  STRAIN(Role.LOADING, real(FRACTION, -1e4, 1e4).withHint("it is a strain, such as 0.2 or 20%")),
  SHEAR_RATE(Role.LOADING, real(NUMBER, 0, 1)),
  INERTIAL_NUMBER(Role.LOADING, real(NUMBER, 0, 1)),
  STRAIN_STEP(Role.LOADING, real(FRACTION, 1e-9, 0.01).withHint("it is a strain, such as 1e-5")),
  HISTORY(Role.LOADING, Domain.of(Domain.Type.FILE)),
  HISTORY_SCALE(
      Role.LOADING,
      real(FRACTION, -1e6, 1e6),
      GrainSystem::isManyBody,
      (system, given) -> Double.isNaN(given.applyAsDouble(HISTORY)) ? Double.NaN : 1),
  VERTICAL_STRESS(
      Role.PACKING, positive(STRESS, 1e30), s -> s == DISORDERED || s == FILE, Default.NONE),
  STATIC_SHEAR(Role.PACKING, real(NUMBER, -1, 1), s -> s == DISORDERED || s == FILE, Default.NONE),
  TO_PRESSURE(Role.LOADING, PRESSURE.domain),
  TO_VERTICAL_STRESS(Role.LOADING, VERTICAL_STRESS.domain),
  TO_K0(Role.LOADING, K0.domain),
  TO_STATIC_SHEAR(Role.LOADING, STATIC_SHEAR.domain),
  TO_PHI(Role.LOADING, PHI.domain),
  INTERLOCKING(Role.FRICTION, real(NUMBER, 0, 1e6), GrainSystem::isManyBody, always(0)),
  INTERLOCKING_STIFFNESS(
      Role.FRICTION,
      positive(NUMBER, 1).withHint("it is a share of k_t, such as 0.02"),
      GrainSystem::isManyBody,
      always(0.02)),
  VIBRATION(
      Role.PACKING,
      real(FRACTION, 0, DirectProtocol.MOST_VIBRATION)
          .withHint("it is a strain, such as 0.003 or 0.3%"),
      s -> s == DISORDERED,
      always(0)),
  DELTA_PHI(
      Role.PACKING,
      real(NUMBER, -0.3, 0.3).withHint("it is phi less that of jamming, such as 1e-3"),
      s -> s == DISORDERED,
      Default.NONE),
  EXPONENT(Role.NORMAL_LAW, Domain.oneOf(2, 2.5), GrainSystem::isManyBody, always(2));

  // Codes of TEST.
  public static final double SIMPLE_SHEAR = 0;
  public static final double TRIAXIAL = 1;
  public static final double CONSOLIDATION = 2;

  /** A code of {@link #PREPARATION}. */
  public static final double DIRECT = 2;

  /** The code of {@link #SIZES} that stands for a sieve file; it follows the named choices. */
  public static final double SIEVED = 2;

  public static final List<Parameter> ALL = List.of(values());

  public static final Set<Parameter> OUTPUT = with(Role.OUTPUT);
  public static final Set<Parameter> SOURCE = with(Role.FILE);

  private static final Map<String, Parameter> BY_KEY =
      ALL.stream().collect(Collectors.toMap(Parameter::key, p -> p));

  private final String key = name().toLowerCase(Locale.ROOT);
  private final Role role;
  private final Domain domain;
  private final Predicate<GrainSystem> systems;
  private final Default fallback;

  /** For every system of many grains, with no default. */
  Parameter(Role role, Domain domain) {
    this(role, domain, GrainSystem::isManyBody, Default.NONE);
  }

  Parameter(Role role, Domain domain, Predicate<GrainSystem> systems, Default fallback) {
    this.role = role;
    this.domain = domain;
    this.systems = systems;
    this.fallback = fallback;
  }

  public static Optional<Parameter> of(String key) {
    return Optional.ofNullable(BY_KEY.get(key));
  }

  /** The parameters that have any of these roles. */
  public static Set<Parameter> with(Role... roles) {
    Set<Parameter> found = new LinkedHashSet<>(List.of(values()));
    found.removeIf(parameter -> !List.of(roles).contains(parameter.role));
    return Collections.unmodifiableSet(found);
  }

  /** Every parameter except these. */
  public static Set<Parameter> except(Parameter... left) {
    Set<Parameter> rest = new LinkedHashSet<>(List.of(values()));
    rest.removeAll(List.of(left));
    return Collections.unmodifiableSet(rest);
  }

  public String key() {
    return key;
  }

  public Role role() {
    return role;
  }

  public Domain domain() {
    return domain;
  }

  public String meaning() {
    return Meanings.of(this);
  }

  public boolean appliesTo(GrainSystem system) {
    return systems.test(system);
  }

  public boolean appliesUnder(ContactModel model) {
    if (this == KT || this == POISSON || this == YOUNGS_MODULUS || this == GRAIN_DENSITY) {
      // Elastic grains have a modulus and a Poisson ratio in place of kt.
      return model.hasElasticGrains() == (this != KT);
    }
    return !ContactLaws.isOnlyForOtherModels(key, model);
  }

  public boolean isRequired() {
    return fallback == Default.REQUIRED;
  }

  /**
   * NaN if there is none, or if the system or the contact model has no such parameter.
   *
   * @param given the run's other values, NaN where it has none
   */
  public double defaultFor(GrainSystem system, ToDoubleFunction<Parameter> given) {
    boolean applies = appliesTo(system) && appliesUnder(ContactLaws.model(given));
    return applies ? fallback.of(system, given) : Double.NaN;
  }
}
