package org.shearsweep.job.report.families;

import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.sweep.Parameter;

/**
 * Where some runs stand in a sweep with stages. Runs share a curve only if they share this.
 *
 * @param id the hash of their earlier stages, or else the name of their stretch of a sequence
 * @param firstStage the number of the earliest; 0 if the directory has no stages
 * @param keys what tells them from the others, such as stage=2 and stage1.gamma0=0.01; empty if the
 *     directory has no stages
 * @param sequenceKey the key that moves from one to the next, if they follow each other on a sample
 * @param falling whether it moves down
 * @param consolidated whether an earlier stage was a consolidation, so that the keys of the packing
 *     no longer give their state
 */
public record StagePosition(
    Object id,
    long firstStage,
    Map<String, String> keys,
    @Nullable Parameter sequenceKey,
    boolean falling,
    boolean consolidated) {
  public static final String STAGE = "stage";

  public boolean isStaged() {
    return !keys.isEmpty();
  }

  /** Its keys for the end of a label, as in ", stage = 2". */
  public String clause() {
    return keys.entrySet().stream()
        .map(key -> ", " + key.getKey() + " = " + key.getValue())
        .collect(Collectors.joining());
  }

  /** Whether a key of a curve is the stage, or a value of an earlier one. */
  public static boolean isOfStages(String key) {
    return key.matches(STAGE + "(\\d+\\..*)?");
  }

  /** Its stage, and the numbers that tell its earlier ones apart. The tables sort those by hash. */
  public double[] order() {
    return keys.values().stream()
        .mapToDouble(value -> NumberUtils.toDouble(StringUtils.substringBefore(value, " ")))
        .toArray();
  }

  public boolean isInSequence() {
    return sequenceKey != null;
  }
}
