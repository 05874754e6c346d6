package org.shearsweep.job.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.JammingState;
import org.shearsweep.engine.Loading;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;

/**
 * One point of a sweep: one test on one sample, which may have gone through others before.
 *
 * @param values by the {@link Parameter}'s ordinal; NaN where it has none
 */
public record Run(double[] values, Attachment[] attachments, History history)
    implements Comparable<Run> {
  private static final List<GrainSystem> SYSTEMS = List.of(GrainSystem.values());
  private static final List<Hold> HOLDS = List.of(Hold.VOLUME, Hold.PRESSURE, Hold.NORMAL_STRESS);
  private static final List<Parameter> HASHED =
      Parameter.ALL.stream()
          .filter(p -> p.role() != Role.OUTPUT && p.role() != Role.FILE)
          .sorted(Comparator.comparing(Parameter::key))
          .toList();
  private static final Set<Parameter> EVERY = Parameter.except();
  private static final Set<Parameter> OF_A_TEST = Parameter.with(Role.LOADING, Role.STOPPING);

  /**
   * A pressure, in units of k_n, far above what a converged relaxation leaves in a loose packing.
   */
  private static final double MIN_JAMMED_PRESSURE = 1e-6;

  private static final int LEAST_CONTACTS_PER_AXIS = 4;

  private static final Comparator<Run> ORDER =
      Comparator.comparing(Run::system)
          .thenComparing(run -> run.grainFile().map(Attachment::name).orElse(""))
          .thenComparingInt(run -> run.history.stages())
          .thenComparing(Run::values, Arrays::compare)
          .thenComparingLong(run -> run.history.id());

  /** With defaults wherever {@code given} is NaN. */
  static Run withDefaults(double[] given, Attachment[] attachments, History history) {
    Run run = new Run(given, attachments, history);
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
    return new Run(changed, attachments, history);
  }

  /** The value as a table holds it. */
  public @Nullable Object cell(Parameter parameter) {
    for (Attachment file : attachments) {
      if (file.key() == parameter) {
        return file.name();
      }
    }
    double value = get(parameter);
    return switch (parameter.domain().type()) {
      case CHOICE -> Double.isNaN(value) ? null : parameter.domain().show(value);
      case FILE -> null;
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

  /** The same for all runs that agree in these parameters, their packing's file and history. */
  public long hash(Set<Parameter> over) {
    return history.mixedInto(sampleHash(over));
  }

  /** The same, whatever their histories. */
  long sampleHash(Set<Parameter> over) {
    return hashOfKeys(
        over,
        key -> over.contains(key) || !key.role().isOfAStage(),
        key -> key.defaultFor(system(), this::get));
  }

  /** The same for all samples that have been loaded alike, up to the end of this run. */
  long loadingHash() {
    // Some defaults, such as that of omega, depend on the sample, which must not count here.
    ToDoubleFunction<Parameter> loading = key -> OF_A_TEST.contains(key) ? get(key) : Double.NaN;
    return history.mixedInto(
        hashOfKeys(
            OF_A_TEST,
            OF_A_TEST::contains,
            key -> key.defaultFor(GrainSystem.DISORDERED, loading)));
  }

  /** A key at its default is left out, so that a new key changes no hash. */
  private long hashOfKeys(
      Set<Parameter> keys, Predicate<Parameter> files, ToDoubleFunction<Parameter> defaults) {
    long contents = 0;
    for (Attachment file : attachments) {
      contents = files.test(file.key()) ? 31 * contents + file.hash() : contents;
    }
    ByteBuffer bytes = ByteBuffer.allocate(32 * HASHED.size()).putLong(contents);
    for (Parameter p : HASHED) {
      // Hash the bits, since Java's decimal digits for a double differ between versions.
      if (keys.contains(p) && Double.compare(get(p), defaults.applyAsDouble(p)) != 0) {
        bytes.put(p.key().getBytes(UTF_8)).putDouble(get(p));
      }
    }
    return Hash.of(Arrays.copyOf(bytes.array(), bytes.position()));
  }

  /** From 1. A run with a preshear is a second stage. */
  public int stage() {
    return history.stages() + (hasPreshear() ? 2 : 1);
  }

  public boolean hasPreshear() {
    return get(Parameter.PRESHEAR) > 0;
  }

  public boolean hasParent() {
    return stage() > 1;
  }

  /** The stage before it, of a run that {@link #hasParent}. That does not know its own parent. */
  public Run parent() {
    if (hasPreshear()) {
      return Preshearing.firstStageOf(this);
    }
    Run last = requireNonNull(history.last());
    double[] merged = values.clone();
    Arrays.setAll(merged, p -> (Parameter.ALL.get(p).role().isOfAStage() ? last : this).values[p]);
    Stream<Attachment> files =
        Stream.concat(
            Arrays.stream(attachments).filter(file -> !file.key().role().isOfAStage()),
            Arrays.stream(last.attachments).filter(file -> file.key().role().isOfAStage()));
    return new Run(merged, files.toArray(Attachment[]::new), last.history);
  }

  /** The id of its {@link #parent}; 0 if it has none. */
  public long parentId() {
    return hasParent() ? parent().id() : 0;
  }

  public TestKind test() {
    return TestKind.of(this::get);
  }

  private <A extends Attachment> Optional<A> attachment(Class<A> type) {
    return Arrays.stream(attachments).filter(type::isInstance).map(type::cast).findFirst();
  }

  public @Nullable PackingSource source() {
    return attachment(PackingSource.class).orElse(null);
  }

  public @Nullable Grading grading() {
    return attachment(Grading.class).orElse(null);
  }

  public Optional<LoadRecord> loadRecord() {
    return attachment(LoadRecord.class);
  }

  /** The file that its grains come from: a packing or a sieve curve. */
  public Optional<Attachment> grainFile() {
    return Arrays.stream(attachments).filter(file -> !file.key().role().isOfAStage()).findFirst();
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

  public boolean hasDeltaPhi() {
    return Default.hasDeltaPhi(this::get);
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
    PackingSource source = source();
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

  public Deformation deformation() {
    return get(Parameter.TEST) == Parameter.TRIAXIAL ? Deformation.TRIAXIAL : Deformation.SHEAR;
  }

  public boolean isInPascals() {
    return Default.isInPascals(this::get);
  }

  /**
   * Whether its state is jammed. Releases that stored none also counted a packing with few
   * contacts, if it ended with half of its set pressure, or with a clear pressure in force balance.
   */
  public boolean isJammed(Response response) {
    if (response.state() != JammingState.UNKNOWN) {
      return response.jammed();
    }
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

  /** Whether it holds unequal normal stresses with every side free, and so can give way. */
  public boolean hasStaticLoad() {
    boolean unequal =
        history.stresses() == History.Stresses.AS_PREPARED
            ? get(Parameter.K0) > 0 && get(Parameter.K0) != 1
            : history.stresses() == History.Stresses.UNEQUAL;
    return unequal && hold() == Hold.PRESSURE && deformation() == Deformation.SHEAR;
  }

  /** The axial strain at which it has given way; 0 if it cannot. */
  double axialLimit() {
    double given = get(Parameter.FAILURE_STRAIN);
    return !hasStaticLoad() ? 0 : given > 0 ? given : Default.FAILURE_STRAIN;
  }

  /** False if its result is solved for, or is that of a model with a few disks. */
  public boolean isSheared() {
    return test().loading(this).isPresent();
  }

  /** For a run that {@link #isSheared}. */
  public Loading loading() {
    return test().loading(this).orElseThrow();
  }

  /** The time steps in a cycle at its frequency; none in the slow limit. */
  public int stepsPerCycle() {
    return SineKind.shear(this, 1).stepsPerCycle();
  }

  /** The order of the tables' rows. */
  @Override
  public int compareTo(Run other) {
    return ORDER.compare(this, other);
  }

  /** A stored run, from its values by key. A parameter that is missing takes its default. */
  public static Run ofKeys(Map<String, Double> byKey, History history, Attachment... attachments) {
    double[] values = noValues();
    byKey.forEach((key, value) -> values[storedParameter(key).ordinal()] = value);
    return withDefaults(values, attachments, history);
  }

  private static Parameter storedParameter(String key) {
    return Parameter.of(key)
        .orElseThrow(
            () ->
                new UncheckedIOException(
                    new IOException("a newer shearsweep wrote the key " + key)));
  }
}
