package org.shearsweep.engine.internal.run;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.engine.storage.TaggedFields;

/** How the checkpoints of runs and of preparations are recognised, and matched to their work. */
public final class Checkpoints {
  /** The tags that tell the two kinds apart. Each holds a fingerprint of the work. */
  public static final String RUN = "run";

  public static final String PREPARATION = "preparation";

  /** The tag of {@link #boxAndSprings}. */
  public static final String BOX_AND_SPRINGS = "boxAndSprings";

  private Checkpoints() {}

  /** The start of a checkpoint of the given kind. */
  public static TaggedFields header(String kind, ContactLaw law, int fingerprint) {
    return new TaggedFields().put(kind, fingerprint).put("model", law.model().key());
  }

  /** Whether a checkpoint is of this work. What older formats did not record is taken to match. */
  public static boolean matches(TaggedFields in, String kind, ContactLaw law, int fingerprint) {
    String model = law.model().key();
    return in.getInt(kind, fingerprint) == fingerprint
        && in.getString("model", model).equals(model);
  }

  /**
   * Parses a checkpoint of any format.
   *
   * @param legacy reads one of formats 1 to 4
   * @throws IllegalArgumentException if the bytes are no whole checkpoint of this kind
   */
  public static TaggedFields parse(byte[] bytes, String kind, Codec.Decoder<TaggedFields> legacy) {
    String refusal = "this is no checkpoint of a " + kind + ", or it is cut short";
    TaggedFields in;
    try {
      if (!TaggedFields.isTagged(bytes)) {
        return Codec.decode(bytes, legacy);
      }
      in = TaggedFields.parse(bytes);
    } catch (UncheckedIOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(refusal, e);
    }
    if (!in.has(kind)) {
      throw new IllegalArgumentException(refusal);
    }
    return in;
  }

  /**
   * Checkpoints of every format hold such fingerprints, so neither {@code fingerprint} may change.
   */
  public static int fingerprint(ContactLaw law, double... more) {
    double[] constants =
        law.equations().constants().stream()
            .mapToDouble(constant -> law.constant(constant.name()))
            .toArray();
    return Objects.hash(Arrays.hashCode(constants), law.rotation(), Arrays.hashCode(more));
  }

  public static int fingerprint(Packing packing) {
    return Arrays.deepHashCode(
        Stream.concat(Stream.<double[]>of(packing.diameters()), Stream.of(packing.centres()))
            .toArray());
  }

  /** What a packing's fingerprint leaves out. Checkpoints hold this too, from format 5 on. */
  public static int boxAndSprings(Packing packing) {
    Box box = packing.box();
    int hash =
        Arrays.hashCode(
            new double[] {box.lx(), box.ly(), box.lz(), box.tilt(), box.tiltXz(), box.tiltYz()});
    for (Spring s : packing.springs()) {
      hash += Objects.hash(s.i(), s.j(), s.force(), s.forceY(), s.forceZ(), s.history());
    }
    return hash;
  }
}
