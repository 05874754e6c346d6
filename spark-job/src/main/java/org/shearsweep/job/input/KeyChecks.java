package org.shearsweep.job.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.job.sweep.ConsolidationKind;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind;

/** Whether a document has the keys that its systems need, no others, and none that conflict. */
record KeyChecks(Document document) {
  /** A key that none of the systems has would be ignored, which is never what was meant. */
  static void checkUsed(Document document, List<GrainSystem> systems) {
    for (Parameter parameter : document.axes().keySet()) {
      if (!systems.isEmpty() && systems.stream().noneMatch(parameter::appliesTo)) {
        String remedy =
            switch (parameter) {
              case PHI, DELTA_PHI ->
                  systems.get(0).isOrdered()
                      ? "set its density with epsilon"
                      : "remove it, as the packing file sets the density, or give a pressure";
              case EPSILON ->
                  systems.contains(GrainSystem.DISORDERED)
                      ? "set its density with phi"
                      : "remove it";
              case PARTICLES ->
                  systems.contains(GrainSystem.LATTICE)
                      ? "set its size with nx and ny"
                      : "remove it";
              default ->
                  "remove it, or set system to "
                      + names(Arrays.stream(GrainSystem.values()).filter(parameter::appliesTo));
            };
        document.refuse(
            parameter, "system %s does not have it; %s".formatted(names(systems.stream()), remedy));
      }
    }
  }

  private static String names(Stream<GrainSystem> systems) {
    return systems.distinct().map(GrainSystem::key).collect(Collectors.joining(" or "));
  }

  private static String keys(Stream<ContactModel> models) {
    return models.map(ContactModel::key).collect(Collectors.joining(" or "));
  }

  /** {@code start} is where the whole document starts, if this is one of its stages. */
  void check(String start) {
    checkRequired(start);
    if (document.any(Parameter.PRECISION, p -> p > 0)
        && document.any(Parameter.TOLERANCE, t -> t > 0)) {
      document.refuse(
          Parameter.PRECISION,
          "it excludes tolerance (at %s); remove one of them, or set it to 0"
              .formatted(document.whereIs(Parameter.TOLERANCE)));
    }
    if (document.uses(Parameter.PHI)) {
      excludes(Parameter.PHI, Parameter.PRESSURE, "either sets the density");
      excludes(Parameter.PHI, Parameter.VERTICAL_STRESS, "either sets the density");
    }
    if (document.uses(Parameter.DELTA_PHI)) {
      Stream.of(Parameter.PHI, Parameter.PRESSURE, Parameter.VERTICAL_STRESS)
          .forEach(other -> excludes(Parameter.DELTA_PHI, other, "either sets the density"));
    }
    if (document.systems().contains(GrainSystem.LATTICE)) {
      excludes(Parameter.EPSILON, Parameter.PRESSURE, "either sets the density");
    }
    checkGrains();
    checkDrivingKey();
    checkSoilState();
    checkPreparation();
    needs(Parameter.INTERLOCKING_STIFFNESS, Parameter.INTERLOCKING);
    checkConsolidation();
  }

  private void checkRequired(String start) {
    for (Parameter key : Parameter.ALL) {
      List<Parameter> alternatives =
          key == Parameter.GAMMA0 ? TestKind.drivingKeys() : List.of(key);
      if (key.isRequired()
          && !(key == Parameter.GAMMA0 && (document.isConsolidation() || hasTarget()))
          && document.uses(key)
          && (!ContactLaws.isConstant(key)
              || document.contactModels().stream().anyMatch(key::appliesUnder))
          && alternatives.stream()
              .noneMatch(k -> document.has(k) || document.misspelt().contains(k))) {
        String where = key.role().isOfAStage() ? document.where() : start;
        String others = key == Parameter.GAMMA0 ? ", or else strain, stress_ratio or history" : "";
        document
            .problems()
            .mistake(where, key.key() + ": missing; add it (" + key.meaning() + ")" + others);
      }
    }
  }

  private void checkGrains() {
    List<ContactModel> models = document.contactModels();
    for (Parameter key : document.axes().keySet()) {
      // The three-body systems have linear springs, whatever contact says.
      boolean usedByThreeBody =
          document.systems().stream().anyMatch(s -> !s.isManyBody() && key.appliesTo(s))
              && key.appliesUnder(ContactModel.LINEAR);
      if (document.uses(key)
          && !usedByThreeBody
          && !models.isEmpty()
          && models.stream().noneMatch(key::appliesUnder)) {
        String given = keys(models.stream());
        String others = keys(Arrays.stream(ContactModel.values()).filter(key::appliesUnder));
        document.refuse(
            key,
            key == Parameter.KT
                ? "contact " + given + " does not have it, since poisson sets k_t/k_n; remove it"
                : given + " contacts do not have it; remove it, or set contact to " + others);
      }
    }
    Axis sizes = document.axes().get(Parameter.SIZES);
    boolean sieved = sizes != null && sizes.ranges().isEmpty() && !sizes.names().isEmpty();
    if (sieved && document.has(Parameter.SIZE_RATIO) && document.uses(Parameter.SIZE_RATIO)) {
      document.refuse(Parameter.SIZE_RATIO, "the sieve curve sets the sizes; remove it");
    }
  }

  private void checkDrivingKey() {
    List<Parameter> driving = TestKind.drivingKeys().stream().filter(document::has).toList();
    if (driving.size() > 1) {
      excludes(driving.get(0), driving.get(1), "either sets the amplitude");
    }
    excludes(Parameter.SHEAR_RATE, Parameter.INERTIAL_NUMBER, "either sets the rate");
    needs(Parameter.HISTORY_SCALE, Parameter.HISTORY);
    driving.forEach(this::refuseForSmallModels);
  }

  private void refuseForSmallModels(Parameter key) {
    if (document.uses(key) && !document.systems().stream().allMatch(key::appliesTo)) {
      document.refuse(
          key, "theory and three-body take only a gamma0; put them in a document of their own");
    }
  }

  private void checkSoilState() {
    excludes(Parameter.VOID_RATIO, Parameter.RELATIVE_DENSITY, "either sets the density");
    for (Parameter density : List.of(Parameter.VOID_RATIO, Parameter.RELATIVE_DENSITY)) {
      excludes(density, Parameter.PREPARE_MU, "either sets the density");
      needsPressure(density);
      needsFriction(density, "have only one density");
    }
    needsPressure(Parameter.K0);
    needsPressure(Parameter.STATIC_SHEAR);
    excludes(Parameter.VERTICAL_STRESS, Parameter.PRESSURE, "either sets the stress");
    needs(Parameter.VERTICAL_STRESS, Parameter.K0);
    needs(Parameter.PRESHEAR_CYCLES, Parameter.PRESHEAR);
    needsFriction(Parameter.K0, "bear only equal stresses");
  }

  private void checkPreparation() {
    boolean isDirect = document.any(Parameter.PREPARATION, code -> code == Parameter.DIRECT);
    if (isDirect && document.systems().contains(GrainSystem.FILE)) {
      document.refuse(
          Parameter.PREPARATION,
          "direct makes a new packing from a seed; for a packing file remove it");
    } else if (isDirect && !document.hasPressure()) {
      document.refuse(
          Parameter.PREPARATION,
          "direct needs a pressure, in place of phi; add that, or remove it");
    }
    if (document.any(Parameter.VIBRATION, share -> share > 0)
        && (!isDirect || document.any(Parameter.PREPARATION, code -> code != Parameter.DIRECT))) {
      document.refuse(
          Parameter.VIBRATION,
          "it needs preparation: direct, and a pressure; add those, or remove it");
    }
  }

  private boolean hasTarget() {
    return ConsolidationKind.TARGETS.values().stream().anyMatch(document::has);
  }

  private void checkConsolidation() {
    if (document.isConsolidation()) {
      refuseForSmallModels(Parameter.TEST);
    }
    if (document.isConsolidation()
        && document.any(Parameter.TEST, test -> test != Parameter.CONSOLIDATION)) {
      document.refuse(
          Parameter.TEST,
          "a consolidation has other keys than the other tests, so it cannot be in a list with them");
    } else if (document.isConsolidation() && !hasTarget()) {
      document.refuse(
          Parameter.TEST,
          "a consolidation needs a pressure, vertical_stress, k0, static_shear or phi to go to; write it as a stage, as in 'stages: [{test: consolidation, pressure: 200 kPa}]'");
    }
    excludes(Parameter.TO_VERTICAL_STRESS, Parameter.TO_PRESSURE, "either sets the stress");
    ConsolidationKind.TARGETS.values().stream()
        .filter(key -> key != Parameter.TO_PHI)
        .forEach(
            key ->
                excludes(
                    Parameter.TO_PHI, key, "a consolidation goes to a density or to stresses"));
  }

  private void needsPressure(Parameter key) {
    if (!document.hasPressure()) {
      needs(key, Parameter.PRESSURE);
    }
  }

  private void excludes(Parameter key, Parameter other, String why) {
    if (document.has(key) && document.has(other)) {
      document.refuse(
          key,
          "it excludes %s (at %s), since %s; remove one of them"
              .formatted(other.key(), document.whereIs(other), why));
    }
  }

  private void needs(Parameter key, Parameter other) {
    if (document.has(key) && !document.has(other)) {
      document.refuse(key, "it needs %s; add that, or remove it".formatted(other.key()));
    }
  }

  private void needsFriction(Parameter key, String why) {
    if (document.has(key) && document.any(Parameter.MU, mu -> mu == 0)) {
      document.refuse(key, "grains without friction " + why + "; remove it, or take 0 out of mu");
    }
  }
}
