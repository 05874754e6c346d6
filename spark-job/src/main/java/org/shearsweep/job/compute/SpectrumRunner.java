package org.shearsweep.job.compute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.shearsweep.engine.ComplexModulus;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.JammingState;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.LinearResponse;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Stress;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Computes runs at {@code gamma0: 0}, which are solved for and not sheared. */
record SpectrumRunner(ResultBuffer buffer, Consumer<StoredRun> ended) {
  /** Frequencies solved together share their matrices, but are lost together if cancelled. */
  private static final int FREQUENCIES_TOGETHER = 8;

  /** A contact at its Coulomb limit may exceed it by rounding, but not by this factor. */
  private static final double BEYOND_THE_LIMIT = 1.001;

  /** A solve that gives any other reason has failed. */
  private static final Map<String, JammingState> STATE_BY_REASON =
      Map.of(
          "",
          JammingState.JAMMED,
          LinearResponse.MARGINAL,
          JammingState.MARGINAL,
          LinearResponse.NOT_JAMMED,
          JammingState.LOOSE);

  /** What runs must share to differ only in their frequency. */
  private record Material(ContactLaw law, boolean inertia, Hold hold) {
    static Material of(Run run) {
      return new Material(run.law(), run.get(Parameter.INERTIA) != 0, run.hold());
    }
  }

  /** Computes runs that all start from this packing. */
  void compute(Packing start, List<Run> runs) {
    runs.stream()
        .collect(Collectors.groupingBy(Material::of, LinkedHashMap::new, Collectors.toList()))
        .forEach((material, alike) -> compute(start, material, alike));
  }

  private void compute(Packing start, Material material, List<Run> runs) {
    Outcome<Packing> atRest = atRest(start, runs.get(0));
    if (atRest instanceof Outcome.Failed<Packing> failed) {
      runs.forEach(run -> ended.accept(StoredRun.failed(run, provenance(0), failed.reason())));
      return;
    }
    Packing packing = atRest.orThrow();
    for (int from = 0; from < runs.size(); from += FREQUENCIES_TOGETHER) {
      buffer.flushIfDueOrCancel();
      List<Run> some = runs.subList(from, Math.min(runs.size(), from + FREQUENCIES_TOGETHER));
      long began = System.nanoTime();
      List<ComplexModulus> spectrum = solve(packing, material, some);
      double secondsEach = (System.nanoTime() - began) * 1e-9 / some.size();
      for (int k = 0; k < some.size(); k++) {
        ended.accept(stored(some.get(k), packing, spectrum.get(k), provenance(secondsEach)));
      }
    }
  }

  /** A packing settles again after an earlier stage, or if it loses the friction that held it. */
  private Outcome<Packing> atRest(Packing start, Run run) {
    ContactLaw law = run.law();
    boolean losesFriction =
        start.contacts(law).stream()
            .anyMatch(
                contact ->
                    Math.hypot(contact.tangential(), contact.across())
                        > BEYOND_THE_LIMIT * law.mu() * contact.normal());
    return run.hasParent() || losesFriction
        ? new PackingProvider(buffer).settled(run, start, law)
        : new Outcome.Finished<>(start);
  }

  private List<ComplexModulus> solve(Packing packing, Material material, List<Run> runs) {
    double[] omegas = runs.stream().mapToDouble(run -> run.get(Parameter.OMEGA)).toArray();
    return SolverHeap.withRoomFor(
            runs.get(0),
            buffer,
            () ->
                material.hold() == Hold.VOLUME
                    ? LinearResponse.spectrum(packing, material.law(), material.inertia(), omegas)
                    : Collections.nCopies(
                        omegas.length,
                        LinearResponse.holding(material.hold(), packing, material.law())))
        .orElseGet(
            () ->
                Arrays.stream(omegas)
                    .mapToObj(omega -> ComplexModulus.unknown(omega, SolverHeap.TOO_LITTLE))
                    .toList());
  }

  private static StoredRun stored(
      Run run, Packing packing, ComplexModulus solved, StoredRun.Provenance provenance) {
    // Grains that are not jammed bear no stress. As in a shear run, that is a result and no
    // failure.
    JammingState state = STATE_BY_REASON.get(solved.reason());
    if (state == null) {
      return StoredRun.failed(run, provenance, solved.reason());
    }
    Moduli moduli = state == JammingState.JAMMED ? solved.moduli() : new Moduli(0, 0);
    Response response = response(moduli, packing, run.law()).withState(state);
    return StoredRun.finished(run, provenance, response, packing);
  }

  /** The loop is an ellipse, so it has no higher harmonics, and its tangents equal its secants. */
  private static Response response(Moduli moduli, Packing packing, ContactLaw law) {
    Stress stress = packing.stress(law);
    List<Moduli> harmonics =
        new ArrayList<>(Collections.nCopies(Response.HARMONICS, new Moduli(0, 0)));
    harmonics.set(0, moduli);
    return new Response(
        List.of(new Cycle(moduli, stress.pressure(), stress.coordination())),
        harmonics,
        new Laos(moduli.storage(), moduli.storage(), moduli.loss(), moduli.loss()),
        List.of(),
        0,
        0,
        packing.stiffness(law));
  }

  private static StoredRun.Provenance provenance(double seconds) {
    return Version.of(Kernel.scalar(), seconds);
  }
}
