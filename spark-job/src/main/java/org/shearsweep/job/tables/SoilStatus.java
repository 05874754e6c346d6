package org.shearsweep.job.tables;

import java.util.Locale;

/** Why a soil has no mean at a strain, or that it has one. Where seeds differ, the first counts. */
public enum SoilStatus {
  LIQUEFIED,
  LOST_STRENGTH,
  GAVE_WAY,
  NOT_JAMMED,
  FAILED,
  MISSING_SEEDS,
  NO_G_MAX,
  NO_STRAIN,
  OK;

  /** From its text in the table. */
  public static SoilStatus of(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether larger strains have no mean either, since one of the survivors would be too stiff. */
  public boolean endsCurve() {
    return compareTo(GAVE_WAY) <= 0;
  }

  /** Whether a strain short of the curve's end is left out. */
  public boolean isGap() {
    return !endsCurve() && compareTo(NO_STRAIN) < 0;
  }
}
