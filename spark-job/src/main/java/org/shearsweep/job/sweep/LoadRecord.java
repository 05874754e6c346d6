package org.shearsweep.job.sweep;

import java.util.List;
import org.shearsweep.engine.TurningPoints;
import org.shearsweep.engine.io.Codec;

/** A user's record of strains or stress ratios, which the key {@code history} names. */
public record LoadRecord(String name, long hash, TurningPoints turns) implements Attachment {
  public static LoadRecord of(String name, TurningPoints turns) {
    byte[] contents =
        Codec.encode(
            turns,
            (out, of) -> {
              out.writeInt(of.quantity().ordinal());
              Codec.writeDoubles(out, of.values());
              Codec.writeDoubles(out, of.times());
            });
    return new LoadRecord(name, Hash.of(contents), turns);
  }

  /** The file in a name, and then any column: {@code FILE | HEADING} names one. */
  public static List<String> parts(String name) {
    return List.of(name.split("\\h*\\|\\h*", 2));
  }

  /**
   * The value of {@link Parameter#HISTORY} that stands for it, so that lists and sequences of files
   * work as those of numbers do. It is positive for strains, and negative for stress ratios.
   */
  public double code() {
    // A double holds 53 bits exactly.
    double size = (double) (hash >>> 12) + 1;
    return turns.quantity() == TurningPoints.Quantity.STRAIN ? size : -size;
  }

  @Override
  public Parameter key() {
    return Parameter.HISTORY;
  }

  @Override
  public String file() {
    return parts(name).get(0);
  }
}
