package org.shearsweep.engine.internal.run;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.lanes.GrainFields;

/**
 * Grains are moved in units where a typical k_n is 1, so that one time step, one gain and one set
 * of tolerances serve every law, material and pressure.
 *
 * @param stiffness that k_n, in the user's unit
 */
public record Units(ContactModel model, double stiffness) {

  /** From the user's unit to this one; {@code restored} goes back. */
  public ContactLaw reduced(ContactLaw law) {
    return law.withContactModulus(law.contactModulus() / stiffness);
  }

  public Packing reduced(Packing packing) {
    return times(packing, 1 / stiffness);
  }

  public Packing restored(Packing packing) {
    return times(packing, stiffness);
  }

  private Packing times(Packing packing, double factor) {
    int tangentialSize = new GrainFields(packing.dimension(), false).tangentialSize();
    double[] factors =
        model.equations().history().stream()
            .flatMapToDouble(
                v ->
                    DoubleStream.generate(() -> v.isForce() ? factor : 1)
                        .limit(v.size(tangentialSize)))
            .toArray();
    return factor == 1
        ? packing
        : packing.withSprings(
            packing.springs().stream().map(s -> times(s.times(factor), factors)).toList());
  }

  /** Scales each number of the spring's further history by its own factor. */
  private static Spring times(Spring spring, double[] factors) {
    List<Double> history = spring.history();
    return history.isEmpty()
        ? spring
        : spring.withHistory(
            IntStream.range(0, Math.min(factors.length, history.size()))
                .mapToObj(k -> factors[k] * history.get(k))
                .toList());
  }

  public ShearResult restored(ShearResult result) {
    return stiffness == 1
        ? result
        : new ShearResult(
            restored(result.response()),
            restored(result.packing()),
            result.frames().stream().map(this::restored).toList());
  }

  private Frame restored(Frame frame) {
    return new Frame(
        frame.theta(),
        frame.gamma(),
        frame.packing(),
        frame.contacts().stream().map(c -> c.times(stiffness)).toList());
  }

  private Response restored(Response response) {
    double k = stiffness;
    Laos laos = response.laos();
    return new Response(
        response.cycles().stream()
            .map(
                c ->
                    new Cycle(
                        restored(c.moduli()), k * c.pressure(), c.coordination(), k * c.creep()))
            .toList(),
        response.harmonics().stream().map(this::restored).toList(),
        new Laos(
            k * laos.minStrain(), k * laos.largeStrain(), k * laos.minRate(), k * laos.largeRate()),
        response.loop().stream()
            .map(p -> new LoopPoint(p.theta(), p.gamma(), restored(p.stress())))
            .toList(),
        response.evaluations(),
        response.unconverged(),
        k);
  }

  private Moduli restored(Moduli moduli) {
    return new Moduli(stiffness * moduli.storage(), stiffness * moduli.loss());
  }

  private Stress restored(Stress s) {
    return new Stress(
        stiffness * s.normal(),
        stiffness * s.tangential(),
        stiffness * s.pressure(),
        s.coordination(),
        s.slipping());
  }
}
