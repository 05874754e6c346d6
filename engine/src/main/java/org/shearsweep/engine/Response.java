package org.shearsweep.engine;

import java.util.List;
import org.shearsweep.engine.internal.measure.LongTimeEstimate;

/**
 * What a run measured. The harmonics and the loop, with its measures, are of the last cycle. If
 * that {@link Cycle#wasCutShort}, the harmonics and the measures are NaN.
 *
 * @param harmonics G'_n and G''_n for n = 1 to {@value #HARMONICS}
 * @param evaluations how often the forces were computed in the whole run; 0 if that is not known
 * @param unconverged how many of a quasistatic run's relaxations ended short of a balance: given
 *     up, or stopped by rounding
 * @param stiffness the mean k_n of the packing at rest, which is 1 for linear springs
 * @param cyclesToFailure when r_u first reached {@value #LIQUEFIED}, or a stress amplitude its
 *     strain of failure; NaN if neither happened
 * @param period the fewest cycles after which the grains have returned to their places, at the end
 *     of the run; 0 if they have not, or if that is not known
 * @param failure what happened at {@code cyclesToFailure}
 * @param cyclesToStrain when a stress amplitude reached its strain of failure, whatever r_u did;
 *     NaN if it did not
 * @param state whether the grains bore a load over the last cycle
 */
public record Response(
    List<Cycle> cycles,
    List<Moduli> harmonics,
    Laos laos,
    List<LoopPoint> loop,
    long evaluations,
    int unconverged,
    double stiffness,
    double cyclesToFailure,
    int period,
    Failure failure,
    double cyclesToStrain,
    JammingState state) {
  /** How many harmonics are kept. */
  public static final int HARMONICS = 15;

  /** The pore pressure ratio r_u at which a soil counts as liquefied. */
  public static final double LIQUEFIED = 0.95;

  // What the end of a cycle must show to count as jammed, if the state is not known.
  private static final double LEAST_COORDINATION = 2.5;
  private static final double LEAST_PRESSURE = 1e-8;

  /**
   * Grains that end a cycle within this many γ0 of its start will repeat it, however few cycles
   * have run.
   */
  private static final double RETURNED_EXACTLY = 1e-3;

  public Response {
    cycles = List.copyOf(cycles);
    harmonics = List.copyOf(harmonics);
    loop = List.copyOf(loop);
    // Older versions did not store it, so after liquefaction only its cycle is known.
    if (Double.isNaN(cyclesToStrain)
        && !cycles.isEmpty()
        && failure != Failure.NONE
        && cycles.get(cycles.size() - 1).wasCutShort()) {
      cyclesToStrain = failure == Failure.STRAIN ? cyclesToFailure : cycles.size();
    }
  }

  /** Its state is not known. */
  public Response(
      List<Cycle> cycles,
      List<Moduli> harmonics,
      Laos laos,
      List<LoopPoint> loop,
      long evaluations,
      int unconverged,
      double stiffness,
      double cyclesToFailure,
      int period,
      Failure failure,
      double cyclesToStrain) {
    this(
        cycles,
        harmonics,
        laos,
        loop,
        evaluations,
        unconverged,
        stiffness,
        cyclesToFailure,
        period,
        failure,
        cyclesToStrain,
        JammingState.UNKNOWN);
  }

  /** The cycles to the strain of failure are taken from the others. */
  public Response(
      List<Cycle> cycles,
      List<Moduli> harmonics,
      Laos laos,
      List<LoopPoint> loop,
      long evaluations,
      int unconverged,
      double stiffness,
      double cyclesToFailure,
      int period,
      Failure failure) {
    this(
        cycles,
        harmonics,
        laos,
        loop,
        evaluations,
        unconverged,
        stiffness,
        cyclesToFailure,
        period,
        failure,
        Double.NaN);
  }

  /** Any failure is taken to be liquefaction. */
  public Response(
      List<Cycle> cycles,
      List<Moduli> harmonics,
      Laos laos,
      List<LoopPoint> loop,
      long evaluations,
      int unconverged,
      double stiffness,
      double cyclesToFailure,
      int period) {
    this(
        cycles,
        harmonics,
        laos,
        loop,
        evaluations,
        unconverged,
        stiffness,
        cyclesToFailure,
        period,
        Double.isNaN(cyclesToFailure) ? Failure.NONE : Failure.LIQUEFIED);
  }

  public Response(
      List<Cycle> cycles,
      List<Moduli> harmonics,
      Laos laos,
      List<LoopPoint> loop,
      long evaluations,
      int unconverged,
      double stiffness) {
    this(cycles, harmonics, laos, loop, evaluations, unconverged, stiffness, Double.NaN, 0);
  }

  public Response(
      List<Cycle> cycles,
      List<Moduli> harmonics,
      Laos laos,
      List<LoopPoint> loop,
      long evaluations,
      int unconverged) {
    this(cycles, harmonics, laos, loop, evaluations, unconverged, 1);
  }

  public Response(List<Cycle> cycles, List<Moduli> harmonics, Laos laos, List<LoopPoint> loop) {
    this(cycles, harmonics, laos, loop, 0, 0);
  }

  public Response withState(JammingState known) {
    return new Response(
        cycles,
        harmonics,
        laos,
        loop,
        evaluations,
        unconverged,
        stiffness,
        cyclesToFailure,
        period,
        failure,
        cyclesToStrain,
        known);
  }

  public Cycle lastCycle() {
    return cycles.get(cycles.size() - 1);
  }

  public Moduli moduli() {
    return lastCycle().moduli();
  }

  /**
   * The estimate of its moduli after infinitely many cycles. Grains that return, or that keep their
   * contacts while they vibrate, do not flow, however much the moduli scatter.
   */
  public Limit limit() {
    Limit limit = LongTimeEstimate.limit(cycles);
    boolean scatters = limit.regime() == Regime.FLOWING;
    // A crystal's grains return even after the first cycle, while its springs still load.
    double returned = cycles.size() > 1 ? RETURNED_EXACTLY * lastCycle().amplitude() : 0;
    Regime regime =
        period > 1 || (period == 1 && (scatters || lastCycle().msd() < returned * returned))
            ? Regime.PERIODIC
            : scatters && keepsItsContacts() ? Regime.SETTLING : limit.regime();
    // The fall of a load that has been lost must not be extrapolated beyond zero.
    boolean lost = state == JammingState.LOOSE && !scatters;
    return new Limit(
        regime, lost ? LongTimeEstimate.clipped(moduli()) : limit.moduli(), limit.error());
  }

  /** Whether no contact was made or broken in the later half of the run. */
  public boolean keepsItsContacts() {
    return cycles.stream().skip(cycles.size() / 2).allMatch(cycle -> cycle.contactsChanged() == 0);
  }

  /** |ΔG*|/|G*| between the last two cycles; NaN after a single one. */
  public double drift() {
    return cycles.size() < 2
        ? Double.NaN
        : moduli().driftFrom(cycles.get(cycles.size() - 2).moduli());
  }

  /** Whether its state is jammed. If that is not known, the end of the last cycle decides. */
  public boolean jammed() {
    if (state != JammingState.UNKNOWN) {
      return state == JammingState.JAMMED;
    }
    return lastCycle().pressure() > LEAST_PRESSURE * stiffness
        && lastCycle().coordination() >= LEAST_COORDINATION;
  }

  /** I3/I1 = |G*_3|/|G*_1|; not finite without stress. */
  public double thirdHarmonicRatio() {
    return harmonics.get(2).magnitude() / harmonics.get(0).magnitude();
  }
}
