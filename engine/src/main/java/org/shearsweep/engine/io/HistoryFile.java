package org.shearsweep.engine.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.TurningPoints;
import org.shearsweep.engine.TurningPoints.Quantity;

/**
 * A recorded history, and how its file was understood.
 *
 * @param deformation present if its heading says that it is an axial or a shear strain
 * @param rows how many rows had a value
 * @param description one line, with the rows, the time, the turning points and the peak
 * @param warnings what is allowed, but probably not meant
 */
public record HistoryFile(
    TurningPoints turns,
    Optional<Deformation> deformation,
    int rows,
    String description,
    List<String> warnings) {
  // As shares of the peak: a first value above FAR is a jump, and a swing below TINY is noise.
  private static final double FAR = 0.1;

  private static final double TINY = 0.01;

  /** Fewer tiny swings than this cost too little to mention. */
  private static final int MANY = 100;

  public HistoryFile {
    warnings = List.copyOf(warnings);
  }

  static HistoryFile of(
      Quantity quantity,
      Optional<Deformation> deformation,
      double[] record,
      double[] times,
      boolean hasUnit,
      List<String> remarks) {
    TurningPoints turns = TurningPoints.of(quantity, record, times);
    double[] values = turns.values();
    double peak = turns.peak();
    boolean isStrain = quantity == Quantity.STRAIN;
    List<String> warnings = new ArrayList<>(remarks);
    if (isStrain ? !hasUnit && peak > 0.1 : peak > 1) {
      warnings.add(
          isStrain
              ? format(
                  "the strain peaks at %s, or %s%%; if it is in percent, head it 'strain (%%)'",
                  show(peak), show(100 * peak))
              : format(
                  "the stress ratio peaks at %s, more than most samples can carry; is it a stress, or in percent?",
                  show(peak)));
    }
    if (Math.abs(record[0]) > FAR * peak) {
      warnings.add(
          format(
              "the first value is %s, so the sample is first taken there from 0; subtract any offset",
              show(record[0])));
    }
    long tiny =
        IntStream.range(1, values.length)
            .filter(k -> Math.abs(values[k] - values[k - 1]) < TINY * peak)
            .count();
    if (tiny >= MANY && 2 * tiny > values.length) {
      warnings.add(
          format(
              "%,d of the %,d turning points are swings below 1%% of the peak; each costs time, so smooth the record if they are noise",
              tiny, values.length));
    }
    String description =
        format(
            "%,d rows of %s%s, with %,d turning point%s and a peak of %s",
            record.length,
            isStrain ? "strain" : "stress ratio",
            times.length == 0 ? "" : " over a time of " + show(times[times.length - 1] - times[0]),
            values.length,
            values.length == 1 ? "" : "s",
            isStrain ? show(100 * peak) + "%" : show(peak));
    return new HistoryFile(turns, deformation, record.length, description, warnings);
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private static String show(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
