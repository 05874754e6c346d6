package org.shearsweep.job.sweep;

import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.io.Codec;

/** A user's sieve curve. */
public record Grading(String name, long hash, Sieve sieve) implements Attachment {
  public static Grading of(String name, Sieve sieve) {
    return new Grading(name, Hash.of(Codec.encode(sieve, Grading::writeSieve)), sieve);
  }

  /** The file in a name, and then any columns: {@code FILE | HEADING | HEADING} names two. */
  public static List<String> parts(String name) {
    List<String> parts = List.of(name.split("\\h*\\|\\h*", -1));
    return parts.size() == 3 ? parts : List.of(name);
  }

  @Override
  public Parameter key() {
    return Parameter.SIZES;
  }

  @Override
  public String file() {
    return parts(name).get(0);
  }

  private static void writeSieve(DataOutput out, Sieve sieve) throws IOException {
    Codec.writeDoubles(out, sieve.sizes());
    Codec.writeDoubles(out, sieve.passing());
  }
}
