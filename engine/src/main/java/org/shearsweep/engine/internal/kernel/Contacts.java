package org.shearsweep.engine.internal.kernel;

import java.util.Arrays;
import org.shearsweep.engine.internal.kernel.Fields.Field;
import org.shearsweep.engine.internal.neighbours.PairKey;

/** A cursor over the pairs that touch in one lane, with the forces that the next step will find. */
public final class Contacts {
  private static final int BLOCK = 32;

  private final Stepper stepper;
  private final Lanes lanes;
  private final int lane;
  private final double[] rows = new double[BLOCK * Reading.ROW];
  private int pair = -1;
  private int row;

  public Contacts(Stepper stepper, Lanes lanes, int lane) {
    this.stepper = stepper;
    this.lanes = lanes;
    this.lane = lane;
  }

  /** Goes to the next contact, if there is one. */
  public boolean next() {
    int count = lanes.pairs.count;
    while (++pair < count) {
      row = pair % BLOCK * Reading.ROW;
      if (row == 0) {
        stepper.read(lanes, lane, pair, Math.min(count, pair + BLOCK), rows);
      }
      if (get(Reading.OVERLAP) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Its {@link PairKey}. */
  public long key() {
    return lanes.pairs.keys[pair];
  }

  public double get(Reading reading) {
    return get(reading, 0);
  }

  public double get(Reading reading, int part) {
    return rows[row + reading.column() + part];
  }

  /** A vector of so many parts. */
  public double[] parts(Reading reading, int size) {
    return Arrays.copyOfRange(rows, row + reading.column(), row + reading.column() + size);
  }

  /** From its {@link Memory}, as the last step left it. */
  public double[] recall(Field field) {
    double[] parts = new double[field.size()];
    Arrays.setAll(
        parts, k -> lanes.pairs.springs[lanes.pairs.spring(pair, field.start() + k) + lane]);
    return parts;
  }
}
