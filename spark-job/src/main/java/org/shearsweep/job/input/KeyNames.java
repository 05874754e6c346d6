package org.shearsweep.job.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shearsweep.job.sweep.Parameter;

/** Finds the key that a word spells, or else any that it probably stands for. */
final class KeyNames {
  // The keys that are no parameters of a run.
  static final String MATERIAL = "material";
  static final String STAGES = "stages";
  static final String SEQUENCE = "sequence";

  private static final List<String> KEYS =
      Stream.concat(
              Parameter.ALL.stream().map(Parameter::key), Stream.of(MATERIAL, STAGES, SEQUENCE))
          .toList();

  /** Other spellings that are accepted. */
  private static final Map<String, Parameter> ALIASES =
      Map.of(
          "csr",
          Parameter.STRESS_RATIO,
          "dr",
          Parameter.RELATIVE_DENSITY,
          "alpha",
          Parameter.STATIC_SHEAR);

  /**
   * Words that other programs and fields use, and the keys to suggest. Their values may differ in
   * meaning.
   */
  private static final Map<String, String> RELATED =
      Map.ofEntries(
          Map.entry("n ngrains nparticles natoms grains disks spheres count number", "particles"),
          Map.entry("friction frictioncoefficient mus", "mu, prepare_mu or rolling"),
          Map.entry("frictionangle", "mu, the tangent of the friction angle between two grains"),
          Map.entry("gamma amplitude strainamplitude", "gamma0"),
          Map.entry(
              "shearstrain axialstrain finalstrain maxstrain",
              "strain, or gamma0 for an amplitude"),
          Map.entry("rate strainrate gammadot i", "shear_rate or inertial_number"),
          Map.entry("record timehistory earthquake motion", "history"),
          Map.entry("frequency freq w f", "omega"),
          Map.entry(
              "density packingfraction volumefraction solidfraction",
              "phi, relative_density or grain_density"),
          Map.entry("dphi phij phic phiphij", "delta_phi, which is phi less that of jamming"),
          Map.entry("e", "void_ratio or youngs_modulus"),
          Map.entry("e0 porosity", "void_ratio"),
          Map.entry(
              "p p0 stress confiningpressure confiningstress sigma sigma3",
              "pressure or stress_ratio"),
          Map.entry("sigmav sigmayy normalstress", "vertical_stress"),
          Map.entry("drainage drained undrained", "hold, which is drained or undrained"),
          Map.entry("gs specificgravity rho rhos", "grain_density, in kg/m3"),
          Map.entry("nu", "poisson"),
          Map.entry("dim d", "dimension"),
          Map.entry("ncycles", "cycles"),
          Map.entry("sieve grading psd d50 cu", "sizes, which takes a sieve curve"),
          Map.entry("soil sand", "material"),
          Map.entry("timestep", "dt"),
          Map.entry("twisting angularity", "interlocking"),
          Map.entry("steps phases protocol", "stages"),
          Map.entry("viscosity damping eta", "eta_n or eta_t"));

  private KeyNames() {}

  static Optional<Parameter> parameter(String word) {
    int index = Keys.indexIn(KEYS, word);
    return index < 0
        ? Optional.ofNullable(ALIASES.get(Keys.plain(word)))
        : Parameter.of(KEYS.get(index));
  }

  /** Such as "mu", or "eta_n or eta_t"; empty if no key is close. */
  static Optional<String> likely(String word) {
    String plain = Keys.plain(word);
    return RELATED.entrySet().stream()
        .filter(entry -> List.of(entry.getKey().split(" ")).contains(plain))
        .map(Map.Entry::getValue)
        .findFirst()
        .or(() -> Keys.nearest(word, KEYS));
  }
}
