package org.shearsweep.job.sweep;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ContactModel;

/** Builds the engine's contact laws from the parameters of a run, or of a table's row. */
public final class ContactLaws {
  private static final List<ContactModel> MODELS = List.of(ContactModel.values());
  static final List<String> KEYS = MODELS.stream().map(ContactModel::key).toList();

  /** Each model's own constants, and those of the optional parts that it takes. */
  private static final Map<ContactModel, List<String>> CONSTANTS =
      new EnumMap<>(ContactModel.class);

  private static final Set<String> ALL_CONSTANTS = new HashSet<>();

  static {
    for (ContactModel model : ContactModel.values()) {
      List<String> names =
          Stream.concat(model.constants().stream(), model.optionalConstants().stream()).toList();
      CONSTANTS.put(model, names);
      ALL_CONSTANTS.addAll(names);
    }
  }

  private ContactLaws() {}

  /** The model that the key contact names. The systems without that key have linear springs. */
  public static ContactModel model(ToDoubleFunction<Parameter> values) {
    double code = values.applyAsDouble(Parameter.CONTACT);
    return Double.isNaN(code) ? ContactModel.LINEAR : MODELS.get((int) code);
  }

  /** Whether it is a constant of some model, or of one of their optional parts. */
  public static boolean isConstant(Parameter key) {
    return ALL_CONSTANTS.contains(key.key());
  }

  private static Parameter keyOf(String constant) {
    return Parameter.of(constant)
        .orElseThrow(() -> new IllegalStateException("Parameter lacks the key " + constant));
  }

  static boolean isOnlyForOtherModels(String key, ContactModel model) {
    return ALL_CONSTANTS.contains(key) && !requireNonNull(CONSTANTS.get(model)).contains(key);
  }

  /** With the engine's default viscosities and rotation. */
  public static ContactLaw of(ToDoubleFunction<Parameter> values) {
    ContactModel model = model(values);
    double mu = values.applyAsDouble(Parameter.MU);
    double modulus = values.applyAsDouble(Parameter.YOUNGS_MODULUS);
    ContactLaw springs =
        model.hasElasticGrains()
            ? ContactLaw.hertz(mu, modulus, values.applyAsDouble(Parameter.POISSON))
            : ContactLaw.of(mu, values.applyAsDouble(Parameter.KT));
    return under(model, springs, values);
  }

  /** Without friction, and with a modulus of 1: enough to compare normal forces with each other. */
  public static ContactLaw normalOnly(ContactModel model, ToDoubleFunction<Parameter> values) {
    ContactLaw springs = model.hasElasticGrains() ? ContactLaw.hertz(0, 1, 0) : ContactLaw.of(0, 0);
    return under(model, springs, values).frictionless();
  }

  private static ContactLaw under(
      ContactModel model, ContactLaw springs, ToDoubleFunction<Parameter> values) {
    Map<String, Double> constants = new HashMap<>();
    for (String name : model.constants()) {
      constants.put(name, values.applyAsDouble(keyOf(name)));
    }
    for (String name : model.optionalConstants()) {
      // It is NaN where the key does not apply.
      double value = values.applyAsDouble(keyOf(name));
      constants.put(name, value > 0 ? value : 0);
    }
    return springs.withModel(model, constants);
  }
}
