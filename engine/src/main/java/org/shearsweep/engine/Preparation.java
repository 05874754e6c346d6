package org.shearsweep.engine;

import org.shearsweep.engine.internal.preparation.Compression;
import org.shearsweep.engine.internal.preparation.PaperCompression;
import org.shearsweep.engine.internal.preparation.PressureCompression;
import org.shearsweep.engine.internal.preparation.QuasistaticCompression;

/**
 * A packing that is being brought to rest. It may be saved between its stages, which are short, and
 * gives the same bits. It is for one thread at a time.
 */
public final class Preparation {
  final Compression state;

  private Preparation(Compression state) {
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

  /** Scales a packing's box, while it relaxes, until it rests at this pressure. */
  public static Preparation relaxingTo(double pressure, Packing packing, ContactLaw law) {
    Require.positive("pressure", pressure);
    return new Preparation(new PressureCompression(Compression.Start.of(packing), law, pressure));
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

  /** How often the forces have been computed so far. */
  public long evaluations() {
    return state.steps();
  }
}
