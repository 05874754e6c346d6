package org.shearsweep.job.sweep;

import java.util.Set;

/** The keys preshear and preshear_cycles, which are a short way to write a first stage. */
final class Preshearing {
  /** The keys of the loading that hold for the preshear too. */
  private static final Set<Parameter> SHARED = Set.of(Parameter.OMEGA, Parameter.HOLD);

  private Preshearing() {}

  static Run firstStageOf(Run run) {
    double[] values = run.values().clone();
    for (Parameter p : Parameter.ALL) {
      // With a sine, the strain of failure is an axial one, which holds for the preshear too.
      boolean shared =
          SHARED.contains(p) || (p == Parameter.FAILURE_STRAIN && !run.test().endsAtFailure());
      if (p.role().isOfAStage() && !shared) {
        values[p.ordinal()] = Double.NaN;
      }
    }
    Run first =
        Run.withDefaults(values, run.grainFile().stream().toArray(Attachment[]::new), History.NONE)
            .with(Parameter.GAMMA0, run.get(Parameter.PRESHEAR))
            .with(Parameter.CYCLES, run.get(Parameter.PRESHEAR_CYCLES));
    // A linear response needs a packing in balance, and one packing for all its frequencies. A test
    // at a rate has no frequency to share.
    return Output.STATES_ONLY.askedOf(
        run.test() instanceof LinearKind || run.test() instanceof SinglePassKind
            ? first.with(Parameter.OMEGA, 0)
            : first);
  }
}
