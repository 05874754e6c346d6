package org.shearsweep.engine.internal.run;

import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;

/**
 * Grains are moved in units where a typical k_n is 1, so that one time step, one gain and one set
 * of tolerances serve every law, material and pressure.
 *
 * @param stiffness that k_n, in the user's unit
 */
public record Units(double stiffness) {
  /** Those of linear springs. */
  public static final Units PLAIN = new Units(1);

  public ContactLaw reduced(ContactLaw law) {
    return law.withContactModulus(law.contactModulus() / stiffness);
  }

  public Packing reduced(Packing packing) {
    return times(packing, 1 / stiffness);
  }

  public Packing restored(Packing packing) {
    return times(packing, stiffness);
  }

  private static Packing times(Packing packing, double factor) {
    return factor == 1
        ? packing
        : packing.withSprings(packing.springs().stream().map(s -> s.times(factor)).toList());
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
