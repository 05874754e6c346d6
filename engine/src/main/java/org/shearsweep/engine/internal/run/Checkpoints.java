package org.shearsweep.engine.internal.run;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.io.Codec;

/**
 * What the checkpoints of runs and compressions share. Each ends with what its first format lacked,
 * which starts with a fingerprint of the work that it is of.
 */
public final class Checkpoints {
  private Checkpoints() {}

  public static <T> T decode(byte[] bytes, Codec.Decoder<T> decoder) {
    try {
      return Codec.decode(bytes, decoder);
    } catch (UncheckedIOException e) {
      throw new IllegalArgumentException(
          "this is no checkpoint of such work, or it is cut short", e);
    }
  }

  public static int fingerprint(ContactLaw law, double... more) {
    return Objects.hash(
        Arrays.hashCode(Laws.constants(law)), law.rotation(), Arrays.hashCode(more));
  }

  public static int fingerprint(Packing packing) {
    return Arrays.deepHashCode(
        Stream.concat(Stream.<double[]>of(packing.diameters()), Stream.of(packing.centres()))
            .toArray());
  }

  public static void expect(int found, int fingerprint, String other) {
    if (found != fingerprint) {
      throw new IllegalArgumentException("this checkpoint is of " + other);
    }
  }
}
