package org.shearsweep.engine;

import java.util.List;
import java.util.Locale;
import org.shearsweep.engine.internal.law.HertzLaw;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.LinearLaw;
import org.shearsweep.engine.internal.law.NormalLaw;
import org.shearsweep.engine.internal.law.RoughLaw;
import org.shearsweep.engine.internal.law.SoftLaw;

/**
 * Every normal law that a run may start from. The build generates the loops of each. Stored results
 * hold the ordinal, so add a new one at the end.
 */
@SuppressWarnings("ImmutableEnumChecker") // The laws hold no state.
public enum ContactModel {
  /** Linear springs, with k_n = 1. */
  LINEAR(new LinearLaw()),
  /** Hertz–Mindlin contacts between elastic grains. */
  HERTZ(new HertzLaw()),
  /** The harmonic or Hertzian potential of jamming studies, which depends on the two sizes. */
  SOFT(new SoftLaw());

  private final NormalLaw normal;

  ContactModel(NormalLaw normal) {
    this.normal = normal;
  }

  /** Its name in a sweep file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The names of the constants that {@code ContactLaw.withModel} must be given for it. */
  public List<String> constants() {
    return normal.constants().stream().map(LawConstant::name).toList();
  }

  /** The names of the constants of the optional parts that it takes, such as rolling friction. */
  public List<String> optionalConstants() {
    return Law.OPTIONAL_PARTS.stream()
        .filter(equations()::takes)
        .flatMap(part -> part.constants().stream().map(LawConstant::name))
        .toList();
  }

  /** Whether the grains have a Young's modulus, in whose unit the stresses are. */
  public boolean hasElasticGrains() {
    return normal.hasElasticGrains();
  }

  /** Whether k_n differs between contacts, and scales with {@link ContactLaw#contactModulus}. */
  public boolean hasModulus() {
    return normal.hasModulus();
  }

  /** Whether it has a form for rough grains, which {@code ContactLaw.withRoughness} chooses. */
  public boolean canBeRough() {
    return equations().takes(new RoughLaw());
  }

  /** For the engine's own use: its type is not part of the API. */
  public Law equations() {
    return Law.of(normal);
  }
}
