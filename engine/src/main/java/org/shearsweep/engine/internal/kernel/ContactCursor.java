package org.shearsweep.engine.internal.kernel;

import java.util.Arrays;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.neighbours.PairKey;

/** A cursor over the pairs that touch in one lane, with the forces that the next step will find. */
public final class ContactCursor {
  private static final int BLOCK = 32;

  private final Stepper stepper;
  private final Lanes lanes;
  private final int lane;
  private final double[] rows = new double[BLOCK * ContactQuantity.ROW];
  private int pair = -1;
  private int row;

  public ContactCursor(Stepper stepper, Lanes lanes, int lane) {
    this.stepper = stepper;
    this.lanes = lanes;
    this.lane = lane;
  }

  /** Goes to the next contact, if there is one. */
  public boolean next() {
    int count = lanes.pairs.count;
    while (++pair < count) {
      row = pair % BLOCK * ContactQuantity.ROW;
      if (row == 0) {
        stepper.read(lanes, lane, pair, Math.min(count, pair + BLOCK), rows);
      }
      if (get(ContactQuantity.OVERLAP) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Its {@link PairKey}. */
  public long key() {
    return lanes.pairs.keys[pair];
  }

  public double get(ContactQuantity reading) {
    return get(reading, 0);
  }

  public double get(ContactQuantity reading, int part) {
    return rows[row + reading.column() + part];
  }

  /** A vector of so many parts. */
  public double[] parts(ContactQuantity reading, int size) {
    return Arrays.copyOfRange(rows, row + reading.column(), row + reading.column() + size);
  }

  /** From its {@link ContactHistory}, as the last step left it. */
  public double[] recall(Field field) {
    double[] parts = new double[field.size()];
    Arrays.setAll(
        parts, k -> lanes.pairs.springs[lanes.pairs.spring(pair, field.start() + k) + lane]);
    return parts;
  }
}
