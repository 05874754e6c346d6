package org.shearsweep.job.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Shear;

/**
 * One point of a sweep.
 *
 * @param values by the {@link Parameter}'s ordinal; NaN where it has none
 */
public record Run(double[] values, @Nullable PackingSource source, @Nullable Grading grading)
    implements Comparable<Run> {
  private static final List<GrainSystem> SYSTEMS = List.of(GrainSystem.values());
  private static final List<Hold> HOLDS = List.of(Hold.VOLUME, Hold.PRESSURE, Hold.NORMAL_STRESS);
  private static final List<Parameter> HASHED =
      Parameter.ALL.stream()
          .filter(p -> !Parameter.OUTPUT.contains(p) && !Parameter.SOURCE.contains(p))
          .sorted(Comparator.comparing(Parameter::key))
          .toList();
  private static final Set<Parameter> EVERY = Parameter.except();

  /**
   * A pressure, in units of k_n, far above what a converged relaxation leaves in a loose packing.
   */
  private static final double MIN_JAMMED_PRESSURE = 1e-6;

  private static final int LEAST_CONTACTS_PER_AXIS = 4;

  /** With defaults wherever {@code given} is NaN. */
  static Run withDefaults(
      double[] given, @Nullable PackingSource source, @Nullable Grading grading) {
    Run run = new Run(given, source, grading);
    for (Parameter p : Parameter.ALL) {
      if (Double.isNaN(run.get(p))) {
        given[p.ordinal()] = p.defaultFor(run.system(), run::get);
      }
    }
    return run;
  }

  static double[] noValues() {
    double[] values = new double[Parameter.ALL.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  public double get(Parameter parameter) {
    return values[parameter.ordinal()];
  }

  /** Zero where it does not apply. */
  public int getInt(Parameter parameter) {
    return (int) get(parameter);
  }

  public Run with(Parameter parameter, double value) {
    double[] changed = values.clone();
    changed[parameter.ordinal()] = value;
    return new Run(changed, source, grading);
  }

  /** The value as a table holds it. */
  public @Nullable Object cell(Parameter parameter) {
    if (parameter == Parameter.SIZES && grading != null) {
      return grading.name();
    }
    double value = get(parameter);
    return switch (parameter.domain().type()) {
      case CHOICE -> Double.isNaN(value) ? null : parameter.domain().show(value);
      case FILE -> source == null ? null : source.name();
      case REAL -> Double.isNaN(value) ? null : Double.valueOf(value);
      case INTEGER -> Double.isNaN(value) ? null : Long.valueOf((long) value);
      case BOOLEAN -> Double.isNaN(value) ? null : Boolean.valueOf(value != 0);
    };
  }

  public GrainSystem system() {
    return SYSTEMS.get(getInt(Parameter.SYSTEM));
  }

  /** A hash of all that affects its numbers. */
  public long id() {
    return hash(EVERY);
  }

  /** The same for all runs that agree in these parameters, and in the contents of their packing. */
  public long hash(Set<Parameter> over) {
    ByteBuffer bytes = ByteBuffer.allocate(32 * HASHED.size());
    bytes.putLong(fileHash().orElse(0));
    for (Parameter p : HASHED) {
      // Hash the bits, since Java's decimal digits for a double differ between versions.
      if (over.contains(p) && Double.compare(get(p), p.defaultFor(system(), this::get)) != 0) {
        bytes.put(p.key().getBytes(UTF_8)).putDouble(get(p));
      }
    }
    return Hash.of(Arrays.copyOf(bytes.array(), bytes.position()));
  }

  /** The hash of the contents of its packing file or its sieve curve, if it has one. */
  public OptionalLong fileHash() {
    return source != null
        ? OptionalLong.of(source.hash())
        : grading != null ? OptionalLong.of(grading.hash()) : OptionalLong.empty();
  }

  /** The name of that file. */
  public @Nullable String fileName() {
    return source != null ? source.name() : grading != null ? grading.name() : null;
  }

  public int dimension() {
    return get(Parameter.DIMENSION) == 3 ? 3 : 2;
  }

  public ContactModel contactModel() {
    return ContactLaws.model(this::get);
  }

  public boolean hasPressure() {
    return get(Parameter.PRESSURE) > 0;
  }

  /** Whether it is of disks with linear springs at a set density, as all the paper's are. */
  public boolean isOfThePaper() {
    return Default.isOfThePaper(this::get);
  }

  /** Such as "1,000 disks" or "300 spheres". */
  public String grains(long count) {
    return NumberFormat.count(count, Packing.grainName(dimension()));
  }

  /** k_t/k_n. */
  public double kt() {
    return ContactLaws.of(this::get).kt();
  }

  /** The number of grains; zero unless it is a many-body system. */
  public int grainCount() {
    return source != null
        ? source.disks()
        : getInt(Parameter.PARTICLES)
            + (int)
                Math.min(
                    Integer.MAX_VALUE,
                    2.0
                        * getInt(Parameter.NX)
                        * getInt(Parameter.NY)
                        * (dimension() == 3 ? 2 * getInt(Parameter.NY) : 1));
  }

  public boolean isQuasistatic() {
    return get(Parameter.OMEGA) == 0;
  }

  public Hold hold() {
    return HOLDS.get(getInt(Parameter.HOLD));
  }

  /** Whether it has a stress amplitude, and so no gamma0. */
  public boolean isStressControlled() {
    return get(Parameter.STRESS_RATIO) > 0;
  }

  /** Whether it is the limit of small amplitude, which is solved for and has no {@link #shear}. */
  public boolean isLinearResponse() {
    return get(Parameter.GAMMA0) == 0;
  }

  /** False for the closed form and for the linear response. */
  public boolean hasCycles() {
    return system() != GrainSystem.THEORY && !isLinearResponse();
  }

  /** Whether it starts from a packing that has had a {@link Training}. */
  public boolean isTrained() {
    return get(Parameter.PRESHEAR) > 0;
  }

  /** Whether its stresses are in pascals. Exactly those runs have a grain density. */
  public boolean isInPascals() {
    return get(Parameter.GRAIN_DENSITY) > 0;
  }

  /** Its gamma0; or under a stress amplitude, the strain at which it fails. */
  public double largestStrain() {
    return get(isStressControlled() ? Parameter.FAILURE_STRAIN : Parameter.GAMMA0);
  }

  /**
   * Whether the packing ended jammed. Besides the engine's test by coordination, it counts as
   * jammed if it keeps half of its set pressure, or bears a clear pressure in force balance.
   * Friction and rattlers can leave a jammed packing with few contacts.
   */
  public boolean isJammed(Response response) {
    double pressure = response.lastCycle().pressure();
    // In a tiny box, one ring of contacts through its faces can bear the pressure, but no shear.
    boolean network =
        response.lastCycle().coordination() * grainCount() / 2
            >= LEAST_CONTACTS_PER_AXIS * dimension();
    return response.jammed()
        || (network
            && (hasPressure()
                ? pressure > get(Parameter.PRESSURE) / 2
                : isQuasistatic()
                    && response.unconverged() == 0
                    && pressure > MIN_JAMMED_PRESSURE * response.stiffness()));
  }

  public ContactLaw law() {
    return ContactLaws.of(this::get)
        .withViscosities(get(Parameter.ETA_N), get(Parameter.ETA_T))
        .withRotation(get(Parameter.ROTATION) == 1);
  }

  public Oscillation oscillation() {
    return new Oscillation(
        largestStrain(),
        getInt(Parameter.CYCLES),
        get(Parameter.TOLERANCE),
        getInt(Parameter.LOOP_SAMPLES),
        get(Parameter.PRECISION) > 0 ? get(Parameter.PRECISION) : 0);
  }

  /** Whether it holds unequal normal stresses with every side free, and so can give way. */
  public boolean hasStaticLoad() {
    return hold() == Hold.PRESSURE && get(Parameter.K0) > 0 && get(Parameter.K0) != 1;
  }

  private double axialLimit() {
    double given = get(Parameter.FAILURE_STRAIN);
    return !hasStaticLoad() ? 0 : given > 0 ? given : Default.FAILURE_STRAIN;
  }

  public Shear shear() {
    Shear shear =
        new Shear(
                law(),
                oscillation(),
                get(Parameter.OMEGA),
                get(Parameter.DT),
                getInt(Parameter.FRAMES))
            .holding(hold())
            .withAxialLimit(axialLimit());
    return isStressControlled() ? shear.atStressRatio(get(Parameter.STRESS_RATIO)) : shear;
  }

  /** The order of the tables' rows. */
  @Override
  public int compareTo(Run other) {
    int byFile =
        get(Parameter.SYSTEM) != other.get(Parameter.SYSTEM)
            ? 0
            : Objects.toString(fileName(), "").compareTo(Objects.toString(other.fileName(), ""));
    return byFile != 0 ? byFile : Arrays.compare(values, other.values);
  }

  /** A stored run, from its values by key. A parameter that is missing takes its default. */
  public static Run ofKeys(
      Map<String, Double> byKey, @Nullable PackingSource source, @Nullable Grading grading) {
    double[] values = noValues();
    byKey.forEach((key, value) -> values[storedParameter(key).ordinal()] = value);
    return withDefaults(values, source, grading);
  }

  private static Parameter storedParameter(String key) {
    return Parameter.of(key)
        .orElseThrow(
            () ->
                new UncheckedIOException(
                    new IOException("a newer shearsweep wrote the key " + key)));
  }
}
