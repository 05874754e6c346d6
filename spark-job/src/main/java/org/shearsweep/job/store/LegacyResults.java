package org.shearsweep.job.store;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Failure;
import org.shearsweep.engine.JammingState;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Response;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.StressCyclesKind;

/** Corrects what release 3 stored wrongly, where the stored numbers allow that. */
final class LegacyResults {
  /** A loop's samples may miss its tip, so it has reached the strain of failure at this share. */
  private static final double REACHED = 0.95;

  private LegacyResults() {}

  static Response corrected(Run run, Response old) {
    // Only later versions have a state, or an axial strain.
    return old.state() == JammingState.UNKNOWN && Double.isNaN(old.lastCycle().axialStrain())
        ? withFailure(run, withoutChanceMotion(old))
        : old;
  }

  /**
   * It judged the motion by any grains that bore load. Where that was a single one, as at a loose
   * start, the displacement less its mean is exactly 0, although contacts changed.
   */
  private static Response withoutChanceMotion(Response old) {
    Cycle last = old.lastCycle();
    boolean byChance =
        last.pressure() <= 0
            || (last.contactsChanged() > 0 && (last.msd() == 0 || last.msdTotal() == 0));
    return new Response(
        old.cycles().stream().map(LegacyResults::withoutChanceMotion).toList(),
        old.harmonics(),
        old.laos(),
        old.loop(),
        old.evaluations(),
        old.unconverged(),
        old.stiffness(),
        old.cyclesToFailure(),
        byChance ? 0 : old.period(),
        old.failure());
  }

  private static Cycle withoutChanceMotion(Cycle c) {
    DoubleUnaryOperator known = msd -> msd == 0 && c.contactsChanged() > 0 ? NaN : msd;
    return new Cycle(
        c.moduli(),
        c.pressure(),
        c.coordination(),
        c.creep(),
        c.compaction(),
        c.ru(),
        c.amplitude(),
        known.applyAsDouble(c.msd()),
        known.applyAsDouble(c.msdTotal()),
        c.contactsChanged());
  }

  /**
   * It did not store how a sample failed. It also closed a cycle that was cut short with a straight
   * line, and kept the loop and the moduli of that figure, which are dropped here.
   */
  private static Response withFailure(Run run, Response old) {
    if (old.failure() != Failure.NONE || Double.isNaN(old.cyclesToFailure())) {
      return old;
    }
    List<Cycle> cycles = new ArrayList<>(old.cycles());
    boolean cutShort = wasCutShort(run, old);
    boolean liquefied =
        !cutShort
            || old.cyclesToFailure() < cycles.size() - 1
            || cycles.stream().anyMatch(cycle -> cycle.ru() >= Response.LIQUEFIED);
    Moduli none = new Moduli(NaN, NaN);
    if (cutShort) {
      Cycle c = old.lastCycle();
      cycles.set(
          cycles.size() - 1,
          new Cycle(
              none,
              c.pressure(),
              c.coordination(),
              NaN,
              c.compaction(),
              c.ru(),
              NaN,
              c.msd(),
              c.msdTotal(),
              c.contactsChanged()));
    }
    return new Response(
        cycles,
        cutShort ? Collections.nCopies(Response.HARMONICS, none) : old.harmonics(),
        cutShort ? new Laos(NaN, NaN, NaN, NaN) : old.laos(),
        cutShort ? List.of() : old.loop(),
        old.evaluations(),
        old.unconverged(),
        old.stiffness(),
        old.cyclesToFailure(),
        cutShort ? 0 : old.period(),
        liquefied ? Failure.LIQUEFIED : Failure.STRAIN);
  }

  private static boolean wasCutShort(Run run, Response old) {
    return run.test() instanceof StressCyclesKind
        && (old.cycles().size() < run.getInt(Parameter.CYCLES)
            || old.loop().stream()
                .anyMatch(
                    point -> Math.abs(point.gamma()) > REACHED * run.test().largestStrain(run)));
  }
}
