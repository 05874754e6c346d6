package org.shearsweep.engine;

import org.shearsweep.engine.internal.preparation.Compression;
import org.shearsweep.engine.internal.preparation.JammingCompression;
import org.shearsweep.engine.internal.preparation.JammingSearch;
import org.shearsweep.engine.internal.preparation.PaperCompression;
import org.shearsweep.engine.internal.preparation.PressureCompression;
import org.shearsweep.engine.internal.preparation.Protocol;
import org.shearsweep.engine.internal.preparation.QuasistaticCompression;
import org.shearsweep.engine.internal.preparation.SoilPreparation;

/**
 * A packing that is being brought to rest. It may be saved at any step, and gives the same bits. It
 * is for one thread at a time.
 */
public final class Preparation {
  final Protocol state;

  private Preparation(Protocol state) {
    this.state = state;
  }

  /**
   * Compresses disks by the paper's protocol, until they rest at the packing fraction asked for.
   */
  public static Preparation compressing(Disordered disordered, ContactLaw law, double dt) {
    return new Preparation(new PaperCompression(Compression.Start.of(disordered), law, dt));
  }

  /** Lets a packing come to rest in its box. */
  public static Preparation relaxing(Packing packing, ContactLaw law, double dt) {
    return new Preparation(new PaperCompression(Compression.Start.of(packing), law, dt));
  }

  /** Compresses in longer steps, with a force balance after each. It takes no viscosities. */
  public static Preparation compressingQuasistatically(Disordered disordered, ContactLaw law) {
    return new Preparation(new QuasistaticCompression(Compression.Start.of(disordered), law));
  }

  /** Takes a packing to a force balance in its box, without time stepping. */
  public static Preparation relaxingQuasistatically(Packing packing, ContactLaw law) {
    return new Preparation(new QuasistaticCompression(Compression.Start.of(packing), law));
  }

  /**
   * Compresses grains until they rest at this pressure, to within 0.1%.
   *
   * @param loose from {@link Disordered#loose}
   */
  public static Preparation compressingTo(double pressure, Disordered loose, ContactLaw law) {
    Require.positive("pressure", pressure);
    return new Preparation(new PressureCompression(Compression.Start.of(loose), law, pressure));
  }

  /**
   * Jams grains as {@link #compressingTo} does, and unloads them until they bear next to nothing.
   * The result makes a {@link JammingPoint}.
   *
   * @param loose from {@link Disordered#loose}
   */
  public static Preparation findingJammingPoint(Disordered loose, ContactLaw law) {
    return new Preparation(new JammingSearch(Compression.Start.of(loose), law));
  }

  /**
   * Compresses a packing slowly to φ_J + {@code deltaPhi}, or expands it affinely from φ_J if that
   * is negative. At 0 it keeps overlaps of about 1e-8, so that it has contacts.
   */
  public static Preparation leaving(JammingPoint jamming, double deltaPhi) {
    Require.that(
        JammingPoint.resolves(deltaPhi),
        "deltaPhi",
        "0, or at least " + JammingPoint.LEAST_DISTANCE + " in size",
        deltaPhi);
    Require.positive("phi", jamming.phi() + deltaPhi);
    return new Preparation(new JammingCompression(jamming, deltaPhi));
  }

  /** Scales a packing's box, while it relaxes, until it rests at this pressure. */
  public static Preparation relaxingTo(double pressure, Packing packing, ContactLaw law) {
    Require.positive("pressure", pressure);
    return new Preparation(new PressureCompression(Compression.Start.of(packing), law, pressure));
  }

  /**
   * Compresses grains to a state of soil: the pressure within 0.1%, K0 within 1%, and the void
   * ratio within 0.005. It fails if these grains cannot reach that state.
   *
   * @param loose from {@link Disordered#loose}
   * @param law the grains' own. A density is reached by lowering its {@link #friction}.
   */
  public static Preparation compressingTo(SoilState state, Disordered loose, ContactLaw law) {
    return new Preparation(new SoilPreparation(Compression.Start.of(loose), state, law, law.mu()));
  }

  /**
   * The same, with the density that results from compressing them with this friction. K0 is applied
   * afterwards, under their own law.
   */
  public static Preparation compressingTo(
      SoilState state, Disordered loose, ContactLaw law, double friction) {
    if (state.hasDensity()) {
      throw new IllegalArgumentException("give a density or the friction that sets it, not both");
    }
    return new Preparation(new SoilPreparation(Compression.Start.of(loose), state, law, friction));
  }

  /**
   * Relaxes grains and their box together to a state of soil, which is several times faster than
   * {@link #compressingTo}, and gives other packings. Their normal stresses are equal unless there
   * is a K0.
   *
   * @param loose from {@link Disordered#loose}
   * @param law the grains' own
   */
  public static Preparation compressingDirectly(
      SoilState state, Disordered loose, ContactLaw law, DirectProtocol protocol) {
    if (state.hasDensity() && !Double.isNaN(protocol.friction())) {
      throw new IllegalArgumentException("give a density or the friction that sets it, not both");
    }
    return new Preparation(new SoilPreparation(Compression.Start.of(loose), state, law, protocol));
  }

  /** Scales the sides of a packing's box until it rests at this pressure and K0. */
  public static Preparation relaxingTo(SoilState state, Packing packing, ContactLaw law) {
    if (state.hasDensity()) {
      throw new IllegalArgumentException("a given packing has its own density; ask for none");
    }
    return new Preparation(
        new SoilPreparation(Compression.Start.of(packing), state, law, law.mu()));
  }

  /**
   * Jumps to where the same preparation was saved, and returns itself.
   *
   * @throws IllegalArgumentException if the bytes are not a checkpoint of this preparation
   */
  public Preparation resume(byte[] checkpoint) {
    state.restore(checkpoint);
    return this;
  }

  public byte[] save() {
    return state.save();
  }

  /** Roughly, from 0 to 1. */
  public double shareDone() {
    return state.shareDone();
  }

  /** The friction coefficient that set the packing's density, once it is finished. */
  public double friction() {
    return state.friction();
  }

  /** How often the forces have been computed so far. */
  public long evaluations() {
    return state.steps();
  }
}
