package org.shearsweep.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.protocol.Compression;
import org.shearsweep.engine.internal.protocol.ShearBatch;
import org.shearsweep.engine.internal.protocol.TimeStepped;

/**
 * Prepares packings and shears them, on the calling thread. It holds no state, so threads may share
 * one. Methods throw {@link BlowUpException} if the time stepping fails.
 */
public final class Rheometer {
  private final Kernel kernel;

  /** With the fastest kernel. Logs a warning if that is the scalar one. */
  public Rheometer() {
    this(Kernel.fastest());
    Kernel.vectorObstacle()
        .ifPresent(
            why ->
                System.getLogger(Rheometer.class.getName())
                    .log(System.Logger.Level.WARNING, "Using the slow scalar kernel: " + why));
  }

  public Rheometer(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Compresses disks under a contact law until they rest at the packing fraction asked for. */
  public Packing prepare(Disordered disordered, ContactLaw law, double dt) {
    return Compression.compressing(disordered, law, dt).finish(Layout.alone(kernel));
  }

  /** Lets a packing come to rest in its box. */
  public Packing relax(Packing packing, ContactLaw law, double dt) {
    return Compression.settling(packing, law, dt).finish(Layout.alone(kernel));
  }

  public ShearResult shear(Packing packing, Shear shear) {
    return shear(packing, List.of(shear)).get(0);
  }

  /** Several runs from the same packing, which is faster than one at a time and gives the same. */
  public List<ShearResult> shear(Packing packing, List<Shear> shears) {
    List<TimeStepped> runs = shears.stream().map(TimeStepped::new).toList();
    Map<TimeStepped, ShearResult> results = new HashMap<>();
    ShearBatch.run(
        packing,
        runs,
        kernel,
        new ShearBatch.Listener() {
          @Override
          public void finished(TimeStepped run, ShearResult result) {
            results.put(run, result);
          }

          @Override
          public void failed(TimeStepped run, BlowUpException cause) {
            throw cause;
          }
        });
    return runs.stream().map(run -> requireNonNull(results.get(run))).toList();
  }
}
