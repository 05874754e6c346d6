package org.shearsweep.job.sweep;

import java.nio.ByteBuffer;
import java.util.EnumSet;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;

/** How the packing of a many-body run is made. Runs whose recipes have one id share the packing. */
public record Recipe(Run run) {
  /** Whether it takes a relaxation, and so is worth storing. */
  public boolean needsPreparing() {
    PackingSource source = run.source();
    return source != null ? !source.atRest() : run.system() == GrainSystem.DISORDERED;
  }

  /**
   * The law while it is prepared. Without friction nothing tangential matters, so it is left out.
   */
  public ContactLaw law() {
    ContactLaw law = run.law();
    double mu = run.get(run.source() == null ? Parameter.PREPARE_MU : Parameter.MU);
    return mu > 0
        ? new ContactLaw(mu, law.kt(), law.etaN(), law.etaT(), law.rotation())
        : new ContactLaw(0, 0, law.etaN(), 0, false);
  }

  public boolean isQuasistatic() {
    return "quasistatic".equals(run.cell(Parameter.PREPARATION));
  }

  public Preparation compressing() {
    return isQuasistatic()
        ? Preparation.compressingQuasistatically(disordered(), law())
        : Preparation.compressing(disordered(), law(), run.get(Parameter.DT));
  }

  public Preparation relaxing(Packing packing, ContactLaw law) {
    return isQuasistatic()
        ? Preparation.relaxingQuasistatically(packing, law)
        : Preparation.relaxing(packing, law, run.get(Parameter.DT));
  }

  private Disordered disordered() {
    return new Disordered(
        run.disks(),
        run.get(Parameter.SIZE_RATIO),
        run.get(Parameter.PHI),
        (long) run.get(Parameter.SEED));
  }

  public Lattice lattice() {
    return new Lattice(
        run.getInt(Parameter.NX), run.getInt(Parameter.NY), run.get(Parameter.EPSILON));
  }

  /** The same for runs whose packings have the same stiffness. */
  public long linearId() {
    return Hash.of(
        ByteBuffer.allocate(3 * Long.BYTES)
            .putLong(id())
            .putDouble(run.get(Parameter.KT))
            .putDouble(run.get(Parameter.ROTATION))
            .array());
  }

  /** A packing file that is at rest is its own recipe. */
  public long id() {
    PackingSource source = run.source();
    if (source != null && source.atRest()) {
      return source.hash();
    }
    long disks =
        run.hash(
            EnumSet.of(
                Parameter.SYSTEM,
                Parameter.PHI,
                Parameter.PARTICLES,
                Parameter.SIZE_RATIO,
                Parameter.SEED,
                Parameter.EPSILON,
                Parameter.NX,
                Parameter.NY));
    if (!needsPreparing()) {
      return disks;
    }
    ContactLaw law = law();
    // The quasistatic preparation has no time, and so no time step or viscosity to tell apart.
    double time = isQuasistatic() ? 0 : 1;
    return Hash.of(
        ByteBuffer.allocate(7 * Long.BYTES)
            .putLong(disks)
            .putDouble(time * run.get(Parameter.DT))
            .putDouble(law.mu())
            .putDouble(law.kt())
            .putDouble(time * law.etaN())
            .putDouble(time * law.etaT())
            .putLong(law.rotation() ? 1 : 0)
            .array());
  }
}
