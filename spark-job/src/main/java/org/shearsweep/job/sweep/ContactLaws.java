package org.shearsweep.job.sweep;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ContactModel;

/** Builds the engine's contact laws from the parameters of a run, or of a table's row. */
public final class ContactLaws {
  private ContactLaws() {}

  /** With the engine's default viscosities and rotation. */
  public static ContactLaw of(ToDoubleFunction<Parameter> values) {
    ContactModel model = Parameter.contactModel(values);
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
    return under(model, springs, values);
  }

  private static ContactLaw under(
      ContactModel model, ContactLaw springs, ToDoubleFunction<Parameter> values) {
    Map<String, Double> constants = new HashMap<>();
    for (String name : model.constants()) {
      constants.put(name, values.applyAsDouble(Parameter.ofConstant(name)));
    }
    ContactLaw law = springs.withModel(model, constants);
    double roughness = values.applyAsDouble(Parameter.ROUGHNESS);
    return roughness > 0 ? law.withRoughness(roughness) : law;
  }
}
