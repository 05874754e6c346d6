package org.shearsweep.job.report.warnings;

import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.engine.LinearResponse;
import org.shearsweep.job.tables.PackingTables.LinearColumns;
import org.shearsweep.job.tables.Row;

/** The warning that a packing has no g_stuck, which changes the meaning of its G_max. */
public final class MissingPlateau {
  /** Its name in the table of warnings. */
  public static final String KIND = "plateau";

  private MissingPlateau() {}

  /**
   * From a row of {@code linear}, in words that follow "a packing". One that is loose gets none,
   * since its runs draw their own.
   */
  public static Optional<String> warning(Row linear) {
    String reason =
        StringUtils.substringBefore(linear.text(LinearColumns.REASON), "; free: ")
            .replaceFirst("^stuck: ", "");
    if (reason.equals(LinearResponse.MARGINAL)) {
      return Optional.of(
          "is at its jamming point, so it has no plateaus, and its moduli depend on the strain, however small. To jam it, "
              + Remedies.howToJam(linear));
    }
    return linear.cell(LinearColumns.G_STUCK) != null
            || reason.isEmpty()
            || reason.equals(LinearResponse.NOT_JAMMED)
        ? Optional.empty()
        : Optional.of(
            "has no g_stuck, so its G_max is read at its smallest amplitude, if that is small enough. The cause: "
                + reason);
  }
}
