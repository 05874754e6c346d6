package org.shearsweep.engine.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The forces between two grains: a normal law, sliding friction, and any parts that resist their
 * relative rotation.
 *
 * @param friction false if the grains have no tangential force at all, which spares its passes
 */
public record Law(NormalLaw normal, boolean friction, List<MomentLaw> moments) {
  /** Packings store their history in this order, so add a new part at the end. */
  public static final List<LawPart> OPTIONAL_PARTS =
      List.of(new RoughLaw(), new RollingFriction(), new Interlocking());

  /** A normal law with friction, and no optional part. */
  public static Law of(NormalLaw normal) {
    return new Law(normal, true, List.of());
  }

  /** Whether an optional part can be added to it. */
  public boolean takes(LawPart part) {
    return !(part instanceof NormalLaw other) || other.replaces(normal);
  }

  /** With one of the {@link #OPTIONAL_PARTS}. */
  public Law with(LawPart part) {
    return part instanceof MomentLaw moment
        ? new Law(normal, true, Stream.concat(moments.stream(), Stream.of(moment)).toList())
        : new Law((NormalLaw) part, friction, moments);
  }

  public Law withoutFriction() {
    return new Law(normal, false, List.of());
  }

  /** All that it reads. Checkpoints hold a hash of their values in this order. */
  public List<LawConstant> constants() {
    List<LawConstant> constants =
        new ArrayList<>(
            List.of(LawConstant.MU, LawConstant.KT, LawConstant.ETA_N, LawConstant.ETA_T));
    if (normal.hasModulus()) {
      constants.add(LawConstant.MODULUS);
    }
    constants.addAll(normal.constants());
    moments.forEach(part -> constants.addAll(part.constants()));
    return constants;
  }

  /** What its parts remember of each contact. */
  public List<HistoryVariable> history() {
    List<HistoryVariable> history = new ArrayList<>(normal.history());
    moments.forEach(part -> history.addAll(part.history()));
    return history;
  }

  public boolean resistsRolling() {
    return !moments.isEmpty();
  }

  public boolean resistsTwisting() {
    return moments.stream().anyMatch(MomentLaw::resistsTwisting);
  }
}
