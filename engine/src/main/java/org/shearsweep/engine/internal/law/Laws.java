package org.shearsweep.engine.internal.law;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.ContactLaw;

/** Every law. The build generates the loops of each. */
@SuppressWarnings("ImmutableEnumChecker") // The constructors hold no state.
public enum Laws {
  LINEAR(LinearLaw::new, false),
  HERTZ(HertzLaw::new, true);

  private final Function<Law.Constants, Law> constructor;
  private final boolean stiffens;

  Laws(Function<Law.Constants, Law> constructor, boolean stiffens) {
    this.constructor = constructor;
    this.stiffens = stiffens;
  }

  /** Whether k_n depends on the grains' radii and their overlap. */
  public boolean stiffens() {
    return stiffens;
  }

  /** The law that these keys are for. */
  public static Laws of(ContactLaw keys) {
    return keys.isHertzian() ? HERTZ : LINEAR;
  }

  /** The law of these keys, read in {@link Dual} numbers. */
  public static Law inNumbers(ContactLaw keys) {
    return of(keys).with(key -> Dual.of(key.applyAsDouble(keys)));
  }

  /** The constants of these keys, in the order in which their law asks for them. */
  public static double[] constants(ContactLaw keys) {
    DoubleStream.Builder values = DoubleStream.builder();
    of(keys)
        .with(
            key -> {
              values.add(key.applyAsDouble(keys));
              return Dual.of(0);
            });
    return values.build().toArray();
  }

  public Law with(Law.Constants constants) {
    return constructor.apply(constants);
  }
}
