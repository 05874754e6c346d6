package org.shearsweep.job.sweep;

import java.io.DataOutput;
import java.io.IOException;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.io.Codec;

/**
 * A user's sieve curve.
 *
 * @param name as the sweep file gives it
 * @param hash of the curve, so the same however the file was saved
 */
public record Grading(String name, long hash, Sieve sieve) {
  public static Grading of(String name, Sieve sieve) {
    return new Grading(name, Hash.of(Codec.encode(sieve, Grading::writeSieve)), sieve);
  }

  private static void writeSieve(DataOutput out, Sieve sieve) throws IOException {
    Codec.writeDoubles(out, sieve.sizes());
    Codec.writeDoubles(out, sieve.passing());
  }
}
