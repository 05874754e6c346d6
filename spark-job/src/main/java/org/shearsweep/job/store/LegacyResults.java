package org.shearsweep.job.store;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Failure;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Response;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Corrects the runs that release 3 stored with a number of cycles to failure. It did not store how
 * they failed. It also closed a cycle that was cut short with a straight line, and kept the loop
 * and the moduli of that figure, which are dropped here.
 */
final class LegacyResults {
  /** A loop's samples may miss its tip, so it has reached the strain of failure at this share. */
  private static final double REACHED = 0.95;

  private LegacyResults() {}

  static Response corrected(Run run, Response old) {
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
    return run.isStressControlled()
        && (old.cycles().size() < run.getInt(Parameter.CYCLES)
            || old.loop().stream()
                .anyMatch(point -> Math.abs(point.gamma()) > REACHED * run.largestStrain()));
  }
}
