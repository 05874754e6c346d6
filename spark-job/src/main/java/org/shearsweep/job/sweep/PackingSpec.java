package org.shearsweep.job.sweep;

import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.shearsweep.engine.Consolidation;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.CubicLattice;
import org.shearsweep.engine.DirectProtocol;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.JammingPoint;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Sizes;
import org.shearsweep.engine.SoilState;

/** How the packing of a many-body run is made. Runs with the same {@link #id} share a packing. */
public record PackingSpec(Run run) {
  /**
   * The parameters that can affect a packing at rest or its linear response. One packing mostly
   * serves every μ, so that is not among them.
   */
  public static final Set<Parameter> PARAMETERS =
      Parameter.ALL.stream()
          .filter(p -> !p.role().isOfAStage() && p.role() != Role.MATERIAL && p != Parameter.MU)
          .collect(Collectors.toCollection(() -> EnumSet.noneOf(Parameter.class)));

  /** The parameters that shape every packing, however it is prepared. */
  private static final Set<Parameter> SHAPING = Parameter.with(Role.PACKING, Role.NORMAL_LAW);

  private static final Set<Parameter> OWN_FRICTION = Parameter.with(Role.FRICTION);

  /** Whether it must be compressed or relaxed, and so is worth storing. */
  public boolean needsPreparing() {
    PackingSource source = run.source();
    return run.hasPressure()
        || (source != null ? !source.atRest() : run.system() == GrainSystem.DISORDERED);
  }

  /**
   * The law during preparation. At μ = 0 the tangential constants have no effect, so they are
   * zeroed, and runs that differ only in them share the packing. A search for a density starts from
   * the run's own law.
   */
  public ContactLaw law() {
    ContactLaw law = run.law();
    double prepareMu = run.get(Parameter.PREPARE_MU);
    double mu = run.system() == GrainSystem.DISORDERED && prepareMu >= 0 ? prepareMu : law.mu();
    return mu > 0 ? law.withFriction(mu) : law.frictionless();
  }

  public boolean isQuasistatic() {
    return !"paper".equals(run.cell(Parameter.PREPARATION));
  }

  public boolean isDirect() {
    return run.get(Parameter.PREPARATION) == Parameter.DIRECT;
  }

  /**
   * The runs whose packings it needs first: the densest and the loosest, or the search for φ_J.
   * They are stored like any others, so all the densities of a seed share them.
   */
  public List<Run> limits() {
    if (run.hasDeltaPhi()) {
      return List.of(run.with(Parameter.DELTA_PHI, Double.NaN));
    }
    if (!isDirect() || Double.isNaN(run.get(Parameter.RELATIVE_DENSITY))) {
      return List.of();
    }
    Run isotropic = run;
    for (Parameter key :
        List.of(
            Parameter.RELATIVE_DENSITY,
            Parameter.K0,
            Parameter.STATIC_SHEAR,
            Parameter.VERTICAL_STRESS)) {
      isotropic = isotropic.with(key, Double.NaN);
    }
    return List.of(
        isotropic.with(Parameter.PREPARE_MU, 0),
        isotropic.with(Parameter.PREPARE_MU, run.get(Parameter.MU)));
  }

  /** Whether it is brought to a density or a k0, which takes the run's own friction. */
  public boolean hasSoilState() {
    return searchesFriction() || run.get(Parameter.K0) > 0;
  }

  /** Whether the run's own μ shapes it, besides the friction during compression. */
  public boolean usesOwnFriction() {
    return hasSoilState() || staticShear().isPresent() || isDirect();
  }

  /** What follows its preparation, if it is to bear a shear stress. A direct one needs nothing. */
  public Optional<Consolidation> staticShear() {
    double ratio = run.get(Parameter.STATIC_SHEAR);
    return Double.isNaN(ratio) || isDirect()
        ? Optional.empty()
        : Optional.of(Consolidation.toStaticShear(run.law(), ratio));
  }

  /** Whether the friction during compression is searched for, to give a density. */
  public boolean searchesFriction() {
    return Default.hasDensity(run::get);
  }

  /** Whether it is the limit of a delta_phi, which alone has no key for its density. */
  public boolean searchesJammingPoint() {
    return run.system() == GrainSystem.DISORDERED
        && Double.isNaN(run.get(Parameter.PHI))
        && !run.hasPressure()
        && !run.hasDeltaPhi();
  }

  private SoilState soilState() {
    return new SoilState(
        run.get(Parameter.PRESSURE),
        run.get(Parameter.K0),
        run.get(Parameter.VOID_RATIO),
        run.get(Parameter.RELATIVE_DENSITY));
  }

  /** Given the packings of its {@link #limits}. */
  public Preparation compressing(List<Packing> limits) {
    if (run.hasDeltaPhi()) {
      return Preparation.leaving(jammingPoint(limits), run.get(Parameter.DELTA_PHI));
    }
    Disordered loose = Disordered.loose(run.grainCount(), sizes(), seed(), run.dimension());
    if (run.hasPressure()) {
      if (isDirect()) {
        return Preparation.compressingDirectly(soilState(), loose, run.law(), protocol(limits));
      }
      if (!hasSoilState()) {
        return Preparation.compressingTo(run.get(Parameter.PRESSURE), loose, law());
      }
      return searchesFriction()
          ? Preparation.compressingTo(soilState(), loose, run.law())
          : Preparation.compressingTo(soilState(), loose, run.law(), run.get(Parameter.PREPARE_MU));
    }
    if (searchesJammingPoint()) {
      return Preparation.findingJammingPoint(loose, law());
    }
    return isQuasistatic()
        ? Preparation.compressingQuasistatically(disordered(), law())
        : Preparation.compressing(disordered(), law(), run.get(Parameter.DT));
  }

  /** Of a run with a delta_phi, likewise. */
  public JammingPoint jammingPoint(List<Packing> limits) {
    return new JammingPoint(limits.get(0), law());
  }

  /** Of a direct preparation, likewise. */
  public DirectProtocol protocol(List<Packing> limits) {
    double shear = run.get(Parameter.STATIC_SHEAR);
    DirectProtocol protocol =
        DirectProtocol.PLAIN
            .withFriction(run.get(Parameter.PREPARE_MU))
            .withVibration(run.get(Parameter.VIBRATION))
            .withStaticShear(Double.isNaN(shear) ? 0 : shear);
    return limits.isEmpty() ? protocol : protocol.withLimits(limits.get(0), limits.get(1));
  }

  /** The preparation of a lattice, or of a packing read from a file. */
  public Preparation startingFrom(Packing given) {
    if (hasSoilState()) {
      return Preparation.relaxingTo(soilState(), given, law());
    }
    return run.hasPressure()
        ? Preparation.relaxingTo(run.get(Parameter.PRESSURE), given, law())
        : relaxing(given, law());
  }

  /** Relaxes a packing without changing its box. */
  public Preparation relaxing(Packing packing, ContactLaw law) {
    return isQuasistatic()
        ? Preparation.relaxingQuasistatically(packing, law)
        : Preparation.relaxing(packing, law, run.get(Parameter.DT));
  }

  private Disordered disordered() {
    return new Disordered(
        run.grainCount(), sizes(), run.get(Parameter.PHI), seed(), run.dimension());
  }

  private long seed() {
    return (long) run.get(Parameter.SEED);
  }

  public Sizes sizes() {
    Grading grading = run.grading();
    double ratio = run.get(Parameter.SIZE_RATIO);
    return grading != null
        ? grading.sieve()
        : "uniform".equals(run.cell(Parameter.SIZES))
            ? new Sizes.Uniform(ratio)
            : new Sizes.Two(ratio);
  }

  /** The perfect lattice, before any relaxation. */
  public Packing lattice() {
    int nx = run.getInt(Parameter.NX);
    int ny = run.getInt(Parameter.NY);
    double epsilon =
        run.hasPressure()
            ? run.law().overlapAt(run.get(Parameter.PRESSURE))
            : run.get(Parameter.EPSILON);
    return run.dimension() == 2
        ? new Lattice(nx, ny, epsilon).packing()
        : new CubicLattice(nx, ny, ny, epsilon).packing();
  }

  /** The id of the linear response: equal for runs whose packings have one stiffness matrix. */
  public long linearId() {
    // The id of a packing file at rest does not depend on the law, so the law is added here.
    long material =
        run.contactModel().hasElasticGrains()
            ? run.sampleHash(EnumSet.of(Parameter.POISSON, Parameter.YOUNGS_MODULUS))
            : Double.doubleToLongBits(run.get(Parameter.KT));
    // Later models and constants are added only where used, since stored ids must not change.
    if (run.contactModel().compareTo(ContactModel.HERTZ) > 0 || run.get(Parameter.ROUGHNESS) > 0) {
      material = 31 * material + run.sampleHash(SHAPING);
    }
    if (run.get(Parameter.ROLLING) > 0) {
      material = 31 * material + run.sampleHash(EnumSet.of(Parameter.ROLLING));
    }
    material = withConstants(material, run.law().constants());
    return Hash.of(
        ByteBuffer.allocate(3 * Long.BYTES)
            .putLong(id())
            .putLong(material)
            .putDouble(run.get(Parameter.ROTATION))
            .array());
  }

  /**
   * So that a new part of a law gets its own packings. Without constants, the hash is unchanged.
   */
  private static long withConstants(long hash, Map<String, Double> constants) {
    long mixed = hash;
    for (Map.Entry<String, Double> constant : new TreeMap<>(constants).entrySet()) {
      mixed =
          Hash.of(
              ByteBuffer.allocate(3 * Long.BYTES)
                  .putLong(mixed)
                  .putLong(constant.getKey().hashCode())
                  .putDouble(constant.getValue())
                  .array());
    }
    return mixed;
  }

  /**
   * A hash of all that shapes the packing. For a file that is at rest, that is just its contents.
   */
  public long id() {
    PackingSource source = run.source();
    if (source != null && !needsPreparing()) {
      return source.hash();
    }
    long grains = run.sampleHash(SHAPING);
    if (!needsPreparing()) {
      return grains;
    }
    ContactLaw law = law();
    if (usesOwnFriction()) {
      grains = 31 * grains + run.sampleHash(OWN_FRICTION);
    } else if (law.rolling() > 0) {
      grains = 31 * grains + Double.doubleToLongBits(law.rolling());
    }
    grains = withConstants(grains, (usesOwnFriction() ? run.law() : law).constants());
    if (isDirect()) {
      grains = 31 * grains + run.sampleHash(EnumSet.of(Parameter.PREPARATION));
    }
    // Quasistatic preparation uses no time step or viscosity, so those are left out of its id.
    double time = isQuasistatic() ? 0 : 1;
    return Hash.of(
        ByteBuffer.allocate(7 * Long.BYTES)
            .putLong(grains)
            .putDouble(time * run.get(Parameter.DT))
            .putDouble(law.mu())
            .putDouble(law.kt())
            .putDouble(time * law.etaN())
            .putDouble(time * law.etaT())
            .putLong(law.rotation() ? 1 : 0)
            .array());
  }
}
