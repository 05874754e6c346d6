package org.shearsweep.engine.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.Unit;

/**
 * Grains are moved in units where a typical k_n is 1, so that one time step, one gain and one set
 * of tolerances serve every law, material and pressure.
 *
 * @param stiffness that k_n, in the user's unit
 */
public record Units(Law law, double stiffness) {
  public Units(ContactLaw law, double stiffness) {
    this(law.equations(), stiffness);
  }

  /** From the user's unit to this one; {@code restored} goes back. */
  public ContactLaw reduced(ContactLaw given) {
    Map<String, Double> scaled = new HashMap<>();
    for (LawConstant constant : given.equations().constants()) {
      if (constant.unit() == Unit.FORCE) {
        scaled.put(constant.name(), given.constant(constant.name()) / stiffness);
      }
    }
    return given.withConstants(scaled);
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
        law.history().stream()
            .flatMapToDouble(
                v ->
                    DoubleStream.generate(() -> v.unit() == Unit.FORCE ? factor : 1)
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
            result.cyclicResponse().map(this::restored),
            restored(result.packing()),
            result.frames().stream().map(this::restored).toList(),
            result.closingFrame().map(this::restored),
            result.path().stream().map(point -> point.times(stiffness)).toList(),
            result.evaluations(),
            result.unconverged(),
            result.ending(),
            result.strength().map(found -> found.times(stiffness)));
  }

  private Frame restored(Frame frame) {
    return new Frame(
        frame.theta(),
        frame.gamma(),
        frame.packing(),
        frame.contacts().stream().map(c -> c.times(stiffness)).toList(),
        frame.cycle(),
        frame.motions());
  }

  private Response restored(Response response) {
    double k = stiffness;
    Laos laos = response.laos();
    return new Response(
        response.cycles().stream().map(cycle -> cycle.times(k)).toList(),
        response.harmonics().stream().map(moduli -> moduli.times(k)).toList(),
        new Laos(
            k * laos.minStrain(), k * laos.largeStrain(), k * laos.minRate(), k * laos.largeRate()),
        response.loop().stream()
            .map(p -> new LoopPoint(p.theta(), p.gamma(), p.stress().times(k)))
            .toList(),
        response.evaluations(),
        response.unconverged(),
        k,
        response.cyclesToFailure(),
        response.period(),
        response.failure(),
        response.cyclesToStrain(),
        response.state());
  }
}
