package org.shearsweep.job.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind;

/** Whether a sweep file has the keys that its systems need, and no others. */
final class KeyChecks {

  private KeyChecks() {}

  /** A key that none of the systems has would be ignored, which is never what was meant. */
  static void checkUsed(Collection<Axis> axes, List<GrainSystem> systems, InputProblems problems) {
    for (Axis axis : axes) {
      Parameter parameter = axis.parameter();
      if (!systems.isEmpty() && systems.stream().noneMatch(parameter::appliesTo)) {
        String remedy =
            switch (parameter) {
              case PHI ->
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
        problems.mistake(
            axis.where(),
            "%s: system %s does not have it; %s"
                .formatted(parameter.key(), names(systems.stream()), remedy));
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
  static void checkRequired(Document document, String start, InputProblems problems) {
    for (Parameter parameter : Parameter.ALL) {
      if (parameter.isRequired()
          && document.systems().stream().anyMatch(parameter::appliesTo)
          && (!ContactLaws.isConstant(parameter)
              || document.contactModels().stream().anyMatch(parameter::appliesUnder))
          && !(parameter == Parameter.GAMMA0
              && TestKind.drivingKeys().stream()
                  .anyMatch(key -> document.has(key) || document.misspelt().contains(key)))
          && !document.axes().containsKey(parameter)
          && !document.misspelt().contains(parameter)) {
        problems.mistake(
            parameter.role().isOfAStage() ? document.where() : start,
            parameter.key() + ": missing; add it (" + parameter.meaning() + ")");
      }
    }
  }

  static void checkOneWayToStop(Document document, InputProblems problems) {
    if (Stream.of(Parameter.PRECISION, Parameter.TOLERANCE)
        .map(document.axes()::get)
        .allMatch(
            axis -> axis != null && axis.ranges().stream().anyMatch(range -> range.most() > 0))) {
      problems.mistake(
          document.whereIs(Parameter.PRECISION),
          "precision: it excludes tolerance (at "
              + document.whereIs(Parameter.TOLERANCE)
              + "); remove one of them, or set it to 0");
    }
  }

  /** Refuses keys that exclude one another, or that have a meaning only together. */
  static void checkCombinations(Document document, InputProblems problems) {
    BiConsumer<Parameter, String> refuse =
        (key, why) -> {
          if (document.axes().containsKey(key)
              && document.systems().stream().anyMatch(key::appliesTo)) {
            problems.mistake(document.whereIs(key), key.key() + ": " + why);
          }
        };
    if (document.axes().containsKey(Parameter.PRESSURE)) {
      String both =
          "it excludes pressure (at "
              + document.whereIs(Parameter.PRESSURE)
              + "), since either sets the density; remove one of them";
      refuse.accept(Parameter.PHI, both);
      if (document.systems().contains(GrainSystem.LATTICE)) {
        refuse.accept(Parameter.EPSILON, both);
      }
    }
    List<ContactModel> models = document.contactModels();
    for (Parameter key : document.axes().keySet()) {
      // The three-body systems have linear springs, whatever contact says.
      boolean usedByThreeBody =
          document.systems().stream().anyMatch(s -> !s.isManyBody() && key.appliesTo(s))
              && key.appliesUnder(ContactModel.LINEAR);
      if (!usedByThreeBody && !models.isEmpty() && models.stream().noneMatch(key::appliesUnder)) {
        String given = keys(models.stream());
        String others = keys(Arrays.stream(ContactModel.values()).filter(key::appliesUnder));
        refuse.accept(
            key,
            key == Parameter.KT
                ? "contact " + given + " does not have it, since poisson sets k_t/k_n; remove it"
                : given + " contacts do not have it; remove it, or set contact to " + others);
      }
    }
    Axis sizes = document.axes().get(Parameter.SIZES);
    if (sizes != null && sizes.ranges().isEmpty() && !sizes.names().isEmpty()) {
      refuse.accept(Parameter.SIZE_RATIO, "the sieve curve sets the sizes; remove it");
    }
  }
}
