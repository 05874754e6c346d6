package org.shearsweep.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.io.PackingReader;

/** The packing that everything is timed on. */
final class Reference {
  static final Path FILE =
      Path.of("engine/src/test/resources/reference/packing-n1000.data").toAbsolutePath();
  static final ContactLaw LAW = ContactLaw.of(0.01, 0.2);
  static final double OMEGA = 1e-3;

  /** Gives a cycle short enough to be repeated within a timing. */
  static final double SHORT_OMEGA = 4e-3;

  static final int STEPS_PER_CYCLE = Shear.of(LAW, Oscillation.of(1, 1), OMEGA).stepsPerCycle();

  private Reference() {}

  /** Copies of it side by side, so that every size has the same contacts for each disk. */
  static Packing tiled(int across, int up) {
    Packing one;
    try (InputStream in = Files.newInputStream(FILE)) {
      one = PackingReader.DEFAULT.read(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int n = one.size();
    double[] diameters = new double[n * across * up];
    double[] x = new double[diameters.length];
    double[] y = new double[diameters.length];
    for (int k = 0; k < diameters.length; k++) {
      int column = k / n % across;
      int row = k / n / across;
      diameters[k] = one.diameters()[k % n];
      x[k] = one.x()[k % n] + column * one.box().lx();
      y[k] = one.y()[k % n] + row * one.box().ly();
    }
    return Packing.of(new Box(across * one.box().lx(), up * one.box().ly(), 0), diameters, x, y)
        .arranged();
  }
}
